import { checkColumns, MAX_COLUMNS } from '../limits.js';
import type { RecordWriter } from '../sqlite/record.js';
import type { ColumnWriter } from '../table/column-writer.js';
import type { Rows } from '../table/rows.js';
import { decodeUtf8 } from './utf8.js';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const EQUALS = 0x3d;

/** Notes below a table are looked for in this many of the last bytes. */
const TAIL_BYTES = 2 ** 15;

/** Faults that the cursors of one file have met. */
export interface Faults {
  /** The first row with a quote that opens a field and does not close it properly. */
  strayLine?: number;
  /** The row whose quoted field runs into the end of the file, in mid-line. */
  cutLine?: number;
  /** A row that was written, though the file ends before its last field. */
  shortLine?: number;
}

/** Where the text ends, apart from the rows of bare separators that spreadsheets leave behind. */
function contentEnd(bytes: Uint8Array, delimiter: number): number {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] <= QUOTE || bytes[end - 1] === delimiter)) end--;
  return end;
}

/**
 * Splits UTF-8 into rows and fields, after RFC 4180 but with any line end and forgiving of stray
 * quotes. A field is only a pair of positions in the file, so reading one allocates nothing.
 */
export class CsvRows implements Rows {
  line = 0;
  width = 0;
  /** How many fields the row has, blank ones included. */
  count = 0;
  private position = 0;
  private rowStart = 0;
  protected readonly starts = new Uint32Array(MAX_COLUMNS + 1);
  protected readonly ends = new Uint32Array(MAX_COLUMNS + 1);
  /** For each field, whether it has quotes inside that must be unescaped. */
  private readonly escaped = new Uint8Array(MAX_COLUMNS + 1);

  constructor(
    protected readonly bytes: Uint8Array,
    protected readonly delimiter: number,
    readonly faults: Faults = {},
    protected readonly tailStart = contentEnd(bytes, delimiter) - TAIL_BYTES,
  ) {}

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
    const { bytes, delimiter, starts, ends, escaped } = this;
    const { length } = bytes;
    let at = this.position;
    if (at >= length) return false;
    this.rowStart = at;
    this.line++;
    let count = 0;
    let width = 0;
    let byte: number;
    do {
      // Fields past the limit share the last slot. They matter only if one of them is filled.
      const field = count < MAX_COLUMNS ? count : MAX_COLUMNS;
      const first = bytes[at];
      const mayBeQuoted = first === QUOTE || first === SPACE || first === EQUALS;
      const after = mayBeQuoted ? this.readQuoted(at, field) : -1;
      if (after >= 0) {
        at = after;
      } else {
        starts[field] = at;
        escaped[field] = 0;
        for (; at < length; at++) {
          byte = bytes[at];
          if (byte === delimiter || (byte <= CR && (byte === LF || byte === CR))) break;
        }
        ends[field] = at;
      }
      if (++count > MAX_COLUMNS && !this.isBlank(field)) width = count;
      byte = at < length ? bytes[at] : LF;
      at++;
    } while (byte === delimiter);
    if (byte === CR) {
      // CR CR LF is what CR LF becomes when it is written in text mode on Windows.
      if (bytes[at] === LF) at++;
      else if (bytes[at] === CR && bytes[at + 1] === LF) at += 2;
    }
    if (width === 0) {
      width = Math.min(count, MAX_COLUMNS);
      while (width > 0 && this.isBlank(width - 1)) width--;
    }
    this.position = at;
    this.count = count;
    this.width = width;
    return true;
  }

  text(field: number): string {
    const text = decodeUtf8(this.bytes, this.starts[field], this.ends[field]);
    if (this.escaped[field] === 0) return text;
    return text.replace(this.escaped[field] === 1 ? /""/g : /["\\]"/g, '"');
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
    const { bytes, starts, ends, escaped, count } = this;
    if (this.position > bytes.length && count < first + columns.length) {
      this.faults.shortLine = this.line;
    }
    for (let at = 0, field = first; at < columns.length; at++, field++) {
      if (field >= count) record.null();
      else if (escaped[field]) columns[at].add(this.text(field), record);
      else columns[at].addBytes(bytes, starts[field], ends[field], record);
    }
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

  private isBlank(field: number): boolean {
    const { bytes } = this;
    for (let at = this.starts[field], end = this.ends[field]; at < end; at++) {
      if (bytes[at] > SPACE) return false;
    }
    return true;
  }

  /** Where the field ends if only padding follows `at`, or else -1. */
  private fieldEnd(at: number): number {
    const { bytes, delimiter } = this;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === delimiter || byte === LF || byte === CR) break;
      if (byte !== SPACE && byte !== TAB) return -1;
    }
    return at;
  }

  /**
   * Reads a quoted field and returns where it ends, or -1 if it is to be read as it stands. A quote
   * inside that is neither doubled nor last is a stray. Such a field must close on its own line, so
   * that one lost quote cannot swallow the rows below it.
   */
  private readQuoted(from: number, field: number): number {
    const { bytes, delimiter } = this;
    // Excel reads ="007" as text, so exports write it to protect their zeros.
    let open = bytes[from] === EQUALS ? from + 1 : from;
    while (bytes[open] === SPACE && delimiter !== SPACE) open++;
    if (bytes[open] !== QUOTE || bytes[from] === delimiter) return -1;
    let escapes = 0;
    let hasBreak = false;
    let at = open + 1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > QUOTE) continue;
      if (byte === LF || byte === CR) {
        hasBreak = true;
        if (escapes === 2) break;
      }
      if (byte !== QUOTE) continue;
      const isBackslashed = escapes === 2 && bytes[at - 1] === 0x5c;
      if (bytes[at + 1] === QUOTE && !isBackslashed) {
        escapes ||= 1;
        at++;
        continue;
      }
      const end = this.fieldEnd(at + 1);
      if (end >= 0) {
        this.starts[field] = open + 1;
        this.ends[field] = at;
        this.escaped[field] = escapes;
        return end;
      }
      if (hasBreak || bytes[at - 1] === delimiter) break;
      escapes = 2;
    }
    if (bytes[from] === EQUALS) return -1;
    if (at >= bytes.length && !hasBreak && escapes < 2) this.faults.cutLine = this.line;
    else this.faults.strayLine ??= this.line;
    return -1;
  }
}
