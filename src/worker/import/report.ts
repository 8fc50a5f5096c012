import type { ColumnType } from '../../core/database/provider.js';

/** What `load` made of one table. */
export interface TableReport {
  table: string;
  sheet?: string;
  rowCount: number;
  columns: { name: string; type: ColumnType }[];
  notes: ImportNote[];
}

/** A guess that was made, or something that was not loaded as written. */
export interface ImportNote {
  kind: 'ambiguous' | 'skipped' | 'mixed' | 'renamed' | 'encoding';
  column?: string;
  message: string;
}
