// Rows packed in blocks. A cell is its kind in one byte, then: nothing for NULL, four bytes for a
// small integer, eight for another number, or a length and the bytes.
import { limits, memoryLimitText, tooLarge } from '../limits.js';
import { Cell, INTEGER, NULL, REAL, WIDE, type Row } from '../sqlite/cell.js';
import { decode } from '../sqlite/wasm.js';
import { ByteList } from './buffers.js';

const SMALL_INTEGER = 0;
const BLOCK_ROWS = 2048;

interface Block {
  bytes: Uint8Array;
  view: DataView;
  /** Where each row starts. */
  starts: Uint32Array;
}

/** A copy of a result. It is also a cursor: `seek` chooses the row that `cell` reads. */
export class RowStore implements Row {
  length = 0;
  readonly #width: number;
  readonly #sealed: Block[] = [];
  readonly #open = Object.assign(new ByteList(), { starts: new Uint32Array(BLOCK_ROWS) });
  readonly #cell = new Cell();
  #sealedBytes = 0;
  #block: Block = this.#open;
  #rowStart = 0;
  /** The column that lies at `#at`. */
  #column = 0;
  #at = 0;

  constructor(width: number) {
    this.#width = width;
  }

  add(row: Row): void {
    const open = this.#open;
    open.starts[this.length % BLOCK_ROWS] = open.length;
    for (let column = 0; column < this.#width; column++) this.#write(row.cell(column));
    if (this.#sealedBytes + open.length > limits.memory) throw tooLarge(memoryLimitText());
    if (++this.length % BLOCK_ROWS > 0) return;
    const bytes = open.bytes.slice(0, open.length);
    this.#sealed.push({ bytes, view: new DataView(bytes.buffer), starts: open.starts.slice() });
    this.#sealedBytes += bytes.length + open.starts.byteLength;
    open.length = 0;
  }

  seek(position: number): this {
    this.#block = this.#sealed[Math.floor(position / BLOCK_ROWS)] ?? this.#open;
    this.#at = this.#rowStart = this.#block.starts[position % BLOCK_ROWS];
    this.#column = 0;
    return this;
  }

  cell(column: number): Cell {
    if (column === this.#column - 1) return this.#cell;
    if (column < this.#column) {
      this.#column = 0;
      this.#at = this.#rowStart;
    }
    for (; this.#column <= column; this.#column++) this.#readNext();
    return this.#cell;
  }

  #write({ kind, number, bytes, start, end }: Cell): void {
    const open = this.#open;
    open.reserve(9);
    const isSmall = kind === INTEGER && number === (number | 0);
    open.bytes[open.length++] = isSmall ? SMALL_INTEGER : kind;
    if (kind === NULL) return;
    if (kind <= REAL && !isSmall) {
      open.view.setFloat64(open.length, number, true);
      open.length += 8;
      return;
    }
    open.view.setInt32(open.length, isSmall ? number : end - start, true);
    open.length += 4;
    if (!isSmall) open.append(bytes, start, end);
  }

  #readNext(): void {
    const { bytes, view } = this.#block;
    const cell = this.#cell;
    const kind = bytes[this.#at++];
    cell.kind = kind === SMALL_INTEGER ? INTEGER : kind;
    if (kind === SMALL_INTEGER) {
      cell.number = view.getInt32(this.#at, true);
      this.#at += 4;
    } else if (kind <= REAL) {
      cell.number = view.getFloat64(this.#at, true);
      this.#at += 8;
    } else if (kind !== NULL) {
      cell.bytes = bytes;
      cell.start = this.#at + 4;
      this.#at = cell.end = cell.start + view.getInt32(this.#at, true);
      if (kind === WIDE) cell.number = Number(decode(bytes, cell.start, cell.end));
    }
  }
}
