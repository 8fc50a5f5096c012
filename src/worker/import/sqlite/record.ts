// A row is stored as a record (https://www.sqlite.org/fileformat2.html#record_format):
//
//   header size | a serial type for each value | the values' bytes
//
// A serial type says both what a value is and how long it is.
import { MAX_COLUMNS } from '../limits.js';
import { putVarint, varintSize } from './varint.js';

const NULL = 0;
const INT64 = 6;
const FLOAT = 7;
/** The integers 0 and 1 have types of their own, and no bytes. */
const ZERO = 8;
const BLOB = 12;
const TEXT = 13;

/** Values are written from here on, so that the header can be put just in front of them. */
const BODY = MAX_COLUMNS * 5 + 8;

const STEP = 16;

const encoder = new TextEncoder();

/** Encodes one row after another, in a buffer that it reuses. */
export class RecordWriter {
  private readonly types = new Uint8Array(BODY);
  private typesEnd = 0;
  private bytes = new Uint8Array(BODY * 2);
  /** After `finish`, the record stands in here from `start` on, until the next value is written. */
  view = new DataView(this.bytes.buffer);
  start = 0;
  private end = BODY;

  null(): void {
    this.types[this.typesEnd++] = NULL;
  }

  /** Whole numbers are stored as integers. In a REAL column SQLite reads them back as reals. */
  number(value: number): void {
    if (value === 0 || value === 1) {
      this.types[this.typesEnd++] = ZERO + value;
    } else if ((value | 0) === value) {
      const magnitude = value < 0 ? ~value : value;
      // Types 1 to 4 are integers of that many bytes.
      const size = (40 - Math.clz32(magnitude)) >> 3;
      const at = this.append(size, size);
      this.view.setInt32(at, value << (32 - 8 * size));
    } else if (Number.isSafeInteger(value)) {
      this.bigint(BigInt(value));
    } else {
      const at = this.append(FLOAT, 8);
      this.view.setFloat64(at, value);
    }
  }

  /** `value` must fit in 64 bits. */
  bigint(value: bigint): void {
    const at = this.append(INT64, 8);
    this.view.setBigInt64(at, value);
  }

  text(value: string): void {
    this.reserve(value.length * 3);
    const { bytes, end } = this;
    let size = 0;
    // For short ASCII, a loop beats the call into the encoder.
    if (value.length < 64) {
      for (let code; size < value.length && (code = value.charCodeAt(size)) < 0x80; size++) {
        bytes[end + size] = code;
      }
    }
    if (size < value.length) size = encoder.encodeInto(value, bytes.subarray(end)).written;
    this.append(TEXT + 2 * size, size);
  }

  /** Text that is UTF-8 already. `source` must go on for `STEP` bytes past `end`. */
  utf8(source: DataView, start: number, end: number): void {
    let at = this.append(TEXT + 2 * (end - start), end - start);
    const { view } = this;
    // Most texts take one step. What is copied past the end is overwritten by the next value.
    for (; start < end; start += STEP, at += STEP) {
      view.setInt32(at, source.getInt32(start, true), true);
      view.setInt32(at + 4, source.getInt32(start + 4, true), true);
      view.setInt32(at + 8, source.getInt32(start + 8, true), true);
      view.setInt32(at + 12, source.getInt32(start + 12, true), true);
    }
  }

  /** Changes the byte that was written `back` bytes ago. */
  amend(back: number, byte: number): void {
    this.bytes[this.end - back] = byte;
  }

  /** A blob or, with `isText`, UTF-8. */
  raw(value: Uint8Array, isText = false): void {
    const at = this.append((isText ? TEXT : BLOB) + 2 * value.length, value.length);
    this.bytes.set(value, at);
  }

  /** Puts the header in front of the values, and returns the record's size. */
  finish(): number {
    const { bytes, types, typesEnd, end } = this;
    // The header's size counts the varint that states it.
    const headerSize = typesEnd + varintSize(typesEnd + varintSize(typesEnd));
    this.start = BODY - headerSize;
    const at = putVarint(bytes, this.start, headerSize);
    for (let i = 0; i < typesEnd; i++) bytes[at + i] = types[i];
    this.typesEnd = 0;
    this.end = BODY;
    return end - this.start;
  }

  /** Adds a value of `size` bytes, and returns where they go. It may replace the buffer. */
  private append(type: number, size: number): number {
    if (type < 0x80) this.types[this.typesEnd++] = type;
    else this.typesEnd = putVarint(this.types, this.typesEnd, type);
    this.reserve(size);
    return (this.end += size) - size;
  }

  private reserve(size: number): void {
    // The spare bytes let values be written a step at a time.
    if (this.end + size + STEP > this.bytes.length) this.grow(size);
  }

  private grow(size: number): void {
    const larger = new Uint8Array(Math.ceil((this.end + size) * 1.5));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}
