import { refusal } from '../../core/database/sql-tokens.js';
import type { ResultColumn } from '../../core/database/result-set.js';
import { limits } from '../limits.js';
import type { Opened, Page, ResultRef } from '../protocol.js';
import { declaredTypes } from '../query/declared-types.js';
import { readingRows } from '../query/errors.js';
import { checkQuery, type CheckedQuery } from '../query/guard.js';
import type { Catalog } from '../storage/catalog.js';
import { ArrangedRows } from './arranged-rows.js';
import { CopiedRows } from './copied-rows.js';
import { readPage } from './read-page.js';
import type { QueryRows, Rows } from './rows.js';
import { sampleTypes } from './sample-types.js';
import { planScan } from './scan-plan.js';
import { ScannedRows } from './scanned-rows.js';

/** How long the engine works on one result before it looks for other calls. */
const SLICE_MS = 8;
/** No row of a sort shows before its end, so its waits for the next call count for more. */
const SORT_SLICE_MS = 24;

/** The page takes a message apart in one task, so a long read comes in parts. */
const CELLS_PER_MESSAGE = 40_000;

function startRows({ sql, statement, names }: CheckedQuery, catalog: Catalog): QueryRows {
  let rows: QueryRows | undefined;
  // If SQLite refuses the rewritten query, as with one column too many, the copy still works.
  catalog.connection.succeeds(() => {
    const plan = planScan(sql, names, catalog);
    rows = plan && new ScannedRows(catalog.connection, plan, names.length);
  });
  if (rows) statement.close();
  return rows ?? new CopiedRows(statement);
}

/**
 * The results that the page holds. Each call says all about its result, so one that a write or a
 * restart has dropped is simply made again.
 */
export class OpenResults {
  readonly #byId = new Map<number, Rows>();

  /** Checks a query and reads its first page. With `whole`, it runs to its end at once. */
  open(catalog: Catalog, id: number, sql: string, whole: boolean): Opened {
    const query = checkQuery(sql, catalog);
    const { names, statement } = query;
    const maxRows = Math.min(limits.wholeRows, Math.floor(limits.wholeCells / names.length));
    const rows = whole ? new CopiedRows(statement, maxRows) : startRows(query, catalog);
    try {
      return readingRows(() => {
        if (whole) rows.advance(Infinity, Infinity);
        const { types, firstPage } = sampleTypes(rows, declaredTypes(query, catalog));
        const columns = names.map((name, index) => ({ name, type: types[index] }));
        const isDelivered = whole && firstPage.length === rows.known;
        if (!isDelivered) this.#byId.set(id, rows);
        return { columns, rows: firstPage, known: rows.known, done: rows.done };
      });
    } catch (error) {
      rows.close();
      throw error;
    }
  }

  /** Does a slice of work towards the rows from `start` to `end`, and gives those that it has. */
  read(catalog: Catalog, ref: ResultRef, start: number, end: number): Page {
    const rows = this.#find(catalog, ref);
    const width = ref.columns.length;
    const last = Math.min(end, start + Math.ceil(CELLS_PER_MESSAGE / width));
    return readingRows(() => {
      const slice = ref.arranged?.arrangement.sort?.length ? SORT_SLICE_MS : SLICE_MS;
      rows.advance(last, performance.now() + slice);
      const { values } = readPage(rows, width, start, last);
      return { rows: values, known: rows.known, done: rows.done };
    });
  }

  free(id: number): void {
    this.#byId.get(id)?.close();
    this.#byId.delete(id);
  }

  /** Drops every result that still reads from the database. */
  beforeWrite(): void {
    const live = [...this.#byId].filter(([, rows]) => !rows.outlivesWrites);
    for (const [id] of live) this.free(id);
  }

  #find(catalog: Catalog, { id, sql, columns, arranged }: ResultRef): Rows {
    if (!this.#byId.has(id)) this.#byId.set(id, reopen(catalog, sql, columns));
    const base = this.#byId.get(id) as QueryRows;
    if (!arranged) return base;
    if (!this.#byId.has(arranged.id)) {
      this.#byId.set(arranged.id, new ArrangedRows(base, columns, arranged.arrangement));
    }
    return this.#byId.get(arranged.id)!;
  }
}

function reopen(catalog: Catalog, sql: string, columns: ResultColumn[]): QueryRows {
  const query = checkQuery(sql, catalog);
  const { names } = query;
  if (names.length === columns.length && columns.every(({ name }, at) => name === names[at])) {
    return startRows(query, catalog);
  }
  query.statement.close();
  throw refusal(
    'The columns of this result have changed since it was opened. Run the query again.',
  );
}
