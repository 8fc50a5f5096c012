import type { ImportNote } from '../report.js';
import type { Imported, Job } from '../table/import-tables.js';
import { counted } from '../table/phrases.js';
import { findDelimiter } from './delimiter.js';
import { findRareDelimiter, NO_DELIMITER, splitAligned, unquoteLines } from './one-column.js';
import { findPrint, PrintedRows } from './printed-rows.js';
import { readCsv } from './read-csv.js';
import { decodeUtf8 } from './utf8.js';

/** Excel's way for a file to state its delimiter. */
const SEP_LINE = /^"?sep=([ -~\t])"?[,;\t]*(?:\r\n?|\n)/i;

/** Old programs end a file with Ctrl-Z, and some pad it with zeros. */
function trimEnd(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (bytes[end - 1] === 0x1a || bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}

function reshapedNote(message: string): ImportNote {
  const alternatives = [{ label: 'Keep one column', options: { delimiter: '\x1f' } }];
  return { kind: 'ambiguous', message, alternatives };
}

/** The text to split, which may be a rewritten one, and the character to split it at. */
function findFields(file: Uint8Array, notes: ImportNote[]): [Uint8Array, string] {
  const delimiter = findDelimiter(file) ?? findRareDelimiter(file);
  if (delimiter) return [file, delimiter];
  const unquoted = unquoteLines(file);
  if (unquoted) {
    notes.push(reshapedNote('Each line was one quoted value. It was split into columns.'));
    return [unquoted, findDelimiter(unquoted) ?? NO_DELIMITER];
  }
  const aligned = splitAligned(file);
  if (!aligned) return [file, NO_DELIMITER];
  notes.push(reshapedNote('The columns were told apart by how they line up.'));
  return [aligned, '\t'];
}

/** Imports text in columns, however it was saved or printed. It must be UTF-8 already. */
export function readDelimited(text: Uint8Array, job: Job, notes: ImportNote[]): Imported {
  const file = trimEnd(text);
  const stated = SEP_LINE.exec(decodeUtf8(file.subarray(0, 256)));
  // The line stays as a blank one, so that row numbers are those of the file.
  if (stated) file.fill(0x20, 0, stated[0].search(/[\r\n]/));
  const given = job.options.delimiter ?? stated?.[1];
  const [bytes, delimiter] = given ? [file, given] : findFields(file, notes);
  const print = findPrint(bytes, delimiter);
  const rows = new PrintedRows(bytes, delimiter.charCodeAt(0), print);
  const { rules } = print;
  const imported = readCsv({ rows, delimiter, notes, rules }, bytes.length, job);
  if (rules.size > 0) {
    const message = `Skipped ${counted(rules.size, 'ruled line')}, first in row ${[...rules][0]}.`;
    imported.reports[0].notes.push({ kind: 'skipped', message });
  }
  return imported;
}
