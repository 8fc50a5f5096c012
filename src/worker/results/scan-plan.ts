// Recognises a query in which each row is made from one row of one table:
//   SELECT columns or plain expressions FROM table [WHERE …] [ORDER BY …] [LIMIT …]
// Such a result needs no copy: the rowids are enough to make any row again.
import { nameKey, quoteName } from '../../core/database/sql-text.js';
import { keywordOf, nameOf, tokenize, type Token } from '../../core/database/sql-tokens.js';
import type { Catalog, RowidTable } from '../storage/catalog.js';
import { orderTerms, type OrderTerm } from './order-terms.js';

export interface ScanPlan {
  /** A WITH clause that defines `askgrid_rows(c0, c1, …, id)` on every row of the table. */
  projection: string;
  /** Gives the result's rowids, in its order. */
  rowids: string;
  /** Whether the first rowids come much sooner when `rowids` is given a LIMIT. */
  sortsFirst: boolean;
  /** Where we can do the ORDER BY ourselves: a query for each row's keys and rowid, and their use. */
  sort?: { sql: string; terms: OrderTerm[] };
  firstRowid: number;
  lastRowid: number;
  /** Whether the result is every rowid from the first to the last, in that order. */
  isWholeRange: boolean;
}

const CLAUSES = ['WHERE', 'ORDER', 'LIMIT'];
const COMBINING = ['GROUP', 'HAVING', 'WINDOW', 'UNION', 'EXCEPT', 'INTERSECT'];
const SUBQUERY = ['SELECT', 'VALUES'];
const CLOCK = /^('now'|current_(date|time|timestamp))$/i;

const isName = (token?: Token) => token?.kind === 'word' || token?.kind === 'name';
const hasKeyword = (tokens: Token[], words: string[]) =>
  tokens.some((token) => words.includes(keywordOf(token)));

function calls(tokens: Token[], functions: Set<string>): boolean {
  return tokens.some(
    (token, index) =>
      isName(token) && tokens[index + 1]?.text === '(' && functions.has(nameKey(nameOf(token))),
  );
}

/** The name in `[main.]table [[AS] alias]`, if that is all there is. */
function soleTable(tokens: Token[]): string | undefined {
  const isQualified = keywordOf(tokens[0]) === 'MAIN' && tokens[1]?.text === '.';
  const [table, ...alias] = tokens.slice(isQualified ? 2 : 0);
  const isAlias = alias.length === (keywordOf(alias[0]) === 'AS' ? 2 : 1) && alias.every(isName);
  return isName(table) && (alias.length === 0 || isAlias) ? nameOf(table) : undefined;
}

function splitClauses(tokens: Token[]) {
  const find = (words: string[], after: number) =>
    tokens.findIndex((it, index) => index > after && !it.depth && words.includes(keywordOf(it)));
  const from = find(['FROM'], 0);
  if (keywordOf(tokens[0]) !== 'SELECT' || from < 0) return undefined;
  const firstClause = find(CLAUSES, from);
  const end = firstClause < 0 ? tokens.length : firstClause;
  return {
    list: tokens.slice(1, from),
    from: tokens[from],
    table: soleTable(tokens.slice(from + 1, end)),
    rest: tokens.slice(end),
  };
}

/** Whether each row of the result depends on nothing but one row of the table. */
function isRowByRow(tokens: Token[], list: Token[], catalog: Catalog): boolean {
  const outer = tokens.filter(({ depth }) => depth === 0);
  const { aggregates, volatile } = catalog.functions();
  return (
    keywordOf(list[0]) !== 'DISTINCT' &&
    !hasKeyword(list, SUBQUERY) &&
    !calls(list, aggregates) &&
    !hasKeyword(outer, COMBINING) &&
    !hasKeyword(tokens, ['OVER']) &&
    !calls(tokens, volatile) &&
    !tokens.some(({ text }) => CLOCK.test(text))
  );
}

const positional = (count: number) => Array.from({ length: count }, (_, index) => `c${index}`);

/** SQLite sorts in one step, which holds everything else up, and takes twice as long as we do. */
function planSort(
  sql: string,
  names: string[],
  table: RowidTable,
  catalog: Catalog,
): ScanPlan['sort'] {
  const { from, rest } = splitClauses(tokenize(sql))!;
  const order = rest.findIndex((token) => !token.depth && keywordOf(token) === 'ORDER');
  const terms = orderTerms(rest.slice(order + 2), names, table);
  const definition = catalog.connection.value(
    'SELECT sql FROM sqlite_schema WHERE name = ?',
    table.name,
  );
  const isBytewise =
    !/collate/i.test(sql + definition) && catalog.connection.value('PRAGMA encoding') === 'UTF-8';
  if (!terms || !isBytewise) return undefined;
  const extra = terms.map(({ key }) => (typeof key === 'string' ? key : 'NULL'));
  const keys = terms.map(({ key }, at) => `c${typeof key === 'string' ? names.length + at : key}`);
  const list = `${sql.slice(0, from.start)}, ${extra}, ${table.rowid}`;
  const rows = `${list} ${sql.slice(from.start, rest[order].start)}\n`;
  const header = `askgrid_keys(${positional(names.length + terms.length)}, id)`;
  return {
    terms,
    sql: `WITH ${header} AS (${rows}) SELECT ${keys}, id FROM askgrid_keys ORDER BY id`,
  };
}

/** `sql` has passed the guard, and has the columns `names`. */
export function planScan(sql: string, names: string[], catalog: Catalog): ScanPlan | undefined {
  const tokens = tokenize(sql);
  const parts = splitClauses(tokens);
  if (!parts?.table || !isRowByRow(tokens, parts.list, catalog)) return undefined;
  const table = catalog.rowidTable(parts.table);
  if (!table) return undefined;
  const { from, rest } = parts;
  const outerRest = rest.filter(({ depth }) => depth === 0);

  const name = quoteName(table.name);
  const bound = (end: string) =>
    catalog.connection.value(`SELECT ${end}(${table.rowid}) FROM ${name}`);
  const [firstRowid, lastRowid] = [bound('min'), bound('max')];
  if (typeof firstRowid !== 'number' || typeof lastRowid !== 'number') return undefined;

  const select = `${sql.slice(0, from.start)}, ${table.rowid} AS askgrid_rowid `;
  const source = sql.slice(from.start, rest[0]?.start);
  const sortsFirst =
    !table.isIndexed &&
    hasKeyword(outerRest, ['ORDER']) &&
    !hasKeyword(outerRest, ['LIMIT']) &&
    !hasKeyword(rest, SUBQUERY);
  // Ties keep the table's order anyway. Saying so makes it certain with and without a LIMIT.
  const keyed = select + sql.slice(from.start) + (sortsFirst ? ', askgrid_rowid' : '');
  return {
    projection: `WITH askgrid_rows(${positional(names.length)}, id) AS NOT MATERIALIZED (${select}${source}\n)`,
    // Without the other columns SQLite sorts less, but might also choose an index, and its order.
    rowids: table.isIndexed ? keyed : `SELECT askgrid_rowid FROM (${keyed})`,
    sortsFirst,
    sort: sortsFirst ? planSort(sql, names, table, catalog) : undefined,
    firstRowid,
    lastRowid,
    isWholeRange:
      rest.length === 0 &&
      !table.isIndexed &&
      catalog.rowCount(table.name) === lastRowid - firstRowid + 1,
  };
}
