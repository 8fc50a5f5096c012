import type { Connection } from '../sqlite/connection.js';
import { sqlite, type Pointer } from '../sqlite/wasm.js';
import { totalChanges } from './run-script.js';

let hook: Pointer | undefined;
let seen = { rows: 0, tables: new Map<Pointer, string>() };

function onRow(_data: Pointer, _operation: number, _schema: Pointer, table: Pointer): void {
  seen.rows++;
  if (!seen.tables.has(table)) seen.tables.set(table, sqlite.UTF8ToString(table));
}

/**
 * Starts to watch for changed rows. The returned function ends that, and gives the tables that
 * changed, or undefined if it cannot tell.
 */
export function watchTables(connection: Connection): () => string[] | undefined {
  const before = totalChanges(connection);
  seen = { rows: 0, tables: new Map() };
  sqlite._sqlite3_update_hook(
    connection.pointer,
    (hook ??= sqlite.addFunction(onRow, 'viiiij')),
    0,
  );
  return () => {
    sqlite._sqlite3_update_hook(connection.pointer, 0, 0);
    // The hook misses a table that is emptied at once, and every table without rowids.
    return totalChanges(connection) - before === seen.rows ? [...seen.tables.values()] : undefined;
  };
}
