import type { ColumnType, Value } from '../../../core/database/provider.js';
import { plainText } from '../../format/value-format.js';

const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
const NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** SQLite stores a boolean as 1 or 0. */
export function typedValue(value: Value, type: ColumnType): Value {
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
