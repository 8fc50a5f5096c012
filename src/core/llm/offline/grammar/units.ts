// "Longer than 5 minutes", where a column's name says that it holds another unit of time.
import { mentions, type Column } from '../vocabulary/catalog.js';
import { singular } from '../vocabulary/words.js';
import type { Cursor } from './cursor.js';

const MILLISECONDS = new Map([
  ['millisecond', 1],
  ['second', 1000],
  ['minute', 60_000],
  ['hour', 3_600_000],
]);

/** Takes the unit after a number, if there is one, and gives the number in the column's unit. */
export function inUnitOf(cursor: Cursor, column: Column, number: number): number {
  const typed = MILLISECONDS.get(singular(cursor.peek()?.text.toLowerCase() ?? ''));
  const stored = [...MILLISECONDS].find(([unit]) => mentions(column, unit))?.[1];
  if (!typed || !stored) return number;
  cursor.at++;
  return (number * typed) / stored;
}
