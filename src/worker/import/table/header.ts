import { isBlank } from '../values/reading.js';
import { compare, textOf, type Body, type ShapedRow } from './row-shapes.js';

/** After this many rows of data the table has begun, and a row of words is only an odd row. */
const SURELY_DATA = 12;

const numberColumns = (row: ShapedRow): number[] =>
  row.kinds.flatMap((kind, column) => (kind === 'number' ? [column] : []));

const isYear = (cell: unknown): boolean => /^\s*(19|20)\d\d\s*$/.test(String(cell));

/** Whether the row's numbers are years that head columns of other numbers. */
function isYears(row: ShapedRow, below: ShapedRow | undefined): boolean {
  const columns = numberColumns(row);
  const allYears = (it?: ShapedRow): boolean =>
    columns.every((column) => isYear(it?.cells[column]));
  const isOver = columns.some(
    (column) => below?.kinds[column] === 'number' && !isYear(below.cells[column]),
  );
  return columns.length > 1 && !row.kinds.includes('date') && allYears(row) && isOver;
}

/** `Name, 1, 2, 3, 4`, as over the days of a month. */
function isCounting(row: ShapedRow): boolean {
  const numbers = numberColumns(row).map((column) => Number(row.cells[column]));
  return (
    row.kinds[0] !== 'number' && numbers.length > 3 && numbers.every((it, at) => it === at + 1)
  );
}

/** Whether the row reads as headings over the columns that are not text. */
function isLabels(row: ShapedRow, below: ShapedRow | undefined, body: Body): boolean {
  const { fits, clashes } = compare(row, body);
  if (fits === 0) return clashes > 0;
  if (isYears(row, below)) return true;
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

/** A row that is weighed against the best start so far. */
interface Rival {
  best: ShapedRow;
  row: ShapedRow;
  /** How many rows of data stand between the two. */
  dataRows: number;
  /** More rows follow the rival than stand between the two. */
  headsMore: boolean;
  isLast: boolean;
}

/** As in "Account: 12345". */
const isCaption = (row: ShapedRow): boolean => /:(\s|$)/.test(textOf(row));

/** Among words alone, a header shows only by being wider than what is above it, or set off. */
function beatsInText({ best, row, isLast }: Rival): boolean {
  if (row.kinds.some((kind) => kind === 'number' || kind === 'date')) return false;
  if (best.filled <= row.filled / 2) return !isLast || best.cells.length === 1;
  const isWider = row.filled > best.filled || (row.filled === best.filled && isCaption(best));
  return row.followsGap && isWider && !isLast;
}

function beatsAsLabels(rival: Rival, bestIsLabels: boolean, body: Body): boolean {
  const { best, row, dataRows } = rival;
  if (rival.isLast || textOf(row) === textOf(best)) return false;
  if (best.filled <= row.filled / 2) return true;
  // In the midst of data, a row of words is only an odd row.
  if (dataRows > 0 && !row.followsGap) return false;
  if (row.filled > best.filled) return true;
  // Of two rows of labels the first stands, unless it heads only a short summary.
  const followsSummary = row.followsGap && dataRows <= 2 && rival.headsMore;
  return row.filled > body.filled / 2 && (!bestIsLabels || followsSummary || isCaption(best));
}

/** Data with no header may have a title too. One heading over a later column is not a title. */
function beatsAsData({ best, row, dataRows }: Rival, body: Body): boolean {
  const isTitle = best.filled === 1 && (best.cells.length === 1 || row.followsGap);
  return isTitle && row.filled > 2 && dataRows === 0 && compare(best, body).fits === 0;
}

/** The index of the table's first row, which is its header if it has one. */
export function findStart(rows: ShapedRow[], body: Body): number {
  const hasTypes = body.kinds.some(Boolean);
  const isLabelsAt = (at: number): boolean => isLabels(rows[at], rows[at + 1], body);
  let start = 0;
  let dataRows = 0;
  for (let at = 1; at < rows.length && dataRows < SURELY_DATA; at++) {
    const row = rows[at];
    const below = rows.length - 1 - at;
    const rival = {
      best: rows[start],
      row,
      dataRows,
      headsMore: below >= at - start,
      isLast: below === 0,
    };
    let isBetter: boolean;
    if (!hasTypes) isBetter = beatsInText(rival);
    else if (isLabelsAt(at)) isBetter = beatsAsLabels(rival, isLabelsAt(start), body);
    else isBetter = beatsAsData(rival, body);
    const { fits, clashes } = compare(row, body);
    if (isBetter) [start, dataRows] = [at, 0];
    else if (row.filled > body.filled / 2 && (!hasTypes || fits > clashes)) dataRows++;
  }
  return start;
}

/** Whether the first of `rows` names the columns, and whether that is certain. */
export function judgeHeader(rows: ShapedRow[], body: Body): { is: boolean; isSure: boolean } {
  const [first, ...rest] = rows;
  const { fits } = compare(first, body);
  if (isLabels(first, rest[0], body))
    return { is: true, isSure: fits === 0 || isYears(first, rest[0]) };
  if (isCounting(first)) return { is: true, isSure: false };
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

/** Whether the row under the header gives units, such as `kg` or `(€)`, rather than data. */
export function isUnits(row: ShapedRow, body: Body): boolean {
  const texts = row.cells.map((cell) => String(cell ?? '').trim());
  const isMarked = (text: string): boolean => /^(?:[([].*[)\]]|[%\p{Sc}°].{0,5})$/u.test(text);
  const isUnit = (text: string, column: number): boolean =>
    row.kinds[column] === 'text'
      ? isMarked(text) || (!!body.kinds[column] && text.length <= 10)
      : text === '' || text === '-';
  return texts.every(isUnit) && compare(row, body).clashes >= (texts.some(isMarked) ? 1 : 2);
}
