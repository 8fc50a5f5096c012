// A stable sort of rows by keys of any length. A run of rows is sorted by the next four bytes of
// its keys, and each stretch that is still tied becomes a run. Those bytes are fetched once and
// then travel with the rows, since the time goes on fetching from all over memory.
import type { Work } from './rows.js';

/** A row's key is the bytes from `starts[row]` to `starts[row + 1]`. */
export interface Keys {
  /** No key is the start of another, and three spare bytes follow the last. */
  view: DataView;
  starts: Uint32Array;
}

/** Rows, each beside four bytes of its key. */
interface Lane {
  rows: Uint32Array;
  /** They order as unsigned numbers, but are held signed so that none has to be boxed. */
  words: Int32Array;
}

/** Fewer rows than this are quicker to sort by insertion. */
const SMALL = 48;
const ROWS_BETWEEN_PAUSES = 20_000;

const counts = new Uint32Array(256);

/** Returns the bits in which the words differ. */
function fetchWords({ rows, words }: Lane, keys: Keys, from: number, to: number, depth: number) {
  const { view, starts } = keys;
  for (let index = from; index < to; index++) {
    const at = starts[rows[index]] + depth;
    const left = starts[rows[index] + 1] - at;
    const mask = left < 4 ? -1 << (32 - 8 * left) : -1;
    words[index] = view.getInt32(at) & mask;
  }
  let differing = 0;
  for (let index = from + 1; index < to; index++) differing |= words[index] ^ words[from];
  return differing;
}

function insertionSort({ rows, words }: Lane, from: number, to: number): void {
  for (let index = from + 1; index < to; index++) {
    const row = rows[index];
    const word = words[index];
    let place = index;
    for (; place > from && words[place - 1] >>> 0 > word >>> 0; place--) {
      rows[place] = rows[place - 1];
      words[place] = words[place - 1];
    }
    rows[place] = row;
    words[place] = word;
  }
}

/** Moves a run from one lane to the other, in the order of one byte of its words. */
function distribute({ rows, words }: Lane, target: Lane, from: number, to: number, shift: number) {
  counts.fill(0);
  for (let index = from; index < to; index++) counts[(words[index] >>> shift) & 0xff]++;
  for (let digit = 0, next = from; next < to; digit++) {
    const count = counts[digit];
    counts[digit] = next;
    next += count;
  }
  for (let index = from; index < to; index++) {
    const place = counts[(words[index] >>> shift) & 0xff]++;
    target.rows[place] = rows[index];
    target.words[place] = words[index];
  }
}

function sortByWords(lane: Lane, spare: Lane, from: number, to: number, differing: number): void {
  if (to - from < SMALL) return insertionSort(lane, from, to);
  let current = lane;
  for (let shift = 0; shift < 32; shift += 8) {
    if (((differing >>> shift) & 0xff) === 0) continue;
    const other = current === lane ? spare : lane;
    distribute(current, other, from, to, shift);
    current = other;
  }
  if (current === lane) return;
  lane.rows.set(spare.rows.subarray(from, to), from);
  lane.words.set(spare.words.subarray(from, to), from);
}

/** Adds to `runs` each stretch of equal words whose keys go on past `depth`. */
function addTies(runs: number[], lane: Lane, keys: Keys, from: number, to: number, depth: number) {
  const { rows, words } = lane;
  const { starts } = keys;
  for (let start = from, end = from; start < to; start = end) {
    while (end < to && words[end] === words[start]) end++;
    if (end - start < 2) continue;
    if (starts[rows[start]] + depth < starts[rows[start] + 1]) runs.push(start, end, depth);
  }
}

/** Sorts the rows listed in `order` by their keys, in place. */
export function* radixSort(order: Uint32Array, keys: Keys): Work {
  const lane = { rows: order, words: new Int32Array(order.length) };
  const spare = { rows: new Uint32Array(order.length), words: new Int32Array(order.length) };
  // Triples: first index, end index, and how many bytes the keys share.
  const runs = [0, order.length, 0];
  for (let handled = 0; runs.length > 0;) {
    const depth = runs.pop()!;
    const to = runs.pop()!;
    const from = runs.pop()!;
    const differing = fetchWords(lane, keys, from, to, depth);
    if (differing) sortByWords(lane, spare, from, to, differing);
    addTies(runs, lane, keys, from, to, depth + 4);
    if ((handled += to - from) < ROWS_BETWEEN_PAUSES) continue;
    handled = 0;
    yield;
  }
}
