import type { Work } from './rows.js';

/** Each row's key is `bytes` from `starts[row]` to `ends[row]`. None is the start of another. */
export interface Keys {
  bytes: Uint8Array;
  starts: Uint32Array;
  ends: Uint32Array;
}

/** Fewer rows than this are quicker to sort by insertion. */
const SMALL = 24;
const ROWS_BETWEEN_PAUSES = 20_000;

/** A stable sort that splits a run of rows by one byte of the key, and then each part by the next. */
class RadixSorter {
  /** The runs still to sort, as triples: first index, end index, and how many bytes they share. */
  readonly pending: number[] = [];
  readonly #order: Uint32Array;
  readonly #keys: Keys;
  readonly #spare: Uint32Array;
  readonly #digits: Uint8Array;
  readonly #counts = new Uint32Array(256);

  constructor(order: Uint32Array, keys: Keys) {
    this.#order = order;
    this.#keys = keys;
    this.#spare = new Uint32Array(order.length);
    this.#digits = new Uint8Array(order.length);
  }

  sortRun(from: number, to: number, known: number): void {
    if (to - from < SMALL) return this.#insertionSort(from, to, known);
    const depth = this.#sharedLength(from, to, known);
    const first = this.#order[from];
    const areEqual = this.#keys.starts[first] + depth === this.#keys.ends[first];
    if (!areEqual) this.#split(from, to, depth);
  }

  /** How many bytes all keys of a run share. Dates and codes share many. */
  #sharedLength(from: number, to: number, known: number): number {
    const order = this.#order;
    const { bytes, starts, ends } = this.#keys;
    const first = starts[order[from]];
    let shared = ends[order[from]] - first;
    for (let index = from + 1; index < to && shared > known; index++) {
      const start = starts[order[index]];
      let same = known;
      while (same < shared && bytes[start + same] === bytes[first + same]) same++;
      shared = same;
    }
    return shared;
  }

  #split(from: number, to: number, depth: number): void {
    const [order, spare, digits] = [this.#order, this.#spare, this.#digits];
    const { bytes, starts } = this.#keys;
    const counts = this.#counts.fill(0);
    for (let index = from; index < to; index++) {
      counts[(digits[index] = bytes[starts[order[index]] + depth])]++;
    }
    for (let digit = 0, next = from; next < to; digit++) {
      const count = counts[digit];
      if (count > 1) this.pending.push(next, next + count, depth + 1);
      counts[digit] = next;
      next += count;
    }
    for (let index = from; index < to; index++) spare[counts[digits[index]]++] = order[index];
    for (let index = from; index < to; index++) order[index] = spare[index];
  }

  #insertionSort(from: number, to: number, depth: number): void {
    const order = this.#order;
    for (let index = from + 1; index < to; index++) {
      const row = order[index];
      let place = index;
      for (; place > from && this.#isBefore(row, order[place - 1], depth); place--) {
        order[place] = order[place - 1];
      }
      order[place] = row;
    }
  }

  #isBefore(row: number, other: number, depth: number): boolean {
    const { bytes, starts, ends } = this.#keys;
    const end = ends[row];
    for (let at = starts[row] + depth, theirs = starts[other] + depth; at < end; at++, theirs++) {
      if (bytes[at] !== bytes[theirs]) return bytes[at] < bytes[theirs];
    }
    return false;
  }
}

/** Sorts the rows listed in `order` by their keys, in place. Equal keys keep their order. */
export function* radixSort(order: Uint32Array, keys: Keys): Work {
  const sorter = new RadixSorter(order, keys);
  const { pending } = sorter;
  pending.push(0, order.length, 0);
  for (let handled = 0; pending.length > 0;) {
    const depth = pending.pop()!;
    const to = pending.pop()!;
    const from = pending.pop()!;
    sorter.sortRun(from, to, depth);
    if ((handled += to - from) < ROWS_BETWEEN_PAUSES) continue;
    handled = 0;
    yield;
  }
}
