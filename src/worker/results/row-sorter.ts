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

/** The four bytes at `at`, with zeros in place of those past the end. */
function wordAt({ view, length }: ByteList, at: number): number {
  if (at >= length) return 0;
  return view.getInt32(at) & (length - at < 4 ? -1 << (32 - 8 * (length - at)) : -1);
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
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
   * Each slot has a key's number and its first twelve bytes, so that one fetch from memory settles
   * a number or a date. A longer key has its number negated, and a hash as its last four bytes.
   * Once half of the slots are taken, each row with a new key gets a copy of its own, so no key is
   * ever both shared and copied.
   */
  readonly #table: Int32Array;

  constructor(expectedRows: number) {
    const sharedKeys = 2 ** Math.ceil(Math.log2(expectedRows + 1));
    this.#table = new Int32Array(8 * Math.min(sharedKeys, MOST_SHARED_KEYS));
    this.#keyOf = new Uint32Array(expectedRows + 1);
  }

  /** Rows may come in any order. */
  add(position: number): void {
    if (position >= this.#keyOf.length) this.#keyOf = withRoomFor(position, this.#keyOf);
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
    const first = wordAt(keys, start);
    const second = wordAt(keys, start + 4);
    let rest = wordAt(keys, start + 8);
    for (let at = start + 12; at < keys.length; at += 4) rest = mix(rest, 0) ^ wordAt(keys, at);
    const isShort = keys.length - start <= 12;
    let slot = mix(mix(mix(mix(0, first), second), rest), 0) & (table.length - 4);
    for (; table[slot] !== 0; slot = (slot + 4) & (table.length - 4)) {
      if (table[slot + 1] !== first || table[slot + 2] !== second) continue;
      if (table[slot + 3] !== rest || table[slot] > 0 !== isShort) continue;
      if (!isShort && !this.#repeats(-table[slot], start)) continue;
      keys.length = start;
      return Math.abs(table[slot]);
    }
    if (8 * key <= table.length) {
      table[slot] = isShort ? key : -key;
      table[slot + 1] = first;
      table[slot + 2] = second;
      table[slot + 3] = rest;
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
