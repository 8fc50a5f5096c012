// A table is a b-tree keyed by row number (https://www.sqlite.org/fileformat2.html#b_tree_pages).
// Rows arrive in key order, so no page is ever split: leaves are filled one after another, and the
// levels above them are built at the end. Every page looks like this:
//
//   header | cell offsets → … free … ← cells
//
//   leaf cell:      record size, row number, record, [first overflow page]
//   interior cell:  child page, last row number in that child
import { PAGE_SIZE, type Pages } from './pages.js';
import type { RecordWriter } from './record.js';
import { putVarint, varintSize } from './varint.js';

const LEAF = 13;
export const INTERIOR = 5;

/** The format fixes how much of a record stays in its leaf. The rest goes to overflow pages. */
const MAX_LOCAL = PAGE_SIZE - 35;
const MIN_LOCAL = Math.floor(((PAGE_SIZE - 12) * 32) / 255) - 23;
const OVERFLOW_CAPACITY = PAGE_SIZE - 4;

/** How many children surely fit: each takes an offset, a page number and a varint. */
const MAX_CHILDREN = Math.floor((PAGE_SIZE - 12) / (2 + 4 + 5));

interface Child {
  page: number;
  lastRow: number;
}

function localSize(recordSize: number): number {
  if (recordSize <= MAX_LOCAL) return recordSize;
  // Keep whatever would leave the last overflow page partly empty, if the leaf can take it.
  const size = MIN_LOCAL + ((recordSize - MIN_LOCAL) % OVERFLOW_CAPACITY);
  return size <= MAX_LOCAL ? size : MIN_LOCAL;
}

/** The page that is being filled. */
class OpenPage {
  readonly bytes = new Uint8Array(PAGE_SIZE);
  readonly view = new DataView(this.bytes.buffer);
  private readonly kind: number;
  private readonly headerSize: number;
  private cells = 0;
  private cellsStart = PAGE_SIZE;

  constructor(kind: number) {
    this.kind = kind;
    this.headerSize = kind === LEAF ? 8 : 12;
  }

  fits(size: number): boolean {
    return this.headerSize + 2 * (this.cells + 1) + size <= this.cellsStart;
  }

  /** Makes room for a cell, and returns where it goes. */
  addCell(size: number): number {
    this.cellsStart -= size;
    this.view.setUint16(this.headerSize + 2 * this.cells++, this.cellsStart);
    return this.cellsStart;
  }

  /** Appends the page to the file, starts afresh, and returns the page's number. */
  flush(pages: Pages): number {
    this.bytes[0] = this.kind;
    this.view.setUint16(3, this.cells);
    this.view.setUint16(5, this.cellsStart);
    const number = pages.append(this.bytes);
    this.bytes.fill(0);
    this.cells = 0;
    this.cellsStart = PAGE_SIZE;
    return number;
  }
}

/** Writes the rows of one table. */
export class TableTree {
  rowCount = 0;
  private readonly pages: Pages;
  private readonly leaf = new OpenPage(LEAF);
  private readonly leaves: Child[] = [];

  constructor(pages: Pages) {
    this.pages = pages;
  }

  /** Adds the values that `record` holds as a row, and leaves it ready for the next. */
  add(record: RecordWriter): void {
    const { leaf } = this;
    const size = record.finish();
    const local = localSize(size);
    const overflows = local < size;
    const row = this.rowCount + 1;
    const cellSize = varintSize(size) + varintSize(row) + local + (overflows ? 4 : 0);
    if (!leaf.fits(cellSize)) this.closeLeaf();
    let at = putVarint(leaf.bytes, leaf.addCell(cellSize), size);
    at = putVarint(leaf.bytes, at, row);
    // For a record of the usual size, these loops beat making a subarray and calling `set`.
    const { view: source, start } = record;
    const { view } = leaf;
    let done = 0;
    for (; done + 4 <= local; done += 4) {
      view.setInt32(at + done, source.getInt32(start + done, true), true);
    }
    for (; done < local; done++) view.setUint8(at + done, source.getUint8(start + done));
    if (overflows) {
      const rest = new Uint8Array(source.buffer, start + local, size - local);
      view.setUint32(at + local, this.spill(rest));
    }
    this.rowCount = row;
  }

  /** Completes the tree, and returns its root, which is the file's last page. */
  finish(): number {
    this.closeLeaf();
    let level = this.leaves;
    while (level.length > 1) level = this.parentsOf(level);
    return level[0].page;
  }

  private closeLeaf(): void {
    this.leaves.push({ page: this.leaf.flush(this.pages), lastRow: this.rowCount });
  }

  /** Writes a chain of overflow pages, each opening with the number of the next. */
  private spill(rest: Uint8Array): number {
    const { pages } = this;
    const first = pages.next;
    const blank = new Uint8Array(PAGE_SIZE);
    for (let at = 0; at < rest.length; at += OVERFLOW_CAPACITY) {
      const page = pages.page(pages.append(blank));
      page.set(rest.subarray(at, at + OVERFLOW_CAPACITY), 4);
      const isLast = at + OVERFLOW_CAPACITY >= rest.length;
      if (!isLast) new DataView(page.buffer, page.byteOffset).setUint32(0, pages.next);
    }
    return first;
  }

  /** Children are shared out evenly, because a page with only one is corrupt to SQLite. */
  private parentsOf(children: Child[]): Child[] {
    const count = Math.ceil(children.length / MAX_CHILDREN);
    const boundary = (index: number): number => Math.floor((index * children.length) / count);
    const parent = new OpenPage(INTERIOR);
    return Array.from({ length: count }, (_, index) => {
      const own = children.slice(boundary(index), boundary(index + 1));
      // The last child has no cell: the header points at it.
      const last = own.pop()!;
      parent.view.setUint32(8, last.page);
      for (const { page, lastRow } of own) {
        const at = parent.addCell(4 + varintSize(lastRow));
        parent.view.setUint32(at, page);
        putVarint(parent.bytes, at + 4, lastRow);
      }
      return { page: parent.flush(this.pages), lastRow: last.lastRow };
    });
  }
}
