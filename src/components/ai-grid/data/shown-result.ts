import { openResult } from '../../../core/database/paging.js';
import type { DatabaseProvider, Value } from '../../../core/database/provider.js';
import type { Arrangement, ResultSet } from '../../../core/database/result-set.js';
import { columnHeadings } from '../../format/column-label.js';
import type { GridColumn } from '../columns/grid-column.js';
import type { GridSettings } from '../grid-state.js';
import { PAGE_ROWS, PageCache } from './page-cache.js';

const SAMPLE_CELLS = 2000;

/** The names, with `(2)`, `(3)` and so on after a repeated one. */
function distinctNames(names: string[]): string[] {
  const taken = new Set(names);
  return names.map((name, index) => {
    if (names.indexOf(name) === index) return name;
    let number = 2;
    while (taken.has(`${name} (${number})`)) number++;
    taken.add(`${name} (${number})`);
    return `${name} (${number})`;
  });
}

/** The characters before the decimal mark, or 0 for what is no number. */
function digits(value: Value): number {
  if (typeof value !== 'number' && typeof value !== 'bigint') return 0;
  const number = Number(value);
  return Math.floor(Math.log10(Math.max(1, Math.abs(number)))) + (number < 0 ? 2 : 1);
}

function toArrangement(settings: GridSettings, keys: string[]): Arrangement | undefined {
  const byPosition = <Item extends { column: string }>(items: Item[] = []) =>
    items
      .map((item) => ({ ...item, column: keys.indexOf(item.column) }))
      .filter(({ column }) => column >= 0);
  const sort = byPosition(settings.sort);
  const filters = byPosition(settings.filters);
  const search = settings.search?.trim();
  return sort.length || filters.length || search ? { sort, filters, search } : undefined;
}

/** One query in one arrangement, as of one version of the data. */
export class ShownResult {
  readonly query: string;
  readonly columns: readonly GridColumn[];
  /** What the state calls each column. */
  readonly keys: string[];
  /** The first rows. Widths and decimals are chosen by them. */
  sample: Value[][] = [];
  /** Each column's number furthest from zero so far. Replaced when one gains a digit. */
  largest: Value[] = [];
  rows: ResultSet;
  cache!: PageCache;
  rowCount: number | null = null;
  /** Milliseconds from the start of the query until its rows were counted. */
  duration?: number;

  readonly #base: ResultSet;
  #holders = 1;

  private constructor(query: string, base: ResultSet) {
    const names = base.columns.map(({ name }) => name);
    const headings = columnHeadings(names);
    this.query = query;
    this.#base = this.rows = base;
    this.keys = distinctNames(names);
    this.columns = base.columns.map(({ name, type }, at) => ({ name, ...headings[at], type }));
  }

  /** Resolves once the first page can be drawn. */
  static async open(
    database: DatabaseProvider,
    query: string,
    settings: GridSettings,
    signal?: AbortSignal,
  ): Promise<ShownResult> {
    const shown = new ShownResult(query, await openResult(database, query, { signal }));
    try {
      const arrangement = toArrangement(settings, shown.keys);
      if (arrangement) shown.rows = await shown.#base.arrange(arrangement, { signal });
      const first = await shown.rows.getRows(0, PAGE_ROWS, { signal });
      shown.cache = new PageCache(shown.rows, first);
      shown.sample = first.slice(0, Math.max(5, SAMPLE_CELLS / shown.keys.length));
      shown.#noteLargest(first);
      if (first.length < PAGE_ROWS) shown.rowCount = first.length;
      signal?.throwIfAborted();
      return shown;
    } catch (error) {
      shown.release();
      throw error;
    }
  }

  /** How many rows can be scrolled to now. */
  get extent(): number {
    return this.rowCount ?? this.rows.knownRows;
  }

  async count(signal: AbortSignal): Promise<void> {
    this.rowCount ??= await this.rows.count({ signal });
  }

  /** See `PageCache.load`. `onPage` learns whether the table may need more height or width. */
  load(rows: readonly number[], onPage?: (hasGrown: boolean) => void): Promise<void> | undefined {
    return this.cache.load(rows, (page) => {
      const { largest } = this;
      this.#noteLargest(page);
      onPage?.(this.largest !== largest || this.rowCount === null);
    });
  }

  /** Keeps the result open until `use` is done, even if the grid moves on to another. */
  async hold<Result>(use: (shown: ShownResult) => Promise<Result>): Promise<Result> {
    this.#holders++;
    try {
      return await use(this);
    } finally {
      this.release();
    }
  }

  release(): void {
    if (--this.#holders > 0) return;
    if (this.rows !== this.#base) this.rows.close();
    this.#base.close();
  }

  /** A number with its last digits cut off misleads, so columns widen as larger ones turn up. */
  #noteLargest(page: Value[][]): void {
    const largest = this.keys.map((_, at) => {
      let most = this.largest[at];
      for (const row of page) if (digits(row[at]) > digits(most)) most = row[at];
      return most;
    });
    if (largest.some((value, at) => value !== this.largest[at])) this.largest = largest;
  }
}
