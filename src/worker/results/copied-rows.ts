import { limits, tooLarge } from '../limits.js';
import type { Row } from '../sqlite/cell.js';
import type { Statement } from '../sqlite/statement.js';
import { RowStore } from './row-store.js';
import { QueryRows, ROWS_PER_PAUSE, type Work } from './rows.js';

/** Any query: its statement is stepped once, and each row is kept as it comes. */
export class CopiedRows extends QueryRows {
  readonly visitsInOrder = true;
  readonly #statement: Statement;
  readonly #maxRows: number;
  #store: RowStore;

  constructor(statement: Statement, maxRows = limits.storedRows) {
    super();
    this.#statement = statement;
    this.#maxRows = maxRows;
    this.#store = new RowStore(statement.names.length);
  }

  get outlivesWrites(): boolean {
    return this.done;
  }

  read(positions: number[], see: (row: Row) => void): void {
    for (const position of positions) see(this.#store.seek(position));
  }

  *visit(columns: number[], see: (position: number, row: Row) => void): Work {
    const row: Row = { cell: (index) => this.#store.cell(columns[index]) };
    for (let position = 0; position < this.known; position++) {
      this.#store.seek(position);
      see(position, row);
      if (position % 256 === 0) yield;
    }
  }

  protected *produce(): Work {
    while (this.#statement.step()) {
      if (this.known === this.#maxRows) throw tooLarge(`${this.known.toLocaleString('en')} rows`);
      this.#store.add(this.#statement);
      if (++this.known % ROWS_PER_PAUSE === 0) yield;
    }
    this.#statement.close();
  }

  protected release(): void {
    this.#statement.close();
    this.#store = new RowStore(0);
  }
}
