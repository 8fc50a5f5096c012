import { readText } from '../values/reading.js';
import { compare, textOf, type Body, type ShapedRow } from './row-shapes.js';

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|totaal|totale|sum(?:me)?|gesamt(?:summe)?|合計|合计)\s*:?$/i;
const REMARK = new RegExp(
  '^(?:[*†#©`]|\\(?\\d+ (?:rows?|records?)\\b|(?:sources?|notes?|quelle|fuente)\\s*(?::|\\d|$)|' +
    '(?:generated|exported|printed|created|downloaded|last updated) (?:on|at|by|from|\\d)|' +
    '(?:end of|closing balance|ending balance|copyright)\\b|(?:page|total\\b.*) \\d)',
  'i',
);

const firstText = (row: ShapedRow): string =>
  String(row.cells[row.kinds.findIndex((kind) => kind !== 'blank')]).trim();

export function isTotal(row: ShapedRow): boolean {
  return TOTAL.test(firstText(row)) && row.kinds.includes('number');
}

/** A sum amid the rows, as in a report that is grouped: "Total for Ann", "North Total". */
export function isSubtotal(row: ShapedRow, body: Body): boolean {
  const isNamed = /^(?:sub-?)?total\b|\btotal$/i.test(firstText(row)) || isTotal(row);
  return isNamed && row.filled < body.filled && row.kinds.includes('number');
}

/** Whether a number in the row is at least the sum of those above it, as a total's would be. */
function addsUp(row: ShapedRow, above: ShapedRow[]): boolean {
  const amount = ({ cells }: ShapedRow, column: number): number => {
    const reading = readText(String(cells[column]));
    return reading.kind === 'number' ? reading.point || reading.comma || 0 : 0;
  };
  // Where several rows say "Total", it is one of the categories.
  if (above.length < 2 || above.some(isTotal)) return false;
  return row.cells.some((_, column) => {
    const sum = above.reduce((total, other) => total + amount(other, column), 0);
    return sum !== 0 && amount(row, column) / sum > 0.999;
  });
}

/** Which cells are filled, and with what. */
const shapeOf = (row: ShapedRow): string => row.kinds.join();

/**
 * The index in `tail` of the first note below the table, or its length if there is none. A short
 * row alone proves nothing, since data has them too: a note must also differ in some other way.
 * `head` holds the table's first rows, which in a small file are the same as its last.
 */
export function findFooter(tail: ShapedRow[], head: ShapedRow[], body: Body): number {
  const isSparse = (row: ShapedRow): boolean => row.filled <= body.filled / 2;
  const isPlainData = (row: ShapedRow, at: number): boolean => {
    const { fits, clashes } = compare(row, body);
    const isOdd = clashes > 0 || row.followsGap || row.filled < body.filled;
    const isOddTotal = isTotal(row) && (isOdd || addsUp(row, tail.slice(0, at)));
    const isRemark = row.followsGap && REMARK.test(textOf(row));
    return !isSparse(row) && !isOddTotal && !isRemark && (clashes === 0 || fits > clashes);
  };
  const doubtful = tail.findLastIndex(isPlainData) + 1;
  if (doubtful === tail.length) return doubtful;
  const data = [...head.filter((row) => row.line < tail[0].line), ...tail.slice(0, doubtful)];
  if (data.length === 0) return tail.length;
  const shapes = new Set(data.map(shapeOf));
  const hasGaps = data.filter((row) => row.followsGap).length > data.length / 4;

  const isProse = (row: ShapedRow): boolean => {
    const column = row.kinds.indexOf('text');
    // Further right, it could be the one filled cell of a row in a table that has such rows.
    if (column !== 0 && (data.length < 3 || data.some(isSparse))) return false;
    const longest = Math.max(...data.map(({ cells }) => String(cells[column] ?? '').length));
    const text = String(row.cells[column] ?? '');
    return text.length > 1.5 * longest && (text.split(' ').length > 4 || /\w: /.test(text));
  };
  const isWords = (row: ShapedRow): boolean => isSparse(row) && compare(row, body).fits === 0;

  for (let at = doubtful; at < tail.length; at++) {
    const row = tail[at];
    const { clashes } = compare(row, body);
    if (isTotal(row)) return at;
    const isRemark = REMARK.test(textOf(row)) && row.kinds.some((kind) => kind !== 'placeholder');
    if (isRemark && (isSparse(row) || row.followsGap)) return at;
    if (shapes.has(shapeOf(row))) continue;
    if (row.followsGap && !hasGaps && (clashes > 0 || row.kinds.includes('text'))) return at;
    if (isSparse(row) && isProse(row)) return at;
    // Words where numbers or dates belong, here or further down in the same block of words.
    for (let next = at; next < tail.length && isWords(tail[next]); next++) {
      if (next > at && tail[next].followsGap) break;
      if (compare(tail[next], body).clashes > 0) return at;
    }
  }
  return tail.length;
}
