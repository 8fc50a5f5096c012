import type { ColumnType, Value } from '../../../core/database/provider.js';

/** The kinds of file that a grid can export. */
export type GridExportFormat = 'csv' | 'json' | 'xlsx';

export interface GridExportOptions {
  /** Ends the export, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each batch, with the rows written so far and the rows in all. */
  onProgress?(done: number, total: number): void;
}

/** An Excel sheet has 1,048,576 rows, and the header takes one. */
export const XLSX_MAX_ROWS = 1_048_575;

export interface ExportColumn {
  /** The column's place in a row of the result. */
  index: number;
  name: string;
  /** The name, made distinct. */
  key: string;
  type: ColumnType;
  width: number;
}

/** Builds one file from batches of rows. */
export interface FileWriter {
  write(rows: Value[][]): void;
  finish(): Blob;
}
