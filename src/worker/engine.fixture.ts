// The engine without its worker, for Node tests, beside plain sql.js to compare it with.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Engine } from './engine.js';
import { startSqlite } from './sqlite/wasm.js';

const require = createRequire(import.meta.url);
await startSqlite(readFileSync(require.resolve('sql.js/dist/sql-wasm.wasm')));

/** A second instance, which has none of our functions. */
export const plainSql = await require('sql.js/dist/sql-wasm-browser.js')({
  wasmBinary: readFileSync(require.resolve('sql.js/dist/sql-wasm-browser.wasm')),
  useOldExtensionFunctions: false,
});

/** The bytes of a SQLite file that `script` makes. */
export function fileOf(script) {
  const database = new plainSql.Database();
  database.run(script);
  const bytes = database.export();
  database.close();
  return bytes;
}

let lastId = 0;

export function startEngine(script?, settings = {}) {
  const engine = new Engine({ memoryLimit: 512 * 2 ** 20, ...settings });
  if (script) engine.run(script, []);

  const open = (sql, whole = false) => {
    engine.refreshCopy();
    const id = ++lastId;
    const { columns } = engine.open(id, sql, whole);
    return { id, sql, columns };
  };

  const read = (ref, start = 0, end = Infinity) => {
    const rows = [];
    for (;;) {
      const page = engine.read(ref, start + rows.length, end);
      for (const row of page.rows) rows.push(row);
      const next = start + rows.length;
      if (next >= end || (page.done && next >= page.known)) return rows;
    }
  };

  const rows = (sql, arrangement?) => {
    const ref = open(sql);
    const arranged = arrangement && { id: ++lastId, arrangement };
    try {
      return read({ ...ref, arranged });
    } finally {
      engine.free(arranged?.id);
      engine.free(ref.id);
    }
  };

  const failure = (sql) => {
    try {
      rows(sql);
    } catch (error) {
      return error;
    }
    throw new Error(`Was accepted: ${sql}`);
  };

  const bytes = async (tables?) => new Uint8Array(await engine.export(tables).arrayBuffer());
  return { engine, open, read, rows, failure, bytes, value: (sql) => rows(sql)[0][0] };
}
