// An import worker serves one load and is then ended, so these few messages are all it needs.
import type { RecordCell } from './json/flatten.js';
import type { ImportOptions } from './options.js';
import type { Container } from './sniff.js';
import type { Imported } from './table/import-tables.js';

/** A file, or the column names of the rows that were sent before. */
export type ImportInput = { file: Blob; container: Container } | { names: string[] };

export type ImportRequest =
  { rows: RecordCell[][] } | { input: ImportInput; name: string; options: ImportOptions };

/** With nothing `imported`, the file needs a reader that this worker does not have. */
export type ImportReply =
  { fraction: number } | { imported: Imported | undefined } | { error: string };
