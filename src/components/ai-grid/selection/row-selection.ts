import type { Value } from '../../../core/database/provider.js';
import type { Difference } from '../data/grid-data.js';
import type { ShownResult } from '../data/shown-result.js';
import type { Remembered } from './follow-rows.js';
import {
  between,
  countRows,
  hasRow,
  listRows,
  withoutRange,
  withRange,
  type RowRanges,
} from './row-ranges.js';

/** A larger selection is dropped when its rows move, unless it is the whole result. */
const MOST_FOLLOWED = 1000;
const ROWS_PER_READ = 10_000;

/** Reads the rows of `ranges` in order, a batch at a time. */
export async function readRanges(shown: ShownResult, ranges: RowRanges): Promise<Value[][]> {
  const rows: Value[][] = [];
  for (const [start, end] of ranges) {
    for (let at = start; at < end; at += ROWS_PER_READ) {
      rows.push(...(await shown.rows.getRows(at, Math.min(ROWS_PER_READ, end - at))));
    }
  }
  return rows;
}

/** Which rows are selected, by their place in the result on screen. */
export class RowSelection {
  /** "All" has no end, so that it holds while the rows are still being counted. */
  #ranges: RowRanges = [];
  #anchor?: number;
  #shown?: ShownResult;
  /** The values of the selected rows, read now since a write will make them unreadable. */
  #remembered?: Promise<Remembered[] | undefined>;
  readonly #onChange: () => void;

  /** `onChange` is called for what a person does. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get ranges(): RowRanges {
    return withoutRange(this.#ranges, [this.#shown?.extent ?? 0, Infinity]);
  }

  get count(): number {
    return countRows(this.ranges);
  }

  get isAll(): boolean {
    return this.count > 0 && this.count === this.#shown?.extent;
  }

  has(row: number): boolean {
    return hasRow(this.#ranges, row);
  }

  selectOnly(row: number): void {
    this.#anchor = row;
    this.#change([between(row, row)]);
  }

  toggle(row: number): void {
    this.#anchor = row;
    this.#change((this.has(row) ? withoutRange : withRange)(this.#ranges, between(row, row)));
  }

  /** Selects from the last row picked, or else from `origin`, through `row`. */
  extendTo(row: number, origin: number, keepsOthers = false): void {
    this.#anchor ??= origin;
    this.#change(withRange(keepsOthers ? this.#ranges : [], between(this.#anchor, row)));
  }

  /** The next range starts where the focus is by then. */
  dropAnchor(): void {
    this.#anchor = undefined;
  }

  selectAll(): void {
    this.#change([[0, Infinity]]);
  }

  clear(): void {
    this.#change([]);
  }

  /** Empties the selection without calling `onChange`. */
  reset(): void {
    this.#set([]);
  }

  /** Lets go of the result as well. */
  release(): void {
    this.reset();
    this.#shown = undefined;
  }

  /** Finds the selected rows in `next`. Resolves to a function that moves the selection there. */
  async prepare(next: ShownResult | undefined, difference: Difference): Promise<() => void> {
    const before = this.#ranges;
    let after: RowRanges = [];
    if (next && difference !== 'query' && before.length > 0) {
      const isEverything = before[0][0] === 0 && before[0][1] === Infinity;
      const remembered = await this.#remembered;
      if (isEverything && difference !== 'filter') {
        after = before;
      } else if (remembered) {
        const { followRows } = await import('./follow-rows.js');
        after = await followRows(remembered, this.#shown!, next, difference === 'data');
      }
      if (this.#ranges !== before) return this.prepare(next, difference);
    }
    return () => {
      this.#shown = next;
      this.#anchor = undefined;
      this.#set(after);
    };
  }

  #change(ranges: RowRanges): void {
    const before = String(this.ranges);
    this.#set(ranges);
    if (String(this.ranges) !== before) this.#onChange();
  }

  #set(ranges: RowRanges): void {
    this.#ranges = ranges;
    const isFollowed = ranges.length > 0 && this.count <= MOST_FOLLOWED;
    this.#remembered = isFollowed ? this.#remember(this.#shown!).catch(() => undefined) : undefined;
  }

  async #remember(shown: ShownResult): Promise<Remembered[]> {
    const { cache } = shown;
    const places = listRows(this.ranges);
    const cached = places.map((index) => cache.row(index));
    const neighbours = places.map((index) => [cache.row(index - 1), cache.row(index + 1)]);
    const rows = cached.every(Boolean) ? cached : await readRanges(shown, this.ranges);
    return places.map((index, at) => ({ index, row: rows[at]!, neighbours: neighbours[at] }));
  }
}
