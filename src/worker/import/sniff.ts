/** The formats that have a reader of their own. `text` is CSV and JSON, gzipped or not. */
export type Container = 'text' | 'excel' | 'parquet' | 'sqlite';

/** `sniff` needs no more of a file than this. */
export const SNIFF_BYTES = 100;

/* eslint-disable no-control-regex -- signatures are binary */
const SIGNATURES: [RegExp, Container][] = [
  [/^SQLite format 3\0/, 'sqlite'],
  // The second is the old Office container: an .xls, or an encrypted .xlsx. Its reader tells which.
  [/^PK(?:\x03\x04|\x05\x06)|^\xd0\xcf\x11\xe0/, 'excel'],
  [/^PAR[1E](?![ -~\t\r\n]{4})/, 'parquet'],
];

const OTHERS: [RegExp, string][] = [
  [/^%PDF-/, 'a PDF document. Export the data as CSV or .xlsx'],
  [/^\x89PNG|^\xff\xd8\xff|^GIF8[79]a/, 'a picture, not a data file'],
  [/^7z\xbc\xaf|^Rar!\x1a|^BZh\d1AY|^\xfd7zXZ|^\x28\xb5\x2f\xfd/, 'an archive. Unpack it first'],
  [/^Salted__|^age-encryption|^-----BEGIN PGP MESSAGE/, 'encrypted. Decrypt it first'],
  [/^\x09[\0\x02\x04\x08][\x04-\x10]\0[\0-\x07]/, 'an old Excel file (.xls). Save it as .xlsx'],
  [/^\xff\xfe\0\0|^\0\0\xfe\xff/, 'UTF-32 text. Save it as UTF-8'],
];

/** Tells a file's format by its first bytes, and refuses what is plainly not a table. */
export function sniff(bytes: Uint8Array): Container {
  if (bytes.length === 0) throw new Error('It is empty (0 bytes).');
  const head = String.fromCharCode(...bytes.subarray(0, SNIFF_BYTES));
  const other = OTHERS.find(([signature]) => signature.test(head));
  if (other) throw new Error(`It is ${other[1]}.`);
  return SIGNATURES.find(([signature]) => signature.test(head))?.[1] ?? 'text';
}
