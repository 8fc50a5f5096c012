import { importTables, type Imported, type Job } from '../table/import-tables.js';
import type { RecordCell } from './flatten.js';
import { recordTable } from './record-table.js';

/** Imports an array of objects that the page has flattened. */
export function readRecords(names: string[], rows: RecordCell[][], job: Job): Imported {
  return importTables([recordTable(names, rows)], job, rows.length * names.length * 8);
}
