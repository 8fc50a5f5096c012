import type { RecordWriter } from '../sqlite/record.js';
import { isBlank, type Cell } from '../values/reading.js';
import type { ColumnWriter } from './column-writer.js';

/** A cursor over the rows of a text file, a sheet or a list of records. */
export interface Rows {
  /** Moves to the next row. Returns false at the end. */
  next(): boolean;
  /** The row's number in its file or sheet, from 1. */
  readonly line: number;
  /** How many cells the row has up to its last filled one: 0 for a blank row. */
  readonly width: number;
  /** How many blank cells the row starts with. */
  readonly indent: number;
  /** How much has been read, from 0 to 1. */
  readonly fraction: number;
  /** Whether so little is left that it can all be searched for notes below the table. */
  readonly isNearEnd: boolean;
  cells(): Cell[];
  /** Whether the row is the same as the one that `other`, a fork of this cursor, is on. */
  repeats(other: this): boolean;
  /** Hands each column its cell, starting from the cell at `first`. */
  write(columns: ColumnWriter[], record: RecordWriter, first: number): void;
  /**
   * Writes the next row without the cost of `next`, if it is surely data, and returns true if that
   * is all of it. Otherwise the row is left for `next`, and `written` says how much of it is done.
   */
  writeNext?(columns: ColumnWriter[], record: RecordWriter, header?: this): boolean;
  /** How many cells `writeNext` has written of a row that has more than there are columns. */
  readonly written?: number;
  /** A cursor of its own, whose first `next` gives the row that this one is on, if any. */
  fork(): Rows;
}

/** Rows that are held in memory. An array of arrays is one. */
export interface Grid {
  readonly length: number;
  at(index: number): Cell[] | undefined;
}

export class GridRows implements Rows {
  width = 0;
  line: number;
  private readonly grid: Grid;
  private row: Cell[] = [];

  constructor(grid: Grid, line = 0) {
    this.grid = grid;
    this.line = line;
  }

  get indent(): number {
    return this.row.findIndex((cell) => !isBlank(cell));
  }

  get fraction(): number {
    return this.line / this.grid.length;
  }

  get isNearEnd(): boolean {
    return this.grid.length - this.line < 200;
  }

  next(): boolean {
    if (this.line >= this.grid.length) return false;
    this.row = this.grid.at(this.line++) ?? [];
    this.width = this.row.length;
    while (this.width > 0 && isBlank(this.row[this.width - 1])) this.width--;
    return true;
  }

  cells(): Cell[] {
    return Array.from({ length: this.width }, (_, index) => this.row[index] ?? null);
  }

  repeats(other: this): boolean {
    return this.width === other.width && other.row.every((cell, at) => cell === this.row[at]);
  }

  write(columns: ColumnWriter[], record: RecordWriter, first: number): void {
    for (let at = 0; at < columns.length; at++) {
      columns[at].add(this.row[first + at] ?? null, record);
    }
  }

  fork(): Rows {
    return new GridRows(this.grid, Math.max(0, this.line - 1));
  }
}
