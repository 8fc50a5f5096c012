// SQLite's C functions, as sql.js exports them. Its own classes round 64-bit integers and decode
// every cell, so we use them only to reach the file system.
import initSqlJs from 'sql.js';

export type Pointer = number;

export interface DatabaseFile {
  db: Pointer;
  filename: string;
  export(): Uint8Array<ArrayBuffer>;
  close(): void;
}

export interface Sqlite {
  Database: new (bytes?: Uint8Array) => DatabaseFile;
  addFunction(callback: (...args: number[]) => void, signature: string): Pointer;
  UTF8ToString(text: Pointer): string;
  _malloc(size: number): Pointer;
  _free(memory: Pointer): void;
  _sqlite3_errmsg(db: Pointer): Pointer;
  _sqlite3_prepare_v2(db: Pointer, sql: Pointer, size: number, out: Pointer, tail: Pointer): number;
  _sqlite3_step(statement: Pointer): number;
  _sqlite3_reset(statement: Pointer): number;
  _sqlite3_finalize(statement: Pointer): number;
  _sqlite3_column_count(statement: Pointer): number;
  _sqlite3_column_name(statement: Pointer, column: number): Pointer;
  _sqlite3_column_type(statement: Pointer, column: number): number;
  _sqlite3_column_double(statement: Pointer, column: number): number;
  _sqlite3_column_text(statement: Pointer, column: number): Pointer;
  _sqlite3_column_blob(statement: Pointer, column: number): Pointer;
  _sqlite3_column_bytes(statement: Pointer, column: number): number;
  _sqlite3_bind_parameter_index(statement: Pointer, name: Pointer): number;
  _sqlite3_bind_double(statement: Pointer, index: number, value: number): number;
  _sqlite3_bind_int64(statement: Pointer, index: number, value: bigint): number;
  _sqlite3_bind_text(statement: Pointer, index: number, ...bytes: Bytes): number;
  _sqlite3_bind_blob(statement: Pointer, index: number, ...bytes: Bytes): number;
  _sqlite3_create_function_v2(db: Pointer, name: Pointer, ...definition: number[]): number;
  _sqlite3_update_hook(db: Pointer, callback: Pointer, data: Pointer): Pointer;
  _sqlite3_aggregate_context(context: Pointer, size: number): Pointer;
  _sqlite3_value_type(value: Pointer): number;
  _sqlite3_value_double(value: Pointer): number;
  _sqlite3_value_text(value: Pointer): Pointer;
  _sqlite3_value_bytes(value: Pointer): number;
  _sqlite3_result_int(context: Pointer, value: number): void;
  _sqlite3_result_int64(context: Pointer, value: bigint): void;
  _sqlite3_result_double(context: Pointer, value: number): void;
  _sqlite3_result_text(context: Pointer, ...bytes: Bytes): void;
  _sqlite3_result_blob(context: Pointer, ...bytes: Bytes): void;
  _sqlite3_result_error(context: Pointer, message: Pointer, size: number): void;
}

type Bytes = [start: Pointer, size: number, destructor: typeof TRANSIENT];

/** Tells SQLite to make its own copy of the bytes that it is given. */
export const TRANSIENT = -1;

/** The one instance in this worker. It is set once `startSqlite` has resolved. */
export let sqlite: Sqlite;

let memory: WebAssembly.Memory;
let bytes = new Uint8Array(0);
let words = new Uint32Array(0);

export async function startSqlite(wasm: BufferSource): Promise<void> {
  const module = await WebAssembly.compile(wasm);
  const loaded = await new Promise<Sqlite>((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, done: (it: unknown) => void) => {
      WebAssembly.instantiate(module, imports).then((instance) => {
        memory = Object.values(instance.exports).find((it) => it instanceof WebAssembly.Memory)!;
        done(instance);
      }, reject);
    };
    // The old functions include a median and a log that give wrong answers.
    const config = { instantiateWasm, useOldExtensionFunctions: false };
    initSqlJs(config as object).then((it) => resolve(it as unknown as Sqlite), reject);
  });
  // The module object is a hash table by now. Calls are quicker through a fixed shape.
  sqlite = Object.create(loaded) as Sqlite;
}

/** SQLite's memory. Any call into SQLite may grow it, which empties the views made before. */
export function heap(): Uint8Array {
  return bytes.length ? bytes : (bytes = new Uint8Array(memory.buffer));
}

export function pointerAt(address: Pointer): Pointer {
  if (words.length === 0) words = new Uint32Array(memory.buffer);
  return words[address >>> 2];
}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function decode(source: Uint8Array, start: number, end: number): string {
  return decoder.decode(source.subarray(start, end));
}

/** Lends `use` a copy of `content` in SQLite's memory, with a NUL after it. */
export function inHeap<T>(
  content: string | Uint8Array,
  use: (start: Pointer, size: number) => T,
): T {
  const source = typeof content === 'string' ? encoder.encode(content) : content;
  const start = sqlite._malloc(source.length + 1);
  if (!start) throw new Error('out of memory');
  try {
    heap().set(source, start);
    heap()[start + source.length] = 0;
    return use(start, source.length);
  } finally {
    sqlite._free(start);
  }
}
