// Text that no common separator divides may still be a table, in one of these ways.
import { CsvRows } from './csv-rows.js';
import { findDelimiter, isValue, splitBy, type Split } from './delimiter.js';
import { concat } from './encoding.js';
import { isRule } from './printed-rows.js';
import { decodeUtf8 } from './utf8.js';

/** Stands in for the delimiter of a file with one column. UTF-8 never has this byte. */
export const NO_DELIMITER = '\xff';

/** These are so often part of a value that every row must agree. */
const RARE = ['^', '~', ':', ' '];

const SAMPLE_BYTES = 2 ** 16;
const LINES_PER_PART = 4096;

/** `a b c` over `1 2 3`: even rows, with a column of numbers or dates, and no value cut apart. */
function isRareTable({ rows, regular, delimiter }: Split): boolean {
  const body = rows.slice(1);
  if (regular < Math.max(3, rows.length) || rows[0].some(isValue)) return false;
  if (delimiter !== ' ' && body.some((row) => isValue(row.join(delimiter)))) return false;
  const isTyped = (column: number): boolean =>
    body.every((row) => row[column] && isValue(row[column]));
  const typed = rows[0].filter((_, column) => isTyped(column)).length;
  // "Order number" over "Order 12" is one column.
  return delimiter === ' ' ? typed > 0 && rows[0].length > 2 : typed > 0 || delimiter !== ':';
}

export function findRareDelimiter(bytes: Uint8Array): string | undefined {
  return splitBy(bytes, RARE).find(isRareTable)?.delimiter;
}

/** The file with `change` made to each line. A line that is quoted as a whole loses its quotes. */
function rewrite(bytes: Uint8Array, change: (line: string) => string): Uint8Array {
  const cursor = new CsvRows(bytes, NO_DELIMITER.charCodeAt(0));
  const encoder = new TextEncoder();
  const parts: Uint8Array[] = [];
  let text = '';
  while (cursor.next()) {
    text += `${change(cursor.text(0))}\n`;
    if (cursor.line % LINES_PER_PART > 0) continue;
    parts.push(encoder.encode(text));
    text = '';
  }
  return concat([...parts, encoder.encode(text)]);
}

/** Excel, when it expects another separator, puts each line in one cell and saves it in quotes. */
export function unquoteLines(bytes: Uint8Array): Uint8Array | undefined {
  if (bytes[0] !== 0x22) return;
  const sample = rewrite(bytes.subarray(0, SAMPLE_BYTES), String);
  const delimiter = findDelimiter(sample);
  if (!delimiter) return;
  const [{ rows, regular }] = splitBy(sample, [delimiter]);
  // "Lee, Ann" is one value. The last line of the sample may be cut short.
  const isTable = regular >= Math.max(2, rows.length - 1) && !rows[0].some((it) => it[0] === ' ');
  return isTable ? rewrite(bytes, String) : undefined;
}

/** The positions at which columns part: where every line has a gap, or the header's rule has one. */
function findCuts(lines: string[]): number[] {
  const underline = lines.find((line) => isRule(line) && /\S +\S/.test(line));
  const texts = underline ? [underline] : lines.filter((line) => !isRule(line));
  const length = Math.max(...texts.map((line) => line.length));
  const isUsed = (at: number): boolean => texts.some((line) => (line[at] ?? ' ') !== ' ');
  const outline = Array.from({ length }, (_, at) => (isUsed(at) ? 'x' : ' ')).join('');
  const gaps = outline.matchAll(underline ? /(?<=x) +(?=x)/g : /(?<=x) {2,}(?=x)/g);
  // The last space of a gap, since text that is longer than the sample's grows to the right.
  return [...gaps].map((gap) => gap.index + gap[0].length - 1);
}

/** Columns that are lined up with spaces, as text with tabs between them. */
export function splitAligned(bytes: Uint8Array): Uint8Array | undefined {
  const blocks = decodeUtf8(bytes.subarray(0, SAMPLE_BYTES)).split(/\r?\n\s*\n/);
  const lines = blocks
    .map((block) => block.split(/\r\n?|\n/).filter((line) => line.trim()))
    .reduce((longest, block) => (block.length > longest.length ? block : longest));
  const cuts = lines.length > 2 ? findCuts(lines) : [];
  if (cuts.length === 0) return;
  const cellsOf = (line: string): string[] => {
    // A number that is longer than the sample's grows to the left, so a cut moves back to a space.
    const places = cuts.map((cut) => (cut < line.length ? line.lastIndexOf(' ', cut) + 1 : cut));
    return [0, ...places].map((from, at) => line.slice(from, places[at]).trim());
  };
  const quote = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;
  // A title or a note has words where the table has its first gap.
  const isProse = (line: string): boolean => !/ {2}/.test(line) && !!line[cuts[0]]?.trim();
  return rewrite(bytes, (line) => (isProse(line) ? [line] : cellsOf(line)).map(quote).join('\t'));
}
