import { Zip, ZipDeflate } from 'fflate';
import type { ColumnType, Value } from '../../../core/database/provider.js';
import { readWallClock } from '../../format/date-format.js';
import { isNumeral, plainText } from '../../format/value-format.js';
import { XLSX_MAX_ROWS, type ExportColumn, type FileWriter } from './file-writer.js';
import {
  FIXED_PARTS,
  MAIN_NAMESPACE,
  SHEET_PATH,
  STYLE,
  XLSX_TYPE,
  XML_DECLARATION,
} from './xlsx-parts.js';

const MAX_CELL_LENGTH = 32_767;
/** The serial number of 1 January 1970. */
const UNIX_EPOCH = 25_569;
/** 1 March 1900. Excel counts a 29 February in that year, so earlier serials are off by one. */
const FIRST_SERIAL = 61;

function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

/** XML cannot hold most control characters. Excel spells them `_x0001_`, and so escapes `_x`. */
function escapeText(text: string): string {
  return text
    .replace(/_(?=x[\da-f]{4}_)|[^\t\n -\ufffd]/gi, (character) => {
      return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    })
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

function textCell(place: string, text: string, style = 0): string {
  if (text.length > MAX_CELL_LENGTH) {
    throw new RangeError(
      `Cell ${place} has more than the 32,767 characters that Excel allows. Export CSV instead.`,
    );
  }
  const content = `<is><t xml:space="preserve">${escapeText(text)}</t></is>`;
  return `<c r="${place}" s="${style}" t="inlineStr">${content}</c>`;
}

function cell(place: string, value: Value, type: ColumnType): string {
  const numberCell = (number: number, style = 0) =>
    `<c r="${place}"${style ? ` s="${style}"` : ''}><v>${number}</v></c>`;

  if (value == null) return '';
  if (typeof value === 'boolean') return `<c r="${place}" t="b"><v>${+value}</v></c>`;
  if (typeof value === 'number' || typeof value === 'bigint' || isNumeral(value, type)) {
    const number = Number(value);
    const size = Math.abs(number);
    // Excel keeps 15 digits, and shows an integer of 12 or more with an exponent unless told.
    if (size < 1e15)
      return numberCell(number, size >= 1e11 && size % 1 === 0 ? STYLE.longInteger : 0);
    if (type === 'real' && Number.isFinite(value)) return numberCell(number);
  }
  const clock = (type === 'date' || type === 'datetime') && readWallClock(value);
  if (clock && (clock.zone ?? 'Z') === 'Z') {
    const serial = clock.time.getTime() / 86_400_000 + UNIX_EPOCH;
    const style = clock.hasTime ? STYLE.datetime : STYLE.date;
    if (serial >= FIRST_SERIAL) return numberCell(serial, style);
  }
  return textCell(place, plainText(value));
}

function sheetStart(columns: ExportColumn[], letters: string[]): string {
  const widths = columns.map(({ width }, i) => {
    const characters = Math.min(80, Math.ceil(width / 7));
    return `<col min="${i + 1}" max="${i + 1}" width="${characters}" customWidth="1"/>`;
  });
  const headers = columns.map(({ name }, i) => textCell(`${letters[i]}1`, name, STYLE.header));
  return `${XML_DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}">
<sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
</sheetView></sheetViews>
${widths.length > 0 ? `<cols>${widths.join('')}</cols>` : ''}
<sheetData><row r="1">${headers.join('')}</row>`;
}

/** Streams a sheet into a zip. Text goes into string cells, which are never read as formulas. */
export function xlsxWriter(columns: ExportColumn[], rowCount: number): FileWriter {
  if (rowCount > XLSX_MAX_ROWS) {
    throw new RangeError(
      `An Excel sheet holds 1,048,575 rows below its header, and this result has ` +
        `${rowCount.toLocaleString('en')}. Filter it, or export CSV instead.`,
    );
  }
  const parts: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
  const addFile = (path: string) => {
    const file = new ZipDeflate(path, { level: 2 });
    zip.add(file);
    return (text: string, isLast = false) => file.push(new TextEncoder().encode(text), isLast);
  };
  for (const [path, xml] of Object.entries(FIXED_PARTS)) addFile(path)(XML_DECLARATION + xml, true);

  const letters = columns.map((_, index) => columnLetters(index));
  const append = addFile(SHEET_PATH);
  append(sheetStart(columns, letters));
  let rowNumber = 1;
  const rowXml = (row: Value[]) => {
    rowNumber++;
    const cells = row.map((value, i) => cell(letters[i] + rowNumber, value, columns[i].type));
    return `<row r="${rowNumber}">${cells.join('')}</row>`;
  };
  return {
    write: (rows) => append(rows.map(rowXml).join('')),
    finish() {
      append('</sheetData></worksheet>', true);
      zip.end();
      return new Blob(parts, { type: XLSX_TYPE });
    },
  };
}
