// What a view shows now, in a form that a follow-up can name and change.
import type { DatabaseProvider } from '../../../database/provider.js';
import type { FilterOperator } from '../../../database/result-set.js';
import { quoteName, quoteText } from '../../../database/sql-text.js';
import { likeSql } from '../sql/dialect.js';
import type { Query } from '../sql/query.js';
import { Scope } from '../sql/scope.js';
import { newColumn, newTable, type Table } from '../vocabulary/catalog.js';
import { schemaOfRows, tryQuery } from '../vocabulary/read-schema.js';
import { bareStatement, parseQuery } from './parse-query.js';

/** What a view's state tool gives. The sort and filters are those that the person set by hand. */
export interface ViewState {
  query: string;
  sort?: { column: string; direction: string }[];
  filters?: { column: string; operator: FilterOperator; value?: string | number }[];
  search?: string;
}

export interface Current {
  query: Query;
  /** The tables that the query reads. */
  tables: Table[];
  /** A made-up table with the result's own columns, such as "Total Revenue". */
  result: Table;
}

export function isAggregateSql(sql: string): boolean {
  const outside = sql.replace(/'[^']*'|"[^"]*"|\(SELECT .*\)/gi, '');
  return /\b(count|sum|total|avg|min|max|median|percentile_cont|group_concat|string_agg)\s*\(/i.test(
    outside,
  );
}

export function isGrouped({ groupBy, select }: Query): boolean {
  return groupBy.length > 0 || select.some(({ sql }) => isAggregateSql(sql));
}

function resultTable(query: Query, dialect?: string): Table {
  const table = newTable(schemaOfRows('', []), []);
  const scope = new Scope(query, dialect);
  const stored = scope.tables.flatMap(({ columns }) => columns.filter(({ derived }) => !derived));
  for (const { sql, name } of query.select) {
    const same = stored.find((column) => scope.cell(column) === sql);
    const isAggregate = isAggregateSql(sql);
    const kind =
      same?.kind ?? (/\|\||strftime|to_char|date\(|SELECT /i.test(sql) ? 'text' : 'number');
    const column = newColumn(table, name, { kind, derived: { kind: 'shown', sql, isAggregate } });
    const isKnown =
      same && column.stems.every((word) => [...same.stems, ...same.table.stems].includes(word));
    if (!isKnown) table.columns.push(column);
  }
  return table;
}

function filterSql(
  cell: string,
  { operator, value = '' }: NonNullable<ViewState['filters']>[number],
  dialect?: string,
): string {
  const text = `CAST(${cell} AS TEXT)`;
  const isNumber = typeof value === 'number';
  const operand = isNumber ? String(value) : quoteText(value);
  const equals = isNumber ? `${cell} = ${operand}` : `LOWER(${text}) = LOWER(${operand})`;
  return {
    contains: likeSql(text, String(value), 'anywhere', dialect),
    'starts-with': likeSql(text, String(value), 'start', dialect),
    equals,
    'not-equals': `(${equals}) IS NOT TRUE`,
    less: `${cell} < ${operand}`,
    'at-most': `${cell} <= ${operand}`,
    greater: `${cell} > ${operand}`,
    'at-least': `${cell} >= ${operand}`,
    empty: `COALESCE(${text}, '') = ''`,
    'not-empty': `${text} <> ''`,
  }[operator];
}

/** A new query clears what the person set by hand, so it is written into the query. */
function keepArrangement(query: Query, state: ViewState, dialect?: string): void {
  const cellOf = (name: string): string | undefined =>
    query.select.find((one) => one.name === name)?.sql;
  for (const filter of state.filters ?? []) {
    const cell = cellOf(filter.column);
    if (cell)
      query[isAggregateSql(cell) ? 'having' : 'where'].push(filterSql(cell, filter, dialect));
  }
  for (const word of state.search?.split(/\s+/).filter(Boolean) ?? []) {
    const tests = query.select.map(({ sql }) =>
      likeSql(`CAST(${sql} AS TEXT)`, word, 'anywhere', dialect),
    );
    query[isGrouped(query) ? 'having' : 'where'].push(`(${tests.join(' OR ')})`);
  }
  const isLimited = query.limit !== undefined;
  const keys = (state.sort ?? [])
    .filter(({ column }) => cellOf(column))
    .map(({ column, direction }) => {
      return `${isLimited ? quoteName(column) : cellOf(column)}${direction === 'desc' ? ' DESC' : ''}`;
    });
  if (keys.length > 0) query[isLimited ? 'resort' : 'orderBy'] = keys;
}

/** A query that cannot be taken apart is treated as one table. */
async function wrap(
  database: DatabaseProvider,
  sql: string,
  signal?: AbortSignal,
): Promise<Query | undefined> {
  const source = `(${bareStatement(sql)})`;
  const rows = await tryQuery(database, `SELECT * FROM ${source} AS r LIMIT 50`, signal);
  if (rows.length === 0) return undefined;
  const table = Object.assign(newTable(schemaOfRows('rows', rows), rows), { source });
  const scope = Scope.of(table, database.dialect);
  const stored = table.columns.filter(({ derived }) => !derived);
  scope.query.select = stored.map((column) => ({ sql: scope.cell(column), name: column.name }));
  return scope.query;
}

export async function readCurrent(
  database: DatabaseProvider,
  tables: readonly Table[],
  state: ViewState,
  signal?: AbortSignal,
): Promise<Current | undefined> {
  const { dialect } = database;
  const parsed = parseQuery(state.query, tables, dialect);
  // Filters set by hand apply after a limit, and those in a query before it.
  const isNarrowed = Boolean(state.filters?.length || state.search) && parsed?.limit !== undefined;
  const query = parsed && !isNarrowed ? parsed : await wrap(database, state.query, signal);
  if (!query) return undefined;
  keepArrangement(query, state, dialect);
  return { query, tables: [...query.aliases.keys()], result: resultTable(query, dialect) };
}
