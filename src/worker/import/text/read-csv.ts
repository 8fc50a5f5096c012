import type { ImportNote } from '../report.js';
import { importTables, type Imported, type Job } from '../table/import-tables.js';
import { CsvRows } from './csv-rows.js';
import { findDelimiter, isSpaced } from './delimiter.js';
import { decodeUtf8 } from './utf8.js';

/** Excel's way for a file to state its delimiter. */
const SEP_LINE = /^"?sep=([ -~\t])"?[,;\t]*(?:\r\n?|\n)/i;

/** Old programs end a file with Ctrl-Z, and some pad it with zeros. */
function trimEnd(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (bytes[end - 1] === 0x1a || bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}

/** Imports delimited text that is UTF-8 already. `notes` go into the table's report. */
export function readCsv(bytes: Uint8Array, job: Job, notes: ImportNote[]): Imported {
  const file = trimEnd(bytes);
  const stated = SEP_LINE.exec(decodeUtf8(file.subarray(0, 256)));
  // The line stays as a blank one, so that row numbers are those of the file.
  if (stated) file.fill(0x20, 0, stated[0].search(/[\r\n]/));
  const delimiter = job.options.delimiter ?? stated?.[1] ?? findDelimiter(file);
  const rows = new CsvRows(file, delimiter.charCodeAt(0), isSpaced(file, delimiter));
  const imported = importTables([{ rows, delimiter, notes }], job, file.length * 1.5);
  const { cutLine, strayLine } = rows.faults;
  if (cutLine) {
    throw new Error(
      `It looks truncated: it ends inside a quoted value, in row ${cutLine}. ` +
        'Download or export it again.',
    );
  }
  if (strayLine) {
    imported.reports[0].notes.push({
      kind: 'ambiguous',
      message: `Stray quotation marks, first in row ${strayLine}, were kept as part of the text.`,
    });
  }
  return imported;
}
