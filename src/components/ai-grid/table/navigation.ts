import type { PlacedColumn } from '../columns/column-layout.js';
import { clamp } from '../scroll/scroll-map.js';
import { GROUP_ROW, HEADER_ROW, type Place } from './table-model.js';

export interface Bounds {
  columns: readonly PlacedColumn[];
  rowCount: number;
  rowsPerPage: number;
  isRightToLeft: boolean;
}

/** The cell that a key leads to, as in the ARIA grid pattern. `undefined` for any other key. */
export function navigate(
  { row, column }: Place,
  key: string,
  toEdge: boolean,
  { columns, rowCount, rowsPerPage, isRightToLeft }: Bounds,
): Place | undefined {
  // A group header is one cell, however many columns it spans.
  const span = (row === GROUP_ROW && columns[column].span) || { first: column, last: column };
  const firstRow = Math.min(row, 0);

  if (key === (isRightToLeft ? 'ArrowLeft' : 'ArrowRight')) {
    column = toEdge ? Infinity : span.last + 1;
  } else if (key === (isRightToLeft ? 'ArrowRight' : 'ArrowLeft')) {
    column = toEdge ? 0 : span.first - 1;
  } else if (key === 'ArrowDown') {
    row = toEdge ? Infinity : row + 1;
  } else if (key === 'ArrowUp') {
    row = toEdge ? firstRow : row - 1;
  } else if (key === 'PageDown') {
    row += rowsPerPage;
  } else if (key === 'PageUp') {
    row = Math.max(firstRow, row - rowsPerPage);
  } else if (key === 'Home' || key === 'End') {
    column = key === 'Home' ? 0 : Infinity;
    if (toEdge) row = column;
  } else {
    return undefined;
  }
  column = clamp(column, 0, columns.length - 1);
  return { row: clamp(row, columns[column].span ? GROUP_ROW : HEADER_ROW, rowCount - 1), column };
}
