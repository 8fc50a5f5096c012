import type { Value } from '../../database/provider.js';
import type { ResultColumn, ResultSet } from '../../database/result-set.js';

/** A whole result, in memory. */
export interface ChartData {
  columns: readonly ResultColumn[];
  rows: Value[][];
}

/** Small enough that receiving one page from the worker does not hold up a frame for long. */
const PAGE_ROWS = 25_000;

/** Handles on one execution have the same `columns`, so a check and a drawing read rows once. */
const alreadyRead = new WeakMap<object, { rows: Value[][]; hasEnded: boolean }>();

/** Reads up to `limit` rows and one more, which shows whether the result is too large. */
export async function readData(
  result: ResultSet,
  limit: number,
  signal?: AbortSignal,
): Promise<ChartData> {
  const { columns } = result;
  let { rows, hasEnded } = alreadyRead.get(columns) ?? { rows: [], hasEnded: false };
  while (!hasEnded && rows.length <= limit) {
    const wanted = Math.min(PAGE_ROWS, limit + 1 - rows.length);
    const page = await result.getRows(rows.length, wanted, { signal });
    rows = rows.concat(page);
    hasEnded = page.length < wanted;
  }
  alreadyRead.set(columns, { rows, hasEnded });
  return { columns, rows };
}

/** The cells of one column, from top to bottom. */
export function cellsOf(data: ChartData, name: string): Value[] {
  const index = data.columns.findIndex((column) => column.name === name);
  return data.rows.map((row) => row[index] ?? null);
}

/** The names in a role that takes one column or several. */
export function namesIn(role: string | string[] | undefined): string[] {
  return role === undefined ? [] : [role].flat();
}

const DECIMAL = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

/** NaN for a cell that has no place on a scale. Text counts, since `printf` returns it. */
export function toNumber(cell: Value): number {
  const isNumeric = typeof cell === 'string' ? DECIMAL.test(cell) : typeof cell !== 'object';
  const number = isNumeric ? Number(cell) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

export function numbersOf(data: ChartData, name: string): number[] {
  return cellsOf(data, name).map(toNumber);
}

export function hasNumberType(column: ResultColumn): boolean {
  return column.type === 'integer' || column.type === 'real';
}

const ISO_TIME =
  /^(\d{4}-(?:0[1-9]|1[0-2]))(-\d\d)?(?:[ T](\d\d)(:\d\d(?::\d\d(?:\.\d+)?)?)?(Z|[-+]\d\d:\d\d)?)?$/;

/** Milliseconds, or NaN. A time with no zone is read as UTC, so that no zone ever shifts it. */
export function toTime(cell: Value): number {
  if (cell instanceof Date) return cell.getTime();
  const match = typeof cell === 'string' && ISO_TIME.exec(cell);
  if (!match) return NaN;
  const [, month, day = '-01', hour = '00', rest = ':00', zone = 'Z'] = match;
  return Date.parse(`${month}${day}T${hour}${rest}${zone}`);
}

/** Equal for cells that are the same category. NULL and the text "null" are not. */
export function keyOf(cell: Value): string {
  if (cell === null) return '';
  return `:${cell instanceof Date ? cell.getTime() : cell}`;
}

/** The row numbers of each distinct cell, in the order first seen. */
export function groupRows(cells: readonly Value[]): number[][] {
  const groups = new Map<string, number[]>();
  cells.forEach((cell, row) => {
    const key = keyOf(cell);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  });
  return [...groups.values()];
}
