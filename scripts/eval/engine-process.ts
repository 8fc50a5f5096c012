// The product's own engine, with its guard and SQL functions, in a process that can be ended.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { QueryResult } from '../../src/core/database/provider.js';
import { QueryError } from '../../src/core/database/query-error.js';
import { singleQuery } from '../../src/core/database/sql-tokens.js';
import { checkOptions } from '../../src/worker/database-options.js';
import { Engine } from '../../src/worker/engine.js';
import { startSqlite } from '../../src/worker/sqlite/wasm.js';

/** Without `sql`, it asks for the schema. */
export interface EngineRequest {
  sql?: string;
  isGold?: boolean;
}
export type EngineReply = { value: unknown } | { error: string; valueFree: boolean };

async function start(file: string): Promise<Engine> {
  const wasm = createRequire(import.meta.url).resolve('sql.js/dist/sql-wasm.wasm');
  await startSqlite(readFileSync(wasm));
  const engine = new Engine({ memoryLimit: checkOptions({}).memoryLimit });
  engine.load(new Uint8Array(readFileSync(file)), { reports: [] });
  return engine;
}

let lastId = 0;

function query(engine: Engine, sql: string): QueryResult {
  const id = ++lastId;
  const { columns } = engine.open(id, sql, false);
  const rows: QueryResult['rows'] = [];
  try {
    for (;;) {
      const page = engine.read({ id, sql, columns }, rows.length, Infinity);
      for (const row of page.rows) rows.push(row);
      if (page.done && rows.length >= page.known) return { columns, rows };
    }
  } finally {
    engine.free(id);
  }
}

/** Gold SQL often puts text in double quotes, which SQLite allows and the guard does not. */
function queryGold(engine: Engine, sql: string): QueryResult {
  const { names, rows } = engine.run(singleQuery(sql), []);
  return { columns: names.map((name) => ({ name })), rows };
}

let starting: Promise<Engine> | undefined;

process.on('message', async ({ sql, isGold }: EngineRequest) => {
  let reply: EngineReply;
  try {
    const engine = await (starting ??= start(process.argv[2]));
    const read = isGold ? queryGold : query;
    reply = { value: sql === undefined ? engine.describe() : read(engine, sql) };
  } catch (error) {
    const valueFree = error instanceof QueryError && error.valueFree;
    reply = { error: (error as Error).message, valueFree };
  }
  process.send!(reply);
});
