// A query's rows have no identity, so a selected row is found again by its values. Where that is
// in doubt the row is let go: a form that edits the wrong row is worse than one that closes.
import type { Value } from '../../../core/database/provider.js';
import { plainText } from '../../format/value-format.js';
import type { ShownResult } from '../data/shown-result.js';
import { between, withRange, type RowRanges } from './row-ranges.js';

/** A selected row as it was. */
export interface Remembered {
  index: number;
  row: Value[];
  /** The rows above and below. */
  neighbours: (Value[] | undefined)[];
}

/** How far from its old place a row is looked for: first nearby, then further. */
const REACHES = [50, 5000];

const cellText = (value: Value) => (value === null ? null : plainText(value));
const signature = (row: Value[] | undefined) => JSON.stringify(row?.map(cellText));

/** A stretch of the new result, in which each row can be claimed once. */
class Candidates {
  readonly #rows: Value[][];
  readonly #start: number;
  readonly #bySignature = new Map<string, number[]>();
  readonly #byFirstCell = new Map<string, number[]>();

  constructor(rows: Value[][], start: number) {
    this.#rows = rows;
    this.#start = start;
    const add = (map: Map<string, number[]>, key: string, index: number) =>
      map.get(key)?.push(index) ?? map.set(key, [index]);
    rows.forEach((row, at) => {
      add(this.#bySignature, signature(row), start + at);
      add(this.#byFirstCell, plainText(row[0]), start + at);
    });
  }

  /** The nearest row with the same values. */
  unchanged({ index, row }: Remembered, taken: Set<number>): number | undefined {
    const places = this.#bySignature.get(signature(row))?.filter((place) => !taken.has(place));
    return places?.sort((a, b) => Math.abs(a - index) - Math.abs(b - index))[0];
  }

  /** The only row with the same first cell, unless that cell merely numbers the rows. */
  withSameKey({ row, neighbours }: Remembered): number | undefined {
    const places = this.#byFirstCell.get(plainText(row[0]));
    if (places?.length !== 1) return undefined;
    const rest = signature(this.#at(places[0]).slice(1));
    const isNeighbour = neighbours.some((other) => signature(other?.slice(1)) === rest);
    const isRenumbered =
      this.#byFirstCell.size !== this.#rows.length || (isNeighbour && this.#lacks(neighbours));
    return isRenumbered ? undefined : places[0];
  }

  /** The row between the same neighbours, if at least half of its cells are as they were. */
  inSamePlace({ index, row, neighbours }: Remembered): number | undefined {
    const now = this.#at(index) ?? [];
    const kept = now.filter((value, at) => cellText(value) === cellText(row[at]));
    const around = [this.#at(index - 1), this.#at(index + 1)];
    const isSamePlace = around.every((other, at) => signature(other) === signature(neighbours[at]));
    return isSamePlace && kept.length * 2 >= row.length ? index : undefined;
  }

  #at(index: number): Value[] {
    return this.#rows[index - this.#start];
  }

  #lacks(rows: (Value[] | undefined)[]): boolean {
    return rows.some((row) => row && !this.#bySignature.has(signature(row)));
  }
}

/** Where the `selected` rows of `previous` are in `next`. After a write they may have been edited. */
export async function followRows(
  selected: Remembered[],
  previous: ShownResult,
  next: ShownResult,
  mayBeEdited: boolean,
): Promise<RowRanges> {
  const furthest = REACHES.at(-1)!;
  // A sort or a filter can send a row anywhere, so all of the result must be within reach.
  if (selected.length === 0 || (!mayBeEdited && previous.extent > furthest)) return [];
  const firstCells = new Set(previous.sample.map(([first]) => plainText(first)));
  const isKeyed = firstCells.size === previous.sample.length;
  const hasIds = isKeyed && previous.columns[0].type === 'integer';

  const taken = new Set<number>();
  let missing = selected;
  const claim = (find: (row: Remembered) => number | undefined) => {
    missing = missing.filter((row) => {
      const place = find(row);
      return place === undefined || taken.has(place) || !taken.add(place);
    });
  };
  for (const reach of REACHES) {
    if (missing.length === 0) break;
    const start = Math.max(0, missing[0].index - reach);
    const count = Math.min(missing.at(-1)!.index + reach + 1 - start, 3 * furthest);
    const candidates = new Candidates(await next.rows.getRows(start, count), start);
    claim((row) => candidates.unchanged(row, taken));
    if (mayBeEdited && isKeyed) claim((row) => candidates.withSameKey(row));
    if (mayBeEdited && !hasIds) claim((row) => candidates.inSamePlace(row));
  }
  return [...taken].reduce((ranges: RowRanges, row) => withRange(ranges, between(row, row)), []);
}
