import { quoteText } from '../../core/database/sql-text.js';
import type { Stored } from './cell.js';
import { SqliteError, Statement } from './statement.js';
import {
  decode,
  heap,
  inHeap,
  pointerAt,
  sqlite,
  type DatabaseFile,
  type Pointer,
} from './wasm.js';

/** sql.js keeps `bytes.slice()` as the file. For this class that is the same memory, not a copy. */
class HandedOver extends Uint8Array {
  override slice(start?: number, end?: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.buffer, this.byteOffset, this.length).subarray(start, end);
  }
}

/** Room for the two pointers that preparing a statement gives back. */
let prepared: Pointer | undefined;

/** One database file in memory, and the connection to it. */
export class Connection {
  readonly #file: DatabaseFile;

  /** Takes `bytes` over: it writes to them from now on. */
  constructor(bytes?: Uint8Array<ArrayBuffer>) {
    // Bytes 18 and 19 ask for a write-ahead log, which is a second file that we are not given.
    bytes?.fill(1, 18, 20);
    const own = bytes && new HandedOver(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#file = new sqlite.Database(own);
  }

  get pointer(): Pointer {
    return this.#file.db;
  }

  /** SQLite does not export the function that tells, but it refuses to nest transactions. */
  get inTransaction(): boolean {
    if (!this.succeeds(() => this.run('BEGIN'))) return true;
    this.run('COMMIT');
    return false;
  }

  /** Compiles the first statement of `sql`, and ignores the rest. */
  prepare(sql: string): Statement {
    return inHeap(sql, (start) => this.#prepareAt(start))!;
  }

  /** Compiles each statement of a script once the one before it has been used. */
  script(sql: string, use: (statement: Statement, text: string) => void): void {
    inHeap(sql, (start, size) => {
      for (let next = start; next < start + size;) {
        const statement = this.#prepareAt(next);
        if (!statement) return;
        const from = next;
        next = pointerAt(prepared! + 4);
        try {
          use(statement, decode(heap(), from, next));
        } finally {
          statement.close();
        }
      }
    });
  }

  /** Runs one statement, and gives its rows. */
  run<Columns extends Stored[] = Stored[]>(sql: string, ...parameters: Stored[]): Columns[] {
    const statement = this.prepare(sql);
    try {
      parameters.forEach((value, index) => statement.bind(index + 1, value));
      const rows: Stored[][] = [];
      while (statement.step()) rows.push(statement.values());
      return rows as Columns[];
    } finally {
      statement.close();
    }
  }

  /** The first cell of a statement's result. */
  value<T extends Stored>(sql: string, ...parameters: Stored[]): T {
    return this.run(sql, ...parameters)[0]?.[0] as T;
  }

  /** Tells whether SQLite accepted `work`. Any other failure is thrown. */
  succeeds(work: () => unknown): boolean {
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof SqliteError) return false;
      throw error;
    }
  }

  /** Lifts `query_only` for the time of `work`. This ends any statement that is under way. */
  writing<T>(work: () => T): T {
    this.run('PRAGMA query_only = 0');
    try {
      return work();
    } finally {
      this.run('PRAGMA query_only = 1');
    }
  }

  /** Runs `work` as one transaction, in which the tables of `other` can be read as `source.…`. */
  copyingFrom(other: Connection, work: () => void): void {
    this.run(`ATTACH ${quoteText(other.#file.filename)} AS source`);
    try {
      this.atomically(work);
    } finally {
      this.run('DETACH source');
    }
  }

  atomically(work: () => void): void {
    this.run('BEGIN');
    try {
      work();
      this.run('COMMIT');
    } catch (error) {
      // Some failures have rolled back already.
      this.succeeds(() => this.run('ROLLBACK'));
      throw error;
    }
  }

  /** A copy of the file, which outlives this worker. */
  toBlob(): Blob {
    // A database with no page has no header either, and would not be recognised as one.
    if (this.value('PRAGMA page_count') === 0) this.writing(() => this.run('VACUUM'));
    return new Blob([this.#file.export()], { type: 'application/vnd.sqlite3' });
  }

  close(): void {
    this.#file.close();
  }

  #prepareAt(sql: Pointer): Statement | undefined {
    prepared ??= sqlite._malloc(8);
    const failed = sqlite._sqlite3_prepare_v2(this.pointer, sql, -1, prepared, prepared + 4);
    if (failed) throw new SqliteError(this.pointer);
    const pointer = pointerAt(prepared);
    return pointer ? new Statement(this.pointer, pointer) : undefined;
  }
}
