import type { ImportNote } from '../report.js';
import { importTables, partOf, type Imported, type Job } from '../table/import-tables.js';
import { counted, quoted } from '../table/phrases.js';
import { GridRows } from '../table/rows.js';
import type { TableSource } from '../table/table-writer.js';
import { SharedStrings, SheetCells } from './sheet-cells.js';
import { readWorkbook } from './workbook.js';
import { readXml } from './xml.js';
import { Zip } from './zip.js';

/** The share of the time that goes into reading the XML. */
const XML_SHARE = 0.85;

/** An encrypted .xlsx is wrapped in the container of the old format. Its parts have UTF-16 names. */
function oldContainerError(file: Uint8Array): Error {
  const decoder = new TextDecoder('utf-16le');
  // The directory is at either end, and is made of whole 128-byte entries.
  const tailStart = Math.max(0, file.length - 2 ** 20) & ~127;
  const names =
    decoder.decode(file.subarray(0, 2 ** 20)) + decoder.decode(file.subarray(tailStart));
  return new Error(
    /EncryptedPackage|EncryptionInfo/.test(names)
      ? 'It is encrypted with a password. Open it in Excel and save it as .xlsx without one.'
      : 'It is an old Excel file (.xls). Open it in Excel and save it as .xlsx.',
  );
}

function sheetNotes({ uncomputed, repeated }: SheetCells): ImportNote[] {
  const notes: ImportNote[] = [];
  if (uncomputed > 0) {
    const message =
      `${counted(uncomputed, 'formula')} had no saved result, and loaded as empty. ` +
      'Open the workbook in Excel and save it to work them out.';
    notes.push({ kind: 'skipped', message });
  }
  if (repeated > 0) {
    const message = `The text of ${counted(repeated, 'merged cell')} was repeated in each row spanned.`;
    notes.push({ kind: 'ambiguous', message });
  }
  return notes;
}

/** Imports an .xlsx workbook, with a table for each sheet that is not empty. */
export async function readExcel(file: Uint8Array, job: Job): Promise<Imported> {
  if (file[0] === 0xd0) throw oldContainerError(file);
  const zip = new Zip(file);
  const workbook = await readWorkbook(zip);
  const { sheet: wanted } = job.options;
  const sheets = workbook.sheets.filter(({ name }) => wanted === undefined || name === wanted);
  if (wanted !== undefined && sheets.length === 0) {
    const names = workbook.sheets.map(({ name }) => quoted(name)).join(', ');
    throw new Error(`It has no sheet ${quoted(wanted)}. Its sheets are ${names}.`);
  }

  const { stringsPath = '' } = workbook;
  const size = sheets.reduce((sum, { path }) => sum + zip.sizeOf(path), zip.sizeOf(stringsPath));
  let done = 0;
  const onBytes = (count: number): void => job.onProgress(((done += count) / size) * XML_SHARE);
  const shared = new SharedStrings();
  if (stringsPath) await readXml(zip, stringsPath, shared, onBytes);
  const sources: TableSource[] = [];
  for (const { name, path } of sheets) {
    const cells = new SheetCells(workbook, shared.strings);
    await readXml(zip, path, cells, onBytes);
    sources.push({
      sheet: name,
      rows: new GridRows(cells.rows),
      notes: sheetNotes(cells),
    });
  }
  return importTables(sources, partOf(job, XML_SHARE, 1), size / 3);
}
