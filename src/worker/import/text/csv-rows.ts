import { checkColumns, MAX_COLUMNS } from '../limits.js';
import type { RecordWriter } from '../sqlite/record.js';
import type { ColumnWriter } from '../table/column-writer.js';
import type { Rows } from '../table/rows.js';
import { CR, LF, QUOTE } from './bytes.js';
import { CsvFields, type Faults } from './csv-fields.js';
import { PlainCells } from './plain-cells.js';

/** Notes below a table are looked for in this many of the last bytes. */
const TAIL_BYTES = 2 ** 15;

/** Where the text ends, apart from the rows of bare separators that spreadsheets leave behind. */
function contentEnd(bytes: Uint8Array, delimiter: number): number {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] <= QUOTE || bytes[end - 1] === delimiter)) end--;
  return end;
}

/** Splits UTF-8 into rows, after RFC 4180 but with any line end. */
export class CsvRows extends CsvFields implements Rows {
  width = 0;
  /** How many fields the row has, blank ones included. */
  count = 0;
  written = 0;
  private readonly plain: PlainCells;
  private position = 0;
  private rowStart = 0;

  constructor(
    bytes: Uint8Array,
    delimiter: number,
    faults: Faults = {},
    protected readonly tailStart = contentEnd(bytes, delimiter) - TAIL_BYTES,
  ) {
    super(bytes, delimiter, faults);
    this.plain = new PlainCells(bytes, delimiter);
  }

  get indent(): number {
    let field = 0;
    while (field < this.width && this.isBlank(field)) field++;
    return field;
  }

  get fraction(): number {
    return this.position / this.bytes.length;
  }

  get isNearEnd(): boolean {
    return this.position >= this.tailStart;
  }

  next(): boolean {
    const { bytes, delimiter } = this;
    const { length } = bytes;
    let at = this.position;
    if (at >= length) return false;
    this.rowStart = at;
    this.line++;
    let count = 0;
    let width = 0;
    do {
      // Fields past the limit share the last slot. They matter only if one of them is filled.
      const field = count < MAX_COLUMNS ? count : MAX_COLUMNS;
      at = this.readField(at, field);
      if (++count > MAX_COLUMNS && !this.isBlank(field)) width = count;
    } while (bytes[at++] === delimiter);
    if (width === 0) {
      width = Math.min(count, MAX_COLUMNS);
      while (width > 0 && this.isBlank(width - 1)) width--;
    }
    this.endRow(at - 1);
    this.count = count;
    this.width = width;
    return true;
  }

  cells(): string[] {
    checkColumns(this.width);
    return Array.from({ length: this.width }, (_, field) => this.text(field));
  }

  repeats(other: this): boolean {
    if (this.width !== other.width) return false;
    const { bytes } = this;
    // From the last field, since a file that was appended may open with a byte-order mark.
    for (let field = this.width - 1; field > 0; field--) {
      const start = this.starts[field];
      const length = this.ends[field] - start;
      if (length !== other.ends[field] - other.starts[field]) return false;
      for (let at = 0; at < length; at++) {
        if (bytes[start + at] !== bytes[other.starts[field] + at]) return false;
      }
    }
    return this.text(0).trim() === other.text(0).trim();
  }

  write(columns: ColumnWriter[], record: RecordWriter, first: number): void {
    this.written = 0;
    if (this.position > this.bytes.length && this.count < first + columns.length) {
      this.faults.shortLine = this.line;
    }
    if (first >= this.count) return columns.forEach(() => record.null());
    let at = this.rowStart;
    for (let field = 0; field < first; field++) at = this.readField(at, field) + 1;
    this.writeFields(at, columns, record);
  }

  writeNext(columns: ColumnWriter[], record: RecordWriter, header?: this): boolean {
    const { bytes, delimiter, position } = this;
    if (position >= this.tailStart) return false;
    // Whatever starts otherwise might be blank, or the header again with or without a BOM.
    const first = bytes[bytes[position] === QUOTE ? position + 1 : position];
    if (first <= QUOTE || first === delimiter || first === 0xef) return false;
    const { view } = this.plain;
    if (header && view.getInt32(position) === view.getInt32(header.rowStart)) return false;
    let at = this.writeFields(position, columns, record);
    while (bytes[at] === delimiter) at++;
    const isWhole = bytes[at] === LF || bytes[at] === CR;
    if (isWhole) {
      this.line++;
      this.endRow(at);
    } else this.written = columns.length;
    return isWhole;
  }

  fork(): CsvRows {
    const fork = this.atStart();
    fork.position = this.rowStart;
    fork.line = Math.max(0, this.line - 1);
    return fork;
  }

  /** Another cursor on the same file. */
  protected atStart(): CsvRows {
    return new CsvRows(this.bytes, this.delimiter, this.faults, this.tailStart);
  }

  /** Hands a column the field that `readField` has found. */
  protected writeField(field: number, column: ColumnWriter, record: RecordWriter): void {
    if (this.escaped[field]) column.add(this.text(field), record);
    else column.addBytes(this.bytes, this.starts[field], this.ends[field], record);
  }

  /** Writes a field for each column, or NULL once the row ends. Returns where the last one ends. */
  private writeFields(from: number, columns: ColumnWriter[], record: RecordWriter): number {
    const { bytes, delimiter, plain } = this;
    let at = from - 1;
    for (let field = 0; field < columns.length; field++) {
      if (field > 0 && bytes[at] !== delimiter) {
        record.null();
        continue;
      }
      const start = at + 1;
      at = plain.write(start, columns[field], record);
      if (at >= 0) continue;
      at = this.readField(start, field);
      this.writeField(field, columns[field], record);
    }
    return at;
  }

  /** Moves past the line end at `at`. */
  private endRow(at: number): void {
    const { bytes } = this;
    if (bytes[at++] === CR) {
      // CR CR LF is what CR LF becomes when it is written in text mode on Windows.
      if (bytes[at] === LF) at++;
      else if (bytes[at] === CR && bytes[at + 1] === LF) at += 2;
    }
    this.position = at;
  }
}
