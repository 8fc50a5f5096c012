import type { TableSchema } from '../../core/database/schema.js';
import type { TableReport } from '../import/report.js';

/** A report on a table about which no guess had to be made. */
export function plainReport({ name, rowCount = 0, columns }: TableSchema): TableReport {
  return {
    table: name,
    rowCount,
    columns: columns.map((column) => ({ name: column.name, type: column.type })),
    notes: [],
  };
}
