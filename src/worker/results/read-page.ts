import { limits, memoryLimitText, tooLarge } from '../limits.js';
import { NULL, REAL, type Stored } from '../sqlite/cell.js';
import { range, type Rows } from './rows.js';

export interface DecodedRows {
  values: Stored[][];
  /** For each column, whether SQLite held a cell of it as a real, which 3.0 would not show. */
  hasReals: boolean[];
}

/** The known rows from `start` to `end`, as values. */
export function readPage(rows: Rows, width: number, start: number, end: number): DecodedRows {
  const values: Stored[][] = [];
  const hasReals: boolean[] = [];
  let size = 0;
  rows.read(range(start, Math.min(end, rows.known)), (row) => {
    const cells: Stored[] = [];
    for (let column = 0; column < width; column++) {
      const cell = row.cell(column);
      if (cell.kind === REAL) hasReals[column] = true;
      else if (cell.kind > REAL && cell.kind !== NULL) size += cell.end - cell.start;
      if (size > limits.memory) throw tooLarge(memoryLimitText());
      cells.push(cell.value());
    }
    values.push(cells);
  });
  return { values, hasReals };
}
