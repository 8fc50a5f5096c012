import { MAX_COLUMNS } from '../limits.js';
import { CR, EQUALS, LF, QUOTE, SPACE, TAB } from './bytes.js';
import { decodeUtf8 } from './utf8.js';

/** Faults that the cursors of one file have met. */
export interface Faults {
  /** The first row with a quote that opens a field and does not close it properly. */
  strayLine?: number;
  /** The row whose quoted field runs into the end of the file, in mid-line. */
  cutLine?: number;
  /** A row that was written, though the file ends before its last field. */
  shortLine?: number;
}

/**
 * The fields of one row, read with forgiveness for stray quotes. A field is only a pair of
 * positions in the file, so reading one allocates nothing.
 */
export class CsvFields {
  line = 0;
  protected readonly starts = new Uint32Array(MAX_COLUMNS + 1);
  protected readonly ends = new Uint32Array(MAX_COLUMNS + 1);
  /** For each field, whether it has quotes inside that must be unescaped. */
  protected readonly escaped = new Uint8Array(MAX_COLUMNS + 1);

  constructor(
    protected readonly bytes: Uint8Array,
    protected readonly delimiter: number,
    readonly faults: Faults,
  ) {}

  text(field: number): string {
    const text = decodeUtf8(this.bytes, this.starts[field], this.ends[field]);
    if (this.escaped[field] === 0) return text;
    return text.replace(this.escaped[field] === 1 ? /""/g : /["\\]"/g, '"');
  }

  /** Finds the value of the field that starts at `from`, and returns where the field ends. */
  protected readField(from: number, field: number): number {
    const { bytes, delimiter } = this;
    const first = bytes[from];
    const mayBeQuoted = first === QUOTE || first === SPACE || first === EQUALS;
    const after = mayBeQuoted ? this.readQuoted(from, field) : -1;
    if (after >= 0) return after;
    let at = from;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === delimiter || (byte <= CR && (byte === LF || byte === CR))) break;
    }
    this.starts[field] = from;
    this.ends[field] = at;
    this.escaped[field] = 0;
    return at;
  }

  protected isBlank(field: number): boolean {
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
