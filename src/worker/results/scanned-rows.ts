import { PICK_ROW, picking } from '../functions/row-picker.js';
import type { Row } from '../sqlite/cell.js';
import type { Connection } from '../sqlite/connection.js';
import type { Statement } from '../sqlite/statement.js';
import { NumberList } from './buffers.js';
import { QueryRows, range, ROWS_PER_PAUSE, type Work } from './rows.js';
import type { ScanPlan } from './scan-plan.js';
import { sortedRowids } from './sorted-rowids.js';

/** The rows of a sorted scan that are found ahead of the full sort. */
const HEAD_ROWS = 1000;

/** Below this many rows a full sort takes no time worth saving. */
const QUICK_SORT_ROWS = 2000;

/** Looking a row up costs about as much as passing over this many. */
const LOOKUP_COST = 20;

/** A plain scan of one table. Only rowids are kept, and not even those for the whole table. */
export class ScannedRows extends QueryRows {
  readonly outlivesWrites = false;
  visitsInOrder = true;
  readonly #connection: Connection;
  readonly #plan: ScanPlan;
  readonly #lookup: Statement;
  /** How many rowids lie between the table's first and last. */
  readonly #span: number;
  #rowids = new NumberList();

  constructor(connection: Connection, plan: ScanPlan, width: number) {
    super();
    this.#connection = connection;
    this.#plan = plan;
    this.#span = plan.lastRowid - plan.firstRowid + 1;
    this.#lookup = this.#prepareLookup(range(0, width));
    if (plan.isWholeRange) [this.known, this.done] = [this.#span, true];
  }

  read(positions: number[], see: (row: Row) => void): void {
    this.#lookUp(this.#lookup, positions, see);
  }

  *visit(columns: number[], see: (position: number, row: Row) => void): Work {
    if (this.known * LOOKUP_COST < this.#span) return yield* this.#visitByLookup(columns, see);
    const { projection, isWholeRange } = this.#plan;
    const positionOf = isWholeRange ? undefined : yield* this.#positionsByRowid();
    let position = -1;
    const isWanted = (rowid: number) => (position = positionOf!(rowid)) >= 0;
    const where = isWholeRange ? '' : `WHERE ${PICK_ROW}(id)`;
    const list = columns.map((column) => `c${column}`);
    const scan = `${projection} SELECT ${list} FROM askgrid_rows ${where} ORDER BY id`;
    const statement = this.#connection.prepare(scan);
    try {
      for (let seen = 0; seen < this.known; yield) {
        picking.isWanted = isWanted;
        for (const end = Math.min(this.known, seen + 256); seen < end; seen++) {
          statement.step();
          see(isWholeRange ? seen : position, statement);
        }
        picking.isWanted = undefined;
      }
    } finally {
      picking.isWanted = undefined;
      statement.close();
    }
  }

  protected *produce(): Work {
    const { rowids, sortsFirst, sort } = this.#plan;
    if (sortsFirst && this.#span > QUICK_SORT_ROWS) {
      yield* this.#collect(`${rowids} LIMIT ${HEAD_ROWS}`);
      if (this.known < HEAD_ROWS) return;
      yield;
      if (sort) return yield* this.#sort(sort);
    }
    yield* this.#collect(rowids);
  }

  protected release(): void {
    this.#lookup.close();
    this.#rowids = new NumberList();
  }

  /** Keeps the rowids in the last column of `sql`, after those that are known. */
  *#collect(sql: string): Work {
    const statement = this.#connection.prepare(sql);
    const column = statement.names.length - 1;
    const rowids = this.#rowids;
    try {
      for (let skipped = 0; skipped < this.known; skipped++) statement.step();
      while (statement.step()) {
        const rowid = statement.number(column);
        if (this.known > 0 && rowid < rowids.items[this.known - 1]) this.visitsInOrder = false;
        rowids.push(rowid);
        if (++this.known % ROWS_PER_PAUSE === 0) yield;
      }
    } finally {
      statement.close();
    }
  }

  *#sort(sort: NonNullable<ScanPlan['sort']>): Work {
    const statement = this.#connection.prepare(sort.sql);
    // Rowids can lie far apart, so their span is only an upper bound.
    const expectedRows = Math.min(this.#span, 2 ** 20);
    this.#rowids.items = yield* sortedRowids(statement, sort.terms, expectedRows);
    this.known = this.#rowids.length = this.#rowids.items.length;
    this.visitsInOrder = false;
  }

  #prepareLookup(columns: number[]): Statement {
    const list = columns.map((column) => `c${column}`);
    // CROSS JOIN keeps the list of rowids as the outer loop, and so keeps its order.
    const join = 'json_each(?) AS wanted CROSS JOIN askgrid_rows ON askgrid_rows.id = wanted.value';
    return this.#connection.prepare(`${this.#plan.projection} SELECT ${list} FROM ${join}`);
  }

  #lookUp(statement: Statement, positions: number[], see: (row: Row) => void): void {
    const { isWholeRange, firstRowid } = this.#plan;
    const rowids = positions.map((at) => (isWholeRange ? firstRowid + at : this.#rowids.items[at]));
    try {
      statement.bind(1, `[${rowids}]`);
      while (statement.step()) see(statement);
    } finally {
      statement.reset();
    }
  }

  *#visitByLookup(columns: number[], see: (position: number, row: Row) => void): Work {
    const statement = this.#prepareLookup(columns);
    try {
      for (let position = 0; position < this.known; yield) {
        const batch = range(position, Math.min(this.known, position + 256));
        this.#lookUp(statement, batch, (row) => see(position++, row));
      }
    } finally {
      statement.close();
    }
  }

  /** Gives a function from a rowid to its position in the result, or to -1. */
  *#positionsByRowid(): Generator<void, (rowid: number) => number, void> {
    const { firstRowid } = this.#plan;
    const positions = new Int32Array(this.#span).fill(-1);
    for (let position = 0; position < this.known; position++) {
      positions[this.#rowids.items[position] - firstRowid] = position;
      if (position % 65_536 === 0) yield;
    }
    return (rowid) => positions[rowid - firstRowid];
  }
}
