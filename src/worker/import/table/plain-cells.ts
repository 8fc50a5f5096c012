// Nearly every typed cell in a large file is a plain number or an ISO date. These are read straight
// from the file's bytes, with the same result and the same tally as the general readers give.
import type { RecordWriter } from '../sqlite/record.js';
import { decodeUtf8 } from '../text/utf8.js';
import { isRealDay } from '../values/dates.js';
import type { Tally } from './tally.js';

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;
const SPACE = 0x20;

/** Up to this many digits, both they and the power of ten are exact, so one division rounds right. */
const EXACT_DIGITS = 15;
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Reads `-123.45`, where `mark` is the byte of the decimal mark. Returns NaN for anything else. */
export function readPlainNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  mark: number,
  tally: Tally,
): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let digits = 0;
  let markAt = end;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === mark && markAt === end && at < end - 1) markAt = at;
    else return NaN;
  }
  const whole = markAt - first;
  const hasZero = bytes[first] === ZERO;
  if (whole === 0 || whole > EXACT_DIGITS || (hasZero && whole > 1)) return NaN;
  tally.numbers++;
  if (markAt === end) return first > start ? -digits : digits;

  const decimals = end - markAt - 1;
  const couldBeThousands = decimals === 3 && whole <= 3 && !hasZero;
  if (couldBeThousands) {
    tally.eitherMark++;
    tally.eitherExample ||= decodeUtf8(bytes, start, end);
  } else if (mark === POINT) tally.onlyPoint++;
  else tally.onlyComma++;
  if (mark === POINT || !couldBeThousands) tally.pointDecimals++;
  if (mark !== POINT || !couldBeThousands) tally.commaDecimals++;
  if (whole + decimals > EXACT_DIGITS) {
    return Number(decodeUtf8(bytes, start, end).replace(',', '.'));
  }
  return (first > start ? -digits : digits) / POWERS[decimals];
}

/** Two digits as a number. Anything else gives a number too large for any part of a date. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = (bytes[at] - ZERO) >>> 0;
  const ones = (bytes[at + 1] - ZERO) >>> 0;
  return tens <= 9 && ones <= 9 ? tens * 10 + ones : 10_000;
}

/** Writes `2025-01-31`, or with `hasTime`, `2025-01-31T08:30:00Z`. Returns false for others. */
export function writePlainDate(
  bytes: Uint8Array,
  start: number,
  end: number,
  hasTime: boolean,
  record: RecordWriter,
): boolean {
  const length = end - start - (hasTime && bytes[end - 1] === 0x5a ? 1 : 0);
  if (length !== (hasTime ? 19 : 10)) return false;
  if (bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return false;
  const year = pair(bytes, start) * 100 + pair(bytes, start + 2);
  if (year > 9999 || !isRealDay(year, pair(bytes, start + 5), pair(bytes, start + 8))) return false;
  if (!hasTime) {
    record.utf8(bytes, start, end);
    return true;
  }
  const isTime =
    (bytes[start + 10] === SPACE || bytes[start + 10] === 0x54) &&
    bytes[start + 13] === COLON &&
    bytes[start + 16] === COLON &&
    pair(bytes, start + 11) < 24 &&
    pair(bytes, start + 14) < 60 &&
    pair(bytes, start + 17) < 60;
  if (!isTime) return false;
  record.utf8(bytes, start, start + length);
  record.amend(length - 10, SPACE);
  return true;
}
