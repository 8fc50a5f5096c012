import type { ColumnType } from './provider.js';

/** The tables and views that queries may read. It holds no cell value. */
export interface Schema {
  tables: TableSchema[];
}

export interface TableSchema {
  name: string;
  /** The schema that the table is in, where a query has to name it. */
  namespace?: string;
  kind: 'table' | 'view';
  description?: string;
  /** Absent where counting would mean running a query, as for a view. */
  rowCount?: number;
  columns: ColumnSchema[];
  primaryKey: string[];
  foreignKeys: ForeignKey[];
}

export interface ColumnSchema {
  name: string;
  type: ColumnType;
  /** The database does not say what it holds, as for a view's computed column. */
  untyped?: boolean;
  description?: string;
}

/** `columns` of this table point at `references` of `table`, pair by pair. */
export interface ForeignKey {
  columns: string[];
  table: string;
  /** The schema that `table` is in, where a query has to name it. */
  namespace?: string;
  references: string[];
}
