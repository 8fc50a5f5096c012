// An import worker serves one load and is then ended, so these few messages are all it needs.
import type { RecordCell } from './json/flatten.js';
import type { ImportOptions } from './options.js';
import type { Container } from './sniff.js';
import type { Imported } from './table/import-tables.js';

export type FileContent = Blob | Uint8Array<ArrayBuffer>;

/** A file, or the column names of the rows that were sent before. */
export type ImportInput =
  { file: FileContent; container: Container; awaitsRoom?: boolean } | { names: string[] };

export type ImportRequest =
  | { rows: RecordCell[][] }
  /** Memory for the tables. It follows an input that has `awaitsRoom`. */
  | { room: ArrayBuffer }
  | { input: ImportInput; name: string; options: ImportOptions };

/** The tables, or else the file's bytes, which need a reader that this worker does not have. */
export type ImportOutcome = Imported | { declined: Uint8Array<ArrayBuffer> };

export type ImportReply = { fraction: number } | { error: string } | ImportOutcome;

export async function bytesOf(file: FileContent): Promise<Uint8Array<ArrayBuffer>> {
  if (file instanceof Uint8Array) return file;
  const buffer = await file.arrayBuffer().catch((cause: unknown) => {
    throw new Error('It cannot be read. It may be a folder, or have changed since it was chosen.', {
      cause,
    });
  });
  return new Uint8Array(buffer);
}
