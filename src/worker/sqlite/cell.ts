import { decode } from './wasm.js';

/** What SQLite can hold. */
export type Stored = null | number | bigint | string | Uint8Array;

// The first five are SQLite's own codes.
export const INTEGER = 1;
export const REAL = 2;
export const TEXT = 3;
export const BLOB = 4;
export const NULL = 5;
/** An integer that a double cannot hold. Its digits are in `bytes`, and `number` is close to it. */
export const WIDE = 6;

/** A value where it lies, so that copying, filtering and sorting make no strings. */
export class Cell {
  kind = NULL;
  number = 0;
  bytes: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;

  get isNumber(): boolean {
    return this.kind <= REAL || this.kind === WIDE;
  }

  value(): Stored {
    if (this.kind <= REAL) return this.number;
    if (this.kind === NULL) return null;
    if (this.kind === BLOB) return this.bytes.slice(this.start, this.end);
    const text = decode(this.bytes, this.start, this.end);
    return this.kind === WIDE ? BigInt(text) : text;
  }
}

/** A row under a cursor. It reuses one `Cell`, which is valid until the next call. */
export interface Row {
  cell(column: number): Cell;
}
