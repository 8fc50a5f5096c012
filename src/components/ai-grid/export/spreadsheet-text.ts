import type { ColumnType, Value } from '../../../core/database/provider.js';
import { readWallClock } from '../../format/date-format.js';
import { plainText } from '../../format/value-format.js';

const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
const NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** Turns SQLite's 1 and 0 into booleans, and a driver's midnight into the day that it means. */
export function typedValue(value: Value, type: ColumnType): Value {
  if (value instanceof Date) {
    const clock = type === 'date' && readWallClock(value);
    return clock && !clock.hasTime ? clock.time.toISOString().slice(0, 10) : plainText(value);
  }
  return type === 'boolean' && (value === 0 || value === 1) ? value === 1 : value;
}

function field(value: Value, separator: string): string {
  let text = plainText(value);
  if (typeof value !== 'string' && typeof value !== 'object') return text;
  // A spreadsheet takes what follows an apostrophe as text.
  if (FORMULA.test(text) && !NUMBER.test(text)) text = `'${text}`;
  // Where the list separator is a semicolon, an unquoted one would start a cell, or a formula.
  const needsQuotes =
    separator === ',' ? /[",;\t\r\n]/.test(text) || value === '' : /["\t\r\n]/.test(text);
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row as a line that a spreadsheet splits into the same cells, none of them a formula. */
export function delimitedLine(row: readonly Value[], separator: ',' | '\t'): string {
  return row.map((value) => field(value, separator)).join(separator);
}
