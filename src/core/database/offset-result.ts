// Pages any provider with LIMIT and OFFSET around the query.
import { eitherSignal, untilAborted } from './abort.js';
import { arrangeSql, type SqlColumn } from './arrange-sql.js';
import { declaredType, inferType } from './column-types.js';
import { asQueryError, classifyFailure } from './foreign-errors.js';
import type { DatabaseProvider, QueryOptions, QueryResult, Value } from './provider.js';
import type { Arrangement, ResultColumn, ResultSet } from './result-set.js';
import { checkRange } from './row-range.js';
import { resultNames } from './result-names.js';
import { quoteName } from './sql-text.js';
import { singleQuery } from './sql-tokens.js';

const FIRST_PAGE = 200;

const asTable = (sql: string) => `(\n${sql}\n) AS result`;
const page = (sql: string, start: number, count: number) =>
  `SELECT * FROM ${asTable(sql)} LIMIT ${count} OFFSET ${start}`;

/** Runs `sql`. Records are read by `keys` if those are known, since their own order may differ. */
async function fetchRows(
  database: DatabaseProvider,
  sql: string,
  signal: AbortSignal,
  keys?: string[],
): Promise<QueryResult> {
  signal.throwIfAborted();
  if (database.query) return untilAborted(Promise.resolve(database.query(sql, { signal })), signal);
  const records = await untilAborted(
    Promise.resolve(database.executeQuery(sql, { signal })),
    signal,
  );
  const names = keys ?? [...new Set(records.flatMap(Object.keys))];
  const cell = (record: Record<string, Value>, name: string) =>
    Object.hasOwn(record, name) ? (record[name] ?? null) : null;
  return {
    columns: names.map((name) => ({ name })),
    rows: records.map((record) => names.map((name) => cell(record, name))),
  };
}

interface Source {
  database: DatabaseProvider;
  sql: string;
  /** The same rows in any order, which is cheaper to count. */
  unsortedSql: string;
  /** The name of each column in the rows of `sql`. */
  keys: string[];
  columns: SqlColumn[];
}

class OffsetResult implements ResultSet {
  readonly columns: readonly ResultColumn[];
  knownRows: number;
  readonly #source: Source;
  readonly #firstPage: Value[][];
  readonly #closer = new AbortController();
  #total?: number;
  #counting?: Promise<number>;

  constructor(source: Source, firstPage: Value[][]) {
    this.#source = source;
    this.#firstPage = firstPage;
    this.columns = source.columns.map(({ name, type }) => ({ name, type }));
    this.knownRows = firstPage.length;
    if (firstPage.length < FIRST_PAGE) this.#total = firstPage.length;
  }

  async getRows(start: number, count: number, options?: QueryOptions): Promise<Value[][]> {
    checkRange(start, count);
    eitherSignal(this.#closer.signal, options?.signal).throwIfAborted();
    const end = Math.min(start + count, this.#total ?? Number.MAX_SAFE_INTEGER);
    if (end <= start) return [];
    if (end <= this.#firstPage.length) return this.#firstPage.slice(start, end).map((r) => [...r]);
    const { sql, keys } = this.#source;
    const rows = await this.#fetch(page(sql, start, end - start), options, keys);
    if (rows.length > 0) this.knownRows = Math.max(this.knownRows, start + rows.length);
    return rows;
  }

  async count(options?: QueryOptions): Promise<number> {
    this.#total ??= await untilAborted((this.#counting ??= this.#count()), options?.signal);
    return (this.knownRows = this.#total);
  }

  async arrange(arrangement: Arrangement, options?: QueryOptions): Promise<ResultSet> {
    const { sql, keys, columns } = this.#source;
    if (columns.length === 0) return new OffsetResult(this.#source, []);
    const source = {
      ...this.#source,
      sql: arrangeSql(asTable(sql), columns, arrangement),
      unsortedSql: arrangeSql(asTable(sql), columns, { ...arrangement, sort: [] }),
    };
    const rows = await this.#fetch(page(source.sql, 0, FIRST_PAGE), options, keys);
    return new OffsetResult(source, rows);
  }

  close(): void {
    this.#closer.abort();
  }

  async #count(): Promise<number> {
    try {
      const sql = `SELECT COUNT(*) AS total FROM ${asTable(this.#source.unsortedSql)}`;
      return Number((await this.#fetch(sql))[0][0]);
    } catch (error) {
      this.#counting = undefined;
      throw error;
    }
  }

  async #fetch(sql: string, options?: QueryOptions, keys?: string[]): Promise<Value[][]> {
    const signal = eitherSignal(this.#closer.signal, options?.signal);
    try {
      return (await fetchRows(this.#source.database, sql, signal, keys)).rows;
    } catch (error) {
      signal.throwIfAborted();
      throw asQueryError(error);
    }
  }
}

/** Records carry no headers when there are none of them, so this asks for one row of NULLs. */
async function headersOf(database: DatabaseProvider, sql: string, signal: AbortSignal) {
  const joined = `(SELECT 1 AS one) AS one LEFT JOIN ${asTable(page(sql, 0, 0))} ON 1 = 0`;
  const blank = await fetchRows(database, `SELECT result.* FROM ${joined}`, signal).catch(() => {});
  signal.throwIfAborted();
  return blank?.columns ?? [];
}

async function openChecked(database: DatabaseProvider, query: string, signal: AbortSignal) {
  let sql = query;
  const first = await fetchRows(database, page(sql, 0, FIRST_PAGE), signal);
  const headers = first.columns.length ? first.columns : await headersOf(database, sql, signal);
  let keys = headers.map(({ name }) => name);
  let { rows } = first;
  const { names, fitsKeys } = resultNames(sql, keys, database);
  if (!fitsKeys) {
    keys = names.map((_, index) => `c${index}`);
    sql = `WITH askgrid_rows(${keys.join(', ')}) AS (\n${sql}\n) SELECT * FROM askgrid_rows`;
    if (!database.query)
      ({ rows } = await fetchRows(database, page(sql, 0, FIRST_PAGE), signal, keys));
  }
  const columns = names.map((name, index) => {
    const sample = rows.map((row) => row[index]);
    const type = inferType(declaredType(headers[index]?.type), sample);
    return { name, type, sample, reference: quoteName(keys[index]) };
  });
  return new OffsetResult({ database, sql, unsortedSql: sql, keys, columns }, rows);
}

/** Opens a query on a provider that has no paging of its own. */
export async function openByOffset(
  database: DatabaseProvider,
  text: string,
  signal: AbortSignal,
): Promise<ResultSet> {
  const sql = singleQuery(text, database.dialect ?? '');
  try {
    return await openChecked(database, sql, signal);
  } catch (error) {
    signal.throwIfAborted();
    const readNothing = `SELECT * FROM ${asTable(sql)} WHERE 1 = 0 LIMIT 0`;
    const probe = () => fetchRows(database, readNothing, signal);
    throw await classifyFailure(error, probe, async () => `${sql} ${await database.getSchema()}`);
  }
}
