// Most columns hold far fewer values than rows. So each key is stored and sorted once, and its rows
// are then dealt out in one pass.
import { ByteList } from './buffers.js';
import { radixSort } from './radix-sort.js';

/** A larger hash table would miss the processor's cache too often to save any time. */
const MOST_SHARED_KEYS = 2 ** 17;

function withRoomFor(index: number, list: Uint32Array): Uint32Array {
  if (index < list.length) return list;
  const larger = new Uint32Array(2 * index);
  larger.set(list);
  return larger;
}

function hashOf({ view, length }: ByteList, start: number): number {
  let hash = 0;
  for (let at = start; at < length; at += 4) {
    const mask = length - at < 4 ? -1 << (32 - 8 * (length - at)) : -1;
    hash = Math.imul(hash ^ (view.getInt32(at) & mask), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Sorts rows by their keys, and rows with equal keys by position. */
export class RowSorter {
  /** Append a row's key here, and then call `add`. */
  readonly keys = new ByteList();
  /** Key `n` is the bytes from `#starts[n]` to `#starts[n + 1]`. Keys are numbered from 1. */
  #starts: Uint32Array = new Uint32Array(64);
  #keyCount = 0;
  /** The key of each position, or 0 if it was not added. */
  #keyOf: Uint32Array;
  #rowCount = 0;
  /**
   * Pairs of a key and its hash. Once it is half full, each row with a new key gets a copy of its
   * own, so no key is ever both shared and copied.
   */
  readonly #table: Int32Array;

  constructor(expectedRows: number) {
    const sharedKeys = 2 ** Math.ceil(Math.log2(expectedRows + 1));
    this.#table = new Int32Array(4 * Math.min(sharedKeys, MOST_SHARED_KEYS));
    this.#keyOf = new Uint32Array(expectedRows + 1);
  }

  /** Rows may come in any order. */
  add(position: number): void {
    this.#keyOf = withRoomFor(position, this.#keyOf);
    this.#keyOf[position] = this.#endKey();
    this.#rowCount++;
  }

  /** The positions that were added, in order. */
  *sort(): Generator<void, Uint32Array<ArrayBuffer>, void> {
    const sizes = new Uint32Array(this.#keyCount + 1);
    const order = this.#countRows(sizes);
    yield;
    yield* radixSort(order, { view: this.keys.view, starts: this.#starts });
    return this.#dealRows(order, sizes);
  }

  #endKey(): number {
    const { keys } = this;
    const table = this.#table;
    const key = this.#keyCount + 1;
    const start = this.#starts[key];
    keys.reserve(3);
    const hash = hashOf(keys, start);
    let slot = hash & (table.length - 2);
    for (; table[slot] !== 0; slot = (slot + 2) & (table.length - 2)) {
      if (table[slot + 1] !== hash || !this.#repeats(table[slot], start)) continue;
      keys.length = start;
      return table[slot];
    }
    if (4 * key <= table.length) {
      table[slot] = key;
      table[slot + 1] = hash;
    }
    this.#starts = withRoomFor(key + 1, this.#starts);
    this.#starts[key + 1] = keys.length;
    return ++this.#keyCount;
  }

  /** Whether the bytes from `start` on are those of `key`. No key is the start of another. */
  #repeats(key: number, start: number): boolean {
    const { bytes, length } = this.keys;
    let other = this.#starts[key];
    while (start < length) if (bytes[start++] !== bytes[other++]) return false;
    return true;
  }

  /** Counts each key's rows into `sizes`. Lists the keys by their first position, for the ties. */
  #countRows(sizes: Uint32Array): Uint32Array {
    const keyOf = this.#keyOf;
    const order = new Uint32Array(this.#keyCount);
    for (let position = 0, listed = 0; position < keyOf.length; position++) {
      const key = keyOf[position];
      if (key !== 0 && sizes[key]++ === 0) order[listed++] = key;
    }
    return order;
  }

  #dealRows(order: Uint32Array, sizes: Uint32Array): Uint32Array<ArrayBuffer> {
    // Each size turns into the place of its key's next row.
    const places = sizes;
    for (let index = 0, place = 0; index < order.length; index++) {
      const size = sizes[order[index]];
      places[order[index]] = place;
      place += size;
    }
    const keyOf = this.#keyOf;
    const rows = new Uint32Array(this.#rowCount);
    for (let position = 0; position < keyOf.length; position++) {
      if (keyOf[position] !== 0) rows[places[keyOf[position]]++] = position;
    }
    return rows;
  }
}
