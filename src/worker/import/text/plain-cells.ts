// Nearly every cell in a large file is plain: a number, an ISO date, true or false, or text with no
// escapes. Its column's type says which to expect, so one pass finds its end and its value at once.
// The result and the tally are those that the general readers would give.
import type { RecordWriter } from '../sqlite/record.js';
import type { ColumnWriter } from '../table/column-writer.js';
import { isRealDay } from '../values/dates.js';
import { CR, EQUALS, LF, QUOTE, SPACE } from './bytes.js';
import { decodeUtf8 } from './utf8.js';

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;

/** Four bytes, with the first as the lowest. */
const TRUE = 0x65757274;
const FALS = 0x736c6166;
const LOWER_CASE = 0x20202020;
const EACH_BYTE = 0x01010101;

/** The bytes that may be looked at past the start of a cell, without a check of the file's end. */
const LOOKAHEAD = 40;

/** Up to this many digits, both they and the power of ten are exact, so one division rounds right. */
const EXACT_DIGITS = 15;
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Two digits as a number. Anything else gives a number too large for any part of a date. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = (bytes[at] - ZERO) >>> 0;
  const ones = (bytes[at + 1] - ZERO) >>> 0;
  return tens <= 9 && ones <= 9 ? tens * 10 + ones : 10_000;
}

/** Each method returns where the field ends, or -1 if it is not plain and nothing was written. */
export class PlainCells {
  readonly view: DataView;
  private readonly lastStart: number;
  private isQuoted = false;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly delimiter: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // Any other delimiter might stand in the midst of what looks like one value.
    const isApart = ',;|\t'.includes(String.fromCharCode(delimiter));
    this.lastStart = isApart ? bytes.length - LOOKAHEAD : -1;
  }

  write(from: number, column: ColumnWriter, record: RecordWriter): number {
    if (from > this.lastStart) return -1;
    this.isQuoted = this.bytes[from] === QUOTE;
    const start = this.isQuoted ? from + 1 : from;
    const end = this.fieldEnd(start);
    if (end >= 0) {
      record.null();
      return end;
    }
    const { shortCut } = column;
    if (shortCut === 'text') return this.text(start, column, record);
    if (shortCut === 'number') return this.number(start, column, record);
    if (shortCut === 'date') return this.date(start, column, record);
    return shortCut === 'boolean' ? this.boolean(start, column, record) : -1;
  }

  /** Where the field ends, if its value ends at `at`. */
  private fieldEnd(at: number): number {
    if (this.isQuoted && this.bytes[at++] !== QUOTE) return -1;
    const byte = this.bytes[at];
    return byte === this.delimiter || byte === LF || byte === CR ? at : -1;
  }

  private text(start: number, column: ColumnWriter, record: RecordWriter): number {
    const { bytes, view, lastStart } = this;
    if (column.unread === 0 || bytes[start] === SPACE || bytes[start] === EQUALS) return -1;
    const closers = (this.isQuoted ? QUOTE : this.delimiter) * EACH_BYTE;
    let at = start;
    let found = 0;
    // Four bytes at a time. The top bit is set in the first that is a closer, or is CR or lower.
    for (; found === 0; at += 4) {
      if (at > lastStart) return -1;
      const word = view.getInt32(at, true);
      const apart = word ^ closers;
      found = (((apart - EACH_BYTE) & ~apart) | ((word - 0x0e0e0e0e) & ~word)) & 0x80808080;
    }
    at -= (Math.clz32(found & -found) >> 3) + 1;
    const end = this.fieldEnd(at);
    if (end < 0) return -1;
    column.unread--;
    record.utf8(view, start, at);
    return end;
  }

  /** `-123.45`, with the column's decimal mark. */
  private number(start: number, column: ColumnWriter, record: RecordWriter): number {
    const { bytes } = this;
    const { mark, tally } = column;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = first;
    let digits = 0;
    let digit: number;
    for (; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) digits = digits * 10 + digit;
    const whole = at - first;
    let decimals = 0;
    if (bytes[at] === mark && (this.isQuoted || mark !== this.delimiter)) {
      while ((digit = bytes[++at] - ZERO) >= 0 && digit <= 9) digits = digits * 10 + digit;
      decimals = at - first - whole - 1;
      if (decimals === 0) return -1;
    }
    const end = this.fieldEnd(at);
    const hasZero = bytes[first] === ZERO;
    if (end < 0 || whole === 0 || whole > EXACT_DIGITS || (whole > 1 && hasZero)) return -1;
    tally.numbers++;
    if (decimals > 0) {
      const couldBeThousands = decimals === 3 && whole <= 3 && !hasZero;
      if (couldBeThousands) {
        tally.eitherMark++;
        tally.eitherExample ||= decodeUtf8(bytes, start, at);
      } else if (mark === POINT) tally.onlyPoint++;
      else tally.onlyComma++;
      if (mark === POINT || !couldBeThousands) tally.pointDecimals++;
      if (mark !== POINT || !couldBeThousands) tally.commaDecimals++;
      const isExact = whole + decimals <= EXACT_DIGITS;
      digits = isExact
        ? digits / POWERS[decimals]
        : Number(decodeUtf8(bytes, first, at).replace(',', '.'));
    }
    record.number(first > start ? -digits : digits);
    return end;
  }

  /** `2025-01-31`, or in a column with times, `2025-01-31T08:30:00Z`. */
  private date(start: number, { hasTime, tally }: ColumnWriter, record: RecordWriter): number {
    const { bytes } = this;
    const at = start + (hasTime ? 19 : 10);
    const end = this.fieldEnd(hasTime && bytes[at] === 0x5a ? at + 1 : at);
    if (end < 0 || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return -1;
    const year = pair(bytes, start) * 100 + pair(bytes, start + 2);
    if (year > 9999 || !isRealDay(year, pair(bytes, start + 5), pair(bytes, start + 8))) return -1;
    if (hasTime && !this.isTime(start + 10)) return -1;
    record.utf8(this.view, start, at);
    tally.dates++;
    if (hasTime) {
      record.amend(9, SPACE);
      tally.times++;
    }
    return end;
  }

  private isTime(at: number): boolean {
    const { bytes } = this;
    return (
      (bytes[at] === SPACE || bytes[at] === 0x54) &&
      bytes[at + 3] === COLON &&
      bytes[at + 6] === COLON &&
      pair(bytes, at + 1) < 24 &&
      pair(bytes, at + 4) < 60 &&
      pair(bytes, at + 7) < 60
    );
  }

  private boolean(start: number, { tally }: ColumnWriter, record: RecordWriter): number {
    const word = this.view.getInt32(start, true) | LOWER_CASE;
    const isFalse = word === FALS && (this.bytes[start + 4] | SPACE) === 0x65;
    const end = isFalse || word === TRUE ? this.fieldEnd(start + (isFalse ? 5 : 4)) : -1;
    if (end < 0) return -1;
    tally.booleans++;
    record.number(isFalse ? 0 : 1);
    return end;
  }
}
