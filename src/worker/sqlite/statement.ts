import { BLOB, Cell, INTEGER, NULL, REAL, WIDE, type Row, type Stored } from './cell.js';
import { heap, inHeap, sqlite, TRANSIENT, type Pointer } from './wasm.js';

const SQLITE_RANGE = 25;
const SQLITE_ROW = 100;
const SQLITE_DONE = 101;

/** A failure that SQLite reported. It leaves the database usable, unlike a trap in the wasm. */
export class SqliteError extends Error {
  constructor(db: Pointer) {
    super(sqlite.UTF8ToString(sqlite._sqlite3_errmsg(db)));
  }
}

export class Statement implements Row {
  readonly #db: Pointer;
  readonly #cell = new Cell();
  #pointer: Pointer;

  constructor(db: Pointer, pointer: Pointer) {
    this.#db = db;
    this.#pointer = pointer;
  }

  get names(): string[] {
    return Array.from({ length: sqlite._sqlite3_column_count(this.#pointer) }, (_, column) =>
      sqlite.UTF8ToString(sqlite._sqlite3_column_name(this.#pointer, column)),
    );
  }

  /** Sets a parameter, counted from 1 or named. Returns false if there is no such parameter. */
  bind(parameter: number | string, value: Stored): boolean {
    const index =
      typeof parameter === 'number'
        ? parameter
        : inHeap(parameter, (name) => sqlite._sqlite3_bind_parameter_index(this.#pointer, name));
    const code = this.#bind(index, value);
    if (code !== 0 && code !== SQLITE_RANGE) throw new SqliteError(this.#db);
    return code === 0;
  }

  step(): boolean {
    const code = sqlite._sqlite3_step(this.#pointer);
    if (code === SQLITE_ROW) return true;
    if (code === SQLITE_DONE) return false;
    throw new SqliteError(this.#db);
  }

  /** A cell that is known to be a number. */
  number(column: number): number {
    return sqlite._sqlite3_column_double(this.#pointer, column);
  }

  cell(column: number): Cell {
    const cell = this.#cell;
    const kind = (cell.kind = sqlite._sqlite3_column_type(this.#pointer, column));
    if (kind === NULL) return cell;
    if (kind === INTEGER || kind === REAL) {
      cell.number = this.number(column);
      if (kind === REAL || Math.abs(cell.number) <= Number.MAX_SAFE_INTEGER) return cell;
      cell.kind = WIDE;
    }
    const read = kind === BLOB ? sqlite._sqlite3_column_blob : sqlite._sqlite3_column_text;
    cell.start = read(this.#pointer, column);
    if (!cell.start && kind !== BLOB) throw new SqliteError(this.#db);
    cell.end = cell.start + sqlite._sqlite3_column_bytes(this.#pointer, column);
    cell.bytes = heap();
    return cell;
  }

  values(): Stored[] {
    const length = sqlite._sqlite3_column_count(this.#pointer);
    return Array.from({ length }, (_, column) => this.cell(column).value());
  }

  reset(): void {
    sqlite._sqlite3_reset(this.#pointer);
  }

  /** Frees the statement. Calling it again does nothing. */
  close(): void {
    sqlite._sqlite3_finalize(this.#pointer);
    this.#pointer = 0;
  }

  #bind(index: number, value: Stored): number {
    const statement = this.#pointer;
    if (value === null) return sqlite._sqlite3_bind_blob(statement, index, 0, 0, TRANSIENT);
    if (typeof value === 'bigint' || Number.isSafeInteger(value)) {
      return sqlite._sqlite3_bind_int64(statement, index, BigInt(value as bigint | number));
    }
    if (typeof value === 'number') return sqlite._sqlite3_bind_double(statement, index, value);
    const bind = typeof value === 'string' ? sqlite._sqlite3_bind_text : sqlite._sqlite3_bind_blob;
    return inHeap(value, (start, size) => bind(statement, index, start, size, TRANSIENT));
  }
}
