import { isBlank } from '../values/reading.js';
import { compare, textOf, type Body, type ShapedRow } from './row-shapes.js';

/** After this many rows of data the table has begun, and a row of words is only an odd row. */
const SURELY_DATA = 12;

/** Whether the row's numbers count up or down as headings do: 2019, 2020… or Name, 1, 2, 3. */
function isSeries(row: ShapedRow, below: ShapedRow | undefined): boolean {
  const columns = row.kinds.flatMap((kind, column) => (kind === 'number' ? [column] : []));
  const numbers = columns.map((column) => Number(row.cells[column]));
  const isYear = (value: unknown): boolean => /^(19|20)\d\d$/.test(String(value));
  if (numbers.length < 2 || row.kinds.includes('date')) return false;
  const step = Math.sign(numbers[1] - numbers[0]);
  if (numbers.every(isYear)) {
    const isOrdered = numbers.slice(1).every((year, at) => (year - numbers[at]) * step > 0);
    return isOrdered && !columns.every((column) => isYear(below?.cells[column]));
  }
  const counts = numbers.length > 3 && numbers.every((value, at) => value === numbers[0] + at);
  return counts && numbers[0] <= 1 && row.kinds[0] !== 'number';
}

/** Whether the row reads as headings over the columns that are not text. */
function isLabels(row: ShapedRow, below: ShapedRow | undefined, body: Body): boolean {
  const { fits, clashes } = compare(row, body);
  if (fits === 0) return clashes > 0;
  if (isSeries(row, below)) return true;
  // A heading may be a whole number, but it is not an amount or a date above others like it.
  const isData = row.kinds.some(
    (kind, at) => kind === body.kinds[at] && !/^\d{1,4}$/.test(String(row.cells[at])),
  );
  return clashes >= fits && (!isData || clashes > 2 * fits);
}

/** In a table of text alone, only a few things give away a first row that is data. */
function looksLikeData(row: ShapedRow, rest: ShapedRow[]): boolean {
  if (rest.length === 0) return !row.kinds.includes('text') || row.kinds.includes('date');
  return row.cells.some((cell) => /^(?:\S+@\S+\.\w+|https?:\/\/\S+)$/.test(String(cell)));
}

/** The index of the table's first row, which is its header if it has one. */
export function findStart(rows: ShapedRow[], body: Body): number {
  const hasTypes = body.kinds.some(Boolean);
  let start = 0;
  let dataRows = 0;
  for (let at = 1; at < rows.length && dataRows < SURELY_DATA; at++) {
    const [best, row] = [rows[start], rows[at]];
    const isTitle = best.filled <= row.filled / 2;
    const isFuller = row.filled > best.filled;
    const isFull = row.filled > body.filled / 2;
    const hasMore = at < rows.length - 1;
    const bestIsLabels = isLabels(best, rows[start + 1], body);
    let isBetter: boolean;
    if (!hasTypes) {
      const isWords = !row.kinds.some((kind) => kind === 'number' || kind === 'date');
      const isCaption = /:(\s|$)/.test(textOf(best)) && row.filled >= best.filled;
      const isSetOff = row.followsGap && (isFuller || isCaption) && hasMore;
      isBetter = isWords && ((isTitle && (hasMore || best.cells.length === 1)) || isSetOff);
    } else if (isLabels(row, rows[at + 1], body)) {
      // Equal rows of labels are two tables, or a header that repeats: the first one stands,
      // unless it heads only a short summary.
      const isSecondBlock =
        row.followsGap && isFull && dataRows <= 2 && rows.length - at > at - start;
      const isCaption = /:(\s|$)/.test(textOf(best)) && isFull && dataRows === 0;
      isBetter =
        hasMore &&
        textOf(row) !== textOf(best) &&
        (isTitle ||
          isSecondBlock ||
          isCaption ||
          (isFuller && (dataRows === 0 || row.followsGap)) ||
          (isFull && !bestIsLabels && (dataRows === 0 || row.followsGap)));
    } else {
      // A title above a table with no header. One heading over a nameless index is not a title.
      isBetter =
        best.filled === 1 && row.filled > 2 && dataRows === 0 && compare(best, body).fits === 0;
    }
    const { fits, clashes } = compare(row, body);
    if (isBetter) [start, dataRows] = [at, 0];
    else if (isFull && (!hasTypes || fits > clashes)) dataRows++;
  }
  return start;
}

/** Whether the first of `rows` names the columns, and whether that is certain. */
export function judgeHeader(rows: ShapedRow[], body: Body): { is: boolean; isSure: boolean } {
  const [first, ...rest] = rows;
  const { fits } = compare(first, body);
  if (isLabels(first, rest[0], body))
    return { is: true, isSure: fits === 0 || isSeries(first, rest[0]) };
  const is = fits === 0 && !looksLikeData(first, rest);
  return { is, isSure: is };
}

/**
 * The header's names. Spreadsheets often have a row of groups above it, each group spanning its
 * columns. That row is used when the header cannot tell its columns apart without it.
 */
export function headings(
  header: ShapedRow,
  above?: ShapedRow,
): { names: string[]; usesAbove: boolean } {
  const texts = (row: ShapedRow): string[] =>
    row.cells.map((cell) => (isBlank(cell) ? '' : String(cell).trim()));
  const names = texts(header);
  if (!above || above.line !== header.line - 1 || above.filled < 2)
    return { names, usesAbove: false };
  const groups = texts(above);
  const repeats = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  let group = '';
  const joined = names.map((name, column) => {
    group = groups[column] || group;
    if (name === '') return groups[column] ?? '';
    return repeats(name) ? `${group} ${name}`.trim() : name;
  });
  const usesAbove = joined.some((name, column) => name !== names[column]);
  return { names: usesAbove ? [...joined, ...groups.slice(names.length)] : names, usesAbove };
}
