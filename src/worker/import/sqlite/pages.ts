import { checkSize, MAX_DATABASE_BYTES } from '../limits.js';

export const PAGE_SIZE = 4096;

/** SQLite keeps its file locks at 1 GiB, and never stores data on the page that holds them. */
const LOCK_PAGE = 2 ** 30 / PAGE_SIZE + 1;

/** A database file as a growing run of pages, numbered from 1. Page 1 is reserved. */
export class Pages {
  /** The number of the last page. Lowering it forgets the pages after it. */
  count = 1;
  private bytes: Uint8Array<ArrayBuffer>;

  /** A generous `expectedSize` costs nothing: memory is taken only as it is written. */
  constructor(expectedSize: number, room?: ArrayBuffer) {
    const size = Math.min(Math.ceil(expectedSize), MAX_DATABASE_BYTES) + PAGE_SIZE;
    this.bytes = new Uint8Array(room ?? new ArrayBuffer(size));
  }

  /** The number that the next page will get. */
  get next(): number {
    return this.count + (this.count + 1 === LOCK_PAGE ? 2 : 1);
  }

  /** Adds a copy of `page`, and returns its number. */
  append(page: Uint8Array): number {
    this.count = this.next;
    const size = this.count * PAGE_SIZE;
    if (size > this.bytes.length) {
      checkSize(size, 'Its tables take', MAX_DATABASE_BYTES);
      const larger = new Uint8Array(Math.min(size * 2, MAX_DATABASE_BYTES));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.set(page, size - PAGE_SIZE);
    return this.count;
  }

  page(number: number): Uint8Array {
    return this.bytes.subarray((number - 1) * PAGE_SIZE, number * PAGE_SIZE);
  }

  file(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.count * PAGE_SIZE);
  }
}
