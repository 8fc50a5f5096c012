import { importTables, type Imported, type Job } from '../table/import-tables.js';
import type { TableSource } from '../table/table-writer.js';
import type { CsvRows } from './csv-rows.js';

/** Imports delimited text of `size` bytes, and reports what was wrong with its quotes or its end. */
export function readCsv(source: TableSource & { rows: CsvRows }, size: number, job: Job): Imported {
  const imported = importTables([source], job, size * 1.5);
  const [{ notes }] = imported.reports;
  const { cutLine, strayLine, shortLine } = source.rows.faults;
  if (cutLine) {
    throw new Error(
      `It looks truncated: it ends inside a quoted value, in row ${cutLine}. ` +
        'Download or export it again.',
    );
  }
  if (strayLine) {
    notes.push({
      kind: 'ambiguous',
      message: `Stray quotation marks, first in row ${strayLine}, were kept as part of the text.`,
    });
  }
  if (shortLine) {
    notes.push({
      kind: 'ambiguous',
      message: `The file ends in the middle of row ${shortLine}. It may be truncated.`,
    });
  }
  return imported;
}
