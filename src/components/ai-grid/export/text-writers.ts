import type { Value } from '../../../core/database/provider.js';
import { plainText } from '../../format/value-format.js';
import type { ExportColumn, FileWriter } from './file-writer.js';
import { delimitedLine } from './spreadsheet-text.js';

// Each batch becomes a Blob at once, so that the text never piles up in the page's heap.

export function csvWriter(columns: ExportColumn[]): FileWriter {
  const line = (row: Value[]) => `${delimitedLine(row, ',')}\r\n`;
  // Without the byte order mark, Excel reads the file in a legacy code page.
  const parts: BlobPart[] = ['\ufeff', line(columns.map(({ name }) => name))];
  return {
    write: (rows) => parts.push(new Blob([rows.map(line).join('')])),
    finish: () => new Blob(parts, { type: 'text/csv;charset=utf-8' }),
  };
}

function jsonValue(value: Value): string {
  if (value == null) return 'null';
  if (typeof value === 'boolean' || Number.isFinite(value)) return String(value);
  // Most JSON readers round a 64-bit integer, so a bigint goes out as text.
  return JSON.stringify(plainText(value));
}

export function jsonWriter(columns: ExportColumn[]): FileWriter {
  const keys = columns.map(({ key }) => JSON.stringify(key));
  const line = (row: Value[]) => `\n{${row.map((value, i) => `${keys[i]}:${jsonValue(value)}`)}}`;
  const parts: BlobPart[] = [];
  return {
    write: (rows) => parts.push(new Blob([parts.length ? ',' : '', rows.map(line).join()])),
    finish: () => new Blob(['[', ...parts, '\n]\n'], { type: 'application/json' }),
  };
}
