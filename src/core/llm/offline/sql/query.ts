import { quoteName } from '../../../database/sql-text.js';
import type { Table } from '../vocabulary/catalog.js';

/** A SELECT statement, clause by clause. New requests and follow-ups both build on this. */
export interface Query {
  isDistinct: boolean;
  select: { sql: string; name: string }[];
  /** The first table, then each join. */
  from: string[];
  /** What each table is called within the query. */
  aliases: Map<Table, string>;
  where: string[];
  groupBy: string[];
  having: string[];
  orderBy: string[];
  limit?: number;
  /** Sorts the rows that the limit kept, by the names of the result. */
  resort?: string[];
}

export function emptyQuery(): Query {
  const lists = { select: [], from: [], where: [], groupBy: [], having: [], orderBy: [] };
  return { isDistinct: false, aliases: new Map(), ...lists };
}

export function printQuery(query: Query, separator = '\n'): string {
  const clause = (keyword: string, parts: string[], joint = ', '): string[] =>
    parts.length > 0 ? [`${keyword} ${parts.join(joint)}`] : [];
  const items = query.select.map(({ sql, name }) => (name ? `${sql} AS ${quoteName(name)}` : sql));
  const isLong = separator === '\n' && items.join(', ').length > 80;
  const text = [
    ...clause(query.isDistinct ? 'SELECT DISTINCT' : 'SELECT', items, isLong ? ',\n  ' : ', '),
    ...clause('FROM', query.from, separator),
    ...clause('WHERE', query.where, ' AND '),
    ...clause('GROUP BY', query.groupBy),
    ...clause('HAVING', query.having, ' AND '),
    ...clause('ORDER BY', query.orderBy),
    ...(query.limit === undefined ? [] : [`LIMIT ${query.limit}`]),
  ].join(separator);
  if (!query.resort) return text;
  const names = query.select.map(({ name }) => quoteName(name)).join(', ');
  return `SELECT ${names}\nFROM (\n${text}\n) AS kept\nORDER BY ${query.resort.join(', ')}`;
}
