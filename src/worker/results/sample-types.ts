import { inferType } from '../../core/database/column-types.js';
import type { ColumnType } from '../../core/database/provider.js';
import type { Stored } from '../sqlite/cell.js';
import { readPage } from './read-page.js';
import type { Rows } from './rows.js';

/** The rows that come with the opening of a result. */
export const FIRST_PAGE = 200;

// Types go by up to a thousand rows, or by fewer where those would hold up the first page. A
// column that has shown neither a value nor a declared type is worth a longer look.
const SAMPLE = { rows: 1000, ms: 20 };
const SEARCH = { rows: 100_000, ms: 250 };

/** Reads the start of a result, and settles its columns' types. */
export function sampleTypes(
  rows: Rows,
  declared: (ColumnType | undefined)[],
): { types: ColumnType[]; firstPage: Stored[][] } {
  rows.advance(FIRST_PAGE, Infinity);
  const started = performance.now();
  rows.advance(SAMPLE.rows, started + SAMPLE.ms);

  const samples = declared.map((): Stored[] => []);
  const hints = [...declared];
  const isUnknown = (column: number) => !hints[column] && samples[column].length === 0;
  let seen = 0;
  const sampleNext = (isWanted: (column: number) => boolean) => {
    const { values, hasReals } = readPage(rows, declared.length, seen, seen + SAMPLE.rows);
    seen += values.length;
    samples.forEach((_, column) => {
      if (!isWanted(column)) return;
      samples[column] = values.map((row) => row[column]).filter((cell) => cell !== null);
      if (hasReals[column]) hints[column] = 'real';
    });
    return values;
  };

  const firstPage = sampleNext(() => true).slice(0, FIRST_PAGE);
  const until = started + SEARCH.ms;
  while (hints.some((_, column) => isUnknown(column))) {
    if (seen >= SEARCH.rows || performance.now() > until) break;
    rows.advance(seen + SAMPLE.rows, until);
    if (sampleNext(isUnknown).length === 0) break;
  }
  return { types: samples.map((cells, column) => inferType(hints[column], cells)), firstPage };
}
