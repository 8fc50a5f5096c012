import type { ColumnType } from '../../core/database/provider.js';
import type { ImportOptions } from './options.js';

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
  /** Other ways to read the file. To take one, load it again with these options added. */
  alternatives?: { label: string; options: ImportOptions }[];
}
