import { filterTerms, searchWords } from '../../core/database/filter-terms.js';
import type { Arrangement, ResultColumn } from '../../core/database/result-set.js';
import type { Row } from '../sqlite/cell.js';
import { rowFilter } from './row-filter.js';
import { RowSorter } from './row-sorter.js';
import { range, Rows, type QueryRows, type Work } from './rows.js';
import { appendKey, type Ordering } from './sort-keys.js';

/** A result as a person has sorted and filtered it: a list of positions in that result. */
export class ArrangedRows extends Rows {
  readonly #base: QueryRows;
  /** The columns that have to be read. */
  readonly #needed: number[];
  readonly #keeps: (row: Row) => boolean;
  readonly #sort: (Ordering & { cell: number })[];
  #order = new Uint32Array(0);

  constructor(base: QueryRows, columns: ResultColumn[], arrangement: Arrangement) {
    super();
    const { sort = [] } = arrangement;
    const terms = filterTerms(arrangement, columns);
    const words = searchWords(arrangement);
    const named = new Set([...terms, ...sort].map(({ column }) => column));
    const needed = range(0, columns.length).filter((it) => words.length > 0 || named.has(it));
    this.#base = base;
    this.#needed = needed.length > 0 ? needed : [0];
    this.#keeps = rowFilter(terms, words, needed);
    this.#sort = sort.map(({ column, direction }) => ({
      cell: needed.indexOf(column),
      descending: direction === 'desc',
      isForPeople: true,
    }));
  }

  get outlivesWrites(): boolean {
    return this.#base.outlivesWrites;
  }

  read(positions: number[], see: (row: Row) => void): void {
    this.#base.read(
      positions.map((position) => this.#order[position]),
      see,
    );
  }

  protected *produce(): Work {
    const base = this.#base;
    for (; !base.done; yield) base.advance(Infinity, performance.now() + 2);
    if (this.#sort.length > 0 || !base.visitsInOrder) return yield* this.#sortAll();
    // Rows can be shown as they are found.
    const order = (this.#order = new Uint32Array(base.known));
    yield* base.visit(this.#needed, (position, row) => {
      if (this.#keeps(row)) order[this.known++] = position;
    });
  }

  protected release(): void {
    this.#order = new Uint32Array(0);
  }

  *#sortAll(): Work {
    const sorter = new RowSorter(this.#base.known);
    const sort = this.#sort;
    yield* this.#base.visit(this.#needed, (position, row) => {
      if (!this.#keeps(row)) return;
      for (let at = 0; at < sort.length; at++) {
        appendKey(sorter.keys, row.cell(sort[at].cell), sort[at]);
      }
      sorter.add(position);
    });
    this.#order = yield* sorter.sort();
    this.known = this.#order.length;
  }
}
