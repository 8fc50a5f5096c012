import { GridRows } from '../table/rows.js';
import type { TableSource } from '../table/table-writer.js';
import { storedTime } from '../values/dates.js';
import type { Cell } from '../values/reading.js';
import type { RecordCell } from './flatten.js';

const DAY = 86_400_000;

const localTime = (date: Date): number => date.getTime() - date.getTimezoneOffset() * 60_000;

/**
 * Dates are stored in UTC. But `new Date('2025-01-31')` and `new Date(2025, 0, 31)` both mean a
 * day, so a column that is all midnights, here or in UTC, becomes a column of days.
 */
function storeDates(rows: RecordCell[][], column: number): void {
  const dated = rows.filter((row) => row[column] instanceof Date);
  const dates = dated.map((row) => row[column] as Date);
  const dayClock = [Number, localTime].find((clock) =>
    dates.every((date) => Number.isNaN(Number(date)) || clock(date) % DAY === 0),
  );
  dates.forEach((date, at) => {
    let text: string | null = null;
    if (!Number.isNaN(Number(date))) {
      text = dayClock ? storedTime(new Date(dayClock(date))).split(' ')[0] : storedTime(date);
    }
    dated[at][column] = text;
  });
}

/** Flattened records as a table. It takes over `rows`. */
export function recordTable(names: string[], rows: RecordCell[][]): TableSource {
  const dateColumns = new Set<number>();
  for (const row of rows) {
    for (let at = 0; at < row.length; at++) if (row[at] instanceof Date) dateColumns.add(at);
  }
  for (const column of dateColumns) storeDates(rows, column);

  // `address: null` in one record and `address: {…}` in another leave an empty column behind.
  const isLeftOver = (name: string, at: number): boolean =>
    names.some((other) => other.startsWith(`${name}.`)) && rows.every((row) => row[at] == null);
  const kept = names.flatMap((name, at) => (isLeftOver(name, at) ? [] : [at]));
  const grid = kept.length < names.length ? rows.map((row) => kept.map((at) => row[at])) : rows;
  return { names: kept.map((at) => names[at]), rows: new GridRows(grid as Cell[][]) };
}
