import { MAX_COLUMNS } from '../limits.js';
import { readText } from '../values/reading.js';
import { CsvRows } from './csv-rows.js';

/** In order of preference: a comma is the likeliest to be part of a value. */
const COMMON = ['\t', ';', '|', '\x1f', '\x01', ','];

const SAMPLE_BYTES = 2 ** 18;
const SAMPLE_ROWS = 200;

export interface Split {
  delimiter: string;
  rows: string[][];
  /** The commonest number of fields, other than one, and how many rows have it. */
  width: number;
  regular: number;
  score: number;
}

function split(sample: Uint8Array, delimiter: string): Split {
  const cursor = new CsvRows(sample, delimiter.charCodeAt(0));
  const rows: string[][] = [];
  const counts = new Map<number, number>();
  let score = 0;
  while (rows.length < SAMPLE_ROWS && cursor.next()) {
    if (cursor.width === 0) continue;
    const length = Math.min(cursor.count, MAX_COLUMNS);
    const row = Array.from({ length }, (_, field) => cursor.text(field));
    if (row[0].startsWith('#') && rows.length === 0 && length === 1) continue;
    rows.push(row);
    if (length === 1) continue;
    counts.set(length, (counts.get(length) ?? 0) + 1);
    // The wrong delimiter cuts through quoted fields, and leaves their quotes at the edges.
    score += row.some((text) => /^"[^"]*$|^[^"]*[^\d"]"$|"[,;\t]"/.test(text)) ? 0.25 : 1;
  }
  const [width, regular] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { delimiter, rows, width, regular, score: score + regular };
}

export const isValue = (text: string): boolean => readText(text).kind !== 'text';

/** Whether the separators are better read as part of the values of a single column. */
function isOneColumn({ rows, delimiter }: Split): boolean {
  const first = rows.findIndex((row) => row.length > 1);
  if (first <= 0) return first < 0 && rows.length > 0;
  const divided = rows.filter((row) => row.length > 1);
  const isNumberOrDate = (row: string[]): boolean => isValue(row.join(delimiter));
  const isPhrase = (row: string[]): boolean => row[1].startsWith(' ') && !row.some(isValue);
  if (divided.every(isNumberOrDate) || (first === 1 && divided.every(isPhrase))) return true;
  // Titles and notes stand around a table, not all through it.
  const last = rows.findLastIndex((row) => row.length > 1);
  return divided.length === 1 || divided.length <= (last - first + 1) / 2;
}

/** Of two delimiters that divide the rows equally well, the one that leaves more whole values. */
function wholeValues({ rows, width }: Split): number {
  const cells = rows.slice(0, 20).flat();
  return cells.filter(isValue).length / cells.length + width / 1e4;
}

/** The file's first rows, split at each of the delimiters that they have. */
export function splitBy(bytes: Uint8Array, delimiters: string[]): Split[] {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  return delimiters
    .filter((it) => sample.includes(it.charCodeAt(0)))
    .map((it) => split(sample, it));
}

/** Which of the common delimiters divides the file's first rows, if any does. */
export function findDelimiter(bytes: Uint8Array): string | undefined {
  const splits = splitBy(bytes, COMMON).filter((it) => !isOneColumn(it));
  const top = Math.max(...splits.map((it) => it.score));
  const [preferred, ...rivals] = splits.filter((it) => it.score === top);
  if (!preferred) return;
  // A comma wins a tie only if it is not just cutting decimals in two.
  const rival = rivals.find(
    (it) =>
      it.width > preferred.width &&
      wholeValues(it) > wholeValues(preferred) &&
      !preferred.rows.flat().every((text) => !text.includes(it.delimiter) || isValue(text)),
  );
  return (rival ?? preferred).delimiter;
}
