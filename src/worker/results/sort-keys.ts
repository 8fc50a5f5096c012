// Turns cells into bytes whose plain order is the order wanted, so that one radix sort serves every
// type, direction and number of columns. No key is the start of another.
import { baseLetter } from '../functions/folding.js';
import { NULL, TEXT, WIDE, type Cell } from '../sqlite/cell.js';
import type { ByteList } from './buffers.js';
import { appendFolded } from './folded-text.js';

// The first byte orders the kinds. NULL lies before or after all of them.
const NUMBER_KEY = 1;
const TEXT_KEY = 2;
const BLOB_KEY = 3;

function appendNumber(keys: ByteList, cell: Cell): void {
  const { view, length } = keys;
  // Adding zero turns -0 into 0.
  view.setFloat64(length, cell.number + 0);
  // A double's bytes order as it does once the sign is flipped, and all else too if it is negative.
  const mask = cell.number < 0 ? -1 : 0;
  view.setInt32(length, view.getInt32(length) ^ (mask | 0x80000000));
  view.setInt32(length + 4, view.getInt32(length + 4) ^ mask);
  keys.length += 8;
  if (Math.abs(cell.number) <= Number.MAX_SAFE_INTEGER) return;
  const lost = cell.kind === WIDE ? Number((cell.value() as bigint) - BigInt(cell.number)) : 0;
  view.setUint16(keys.length, 0x8000 + lost);
  keys.length += 2;
}

/** Case is ignored, and accents count only between words that are otherwise the same. */
function appendText(keys: ByteList, cell: Cell): void {
  if (appendFolded(keys, cell, baseLetter)) {
    keys.bytes[keys.length++] = 1;
    appendFolded(keys, cell);
  }
  keys.bytes[keys.length++] = 0;
}

/** The bytes as they are, but for 0 and 1, which take two bytes so that 0 can mark the end. */
function appendExact(keys: ByteList, { bytes, start, end }: Cell): void {
  keys.reserve(2 * (end - start) + 1);
  const output = keys.bytes;
  let { length } = keys;
  for (let at = start; at < end; at++) {
    if (bytes[at] < 2) output[length++] = 1;
    output[length++] = bytes[at] < 2 ? bytes[at] + 1 : bytes[at];
  }
  output[length] = 0;
  keys.length = length + 1;
}

export interface Ordering {
  descending: boolean;
  nullsFirst?: boolean;
  /** Orders as people expect, not as ORDER BY does: text as in a dictionary, numbers always first. */
  isForPeople?: boolean;
}

export function appendKey(keys: ByteList, cell: Cell, ordering: Ordering): void {
  keys.reserve(11);
  const start = keys.length++;
  if (cell.kind === NULL) {
    keys.bytes[start] = ordering.nullsFirst ? 0 : 0xff;
    return;
  }
  keys.bytes[start] = cell.isNumber ? NUMBER_KEY : cell.kind === TEXT ? TEXT_KEY : BLOB_KEY;
  if (cell.isNumber) appendNumber(keys, cell);
  else if (cell.kind === TEXT && ordering.isForPeople) appendText(keys, cell);
  else appendExact(keys, cell);
  if (!ordering.descending) return;
  const { bytes, length } = keys;
  for (let at = ordering.isForPeople ? start + 1 : start; at < length; at++) bytes[at] ^= 0xff;
}
