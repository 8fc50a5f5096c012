// Makes a SQLite file without SQLite. Binding and inserting rows costs several times more than
// parsing them, so the import writes the pages itself, and the engine only opens the result.
// The format is specified at https://www.sqlite.org/fileformat2.html.
import type { ColumnType } from '../../../core/database/provider.js';
import { quoteName } from '../../../core/database/sql-text.js';
import { PAGE_SIZE, Pages } from './pages.js';
import { RecordWriter } from './record.js';
import { INTERIOR, TableTree } from './table-tree.js';

const FILE_HEADER_SIZE = 100;

/**
 * A bare DATE has numeric affinity, under which `day < '2025'` compares text with a number and
 * matches nothing. The word TEXT makes SQLite compare text with text.
 */
function declaredType(type: ColumnType): string {
  return type.toUpperCase() + (type.startsWith('date') ? ' TEXT' : '');
}

export class DatabaseFile {
  readonly pages: Pages;
  private readonly tables: { name: string; root: number; sql: string }[] = [];

  constructor(expectedSize = 0, room?: ArrayBuffer) {
    this.pages = new Pages(expectedSize, room);
  }

  /** Names a finished tree. A record with fewer values than `columns` ends in NULLs. */
  addTable(name: string, columns: { name: string; type: ColumnType }[], root: number): void {
    const list = columns.map((column) => `${quoteName(column.name)} ${declaredType(column.type)}`);
    this.tables.push({ name, root, sql: `CREATE TABLE ${quoteName(name)} (${list.join(', ')})` });
  }

  finish(): Uint8Array<ArrayBuffer> {
    const schema = new TableTree(this.pages);
    const record = new RecordWriter();
    for (const { name, root, sql } of this.tables) {
      for (const text of ['table', name, name]) record.text(text);
      record.number(root);
      record.text(sql);
      schema.add(record);
    }
    this.moveToFirstPage(schema.finish());
    this.writeHeader();
    return this.pages.file();
  }

  /** The schema's root must be page 1, where the file's header takes some of the room. */
  private moveToFirstPage(rootNumber: number): void {
    const first = this.pages.page(1);
    const root = this.pages.page(rootNumber);
    const view = new DataView(root.buffer, root.byteOffset);
    const offsetsEnd = (root[0] === INTERIOR ? 12 : 8) + 2 * view.getUint16(3);
    if (FILE_HEADER_SIZE + offsetsEnd <= view.getUint16(5)) {
      first.set(root);
      first.copyWithin(FILE_HEADER_SIZE, 0, offsetsEnd);
      this.pages.count--;
    } else {
      // For this case the format lets page 1, alone of all pages, have one child and no cell.
      const header = new DataView(first.buffer, FILE_HEADER_SIZE);
      header.setUint8(0, INTERIOR);
      header.setUint16(5, PAGE_SIZE);
      header.setUint32(8, rootNumber);
    }
  }

  private writeHeader(): void {
    const header = this.pages.page(1).fill(0, 0, FILE_HEADER_SIZE);
    const view = new DataView(header.buffer);
    header.set(new TextEncoder().encode('SQLite format 3'));
    view.setUint16(16, PAGE_SIZE);
    // Write and read versions, reserved bytes in each page, and three fixed payload fractions.
    header.set([1, 1, 0, 64, 32, 32], 18);
    view.setUint32(24, 1); // Change counter.
    view.setUint32(28, this.pages.count);
    view.setUint32(40, 1); // Schema cookie.
    view.setUint32(44, 4); // Schema format: 4 has the types for 0 and 1.
    view.setUint32(56, 1); // UTF-8.
    view.setUint32(92, 1); // The change at which the page count was right.
  }
}
