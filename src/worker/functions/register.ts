import type { Connection } from '../sqlite/connection.js';
import { SqliteError } from '../sqlite/statement.js';
import { inHeap, sqlite, type Pointer } from '../sqlite/wasm.js';
import { reportingErrors, type SqlFunction } from './define.js';
import { letterCase } from './letter-case.js';
import { like } from './like.js';
import { randomness } from './random.js';
import { regexp } from './regexp.js';
import { rowPicker } from './row-picker.js';
import { statistics } from './statistics.js';

const UTF8 = 1;
const DETERMINISTIC = 0x800;
const INNOCUOUS = 0x200000;

const FUNCTIONS = [like, regexp, rowPicker, ...letterCase, ...statistics, ...randomness];

/** A slot in the wasm's function table is never given back, so all connections share these. */
const callbacks = new Map<SqlFunction, Pointer[]>();

function callbacksOf(definition: SqlFunction): Pointer[] {
  if (!callbacks.has(definition)) {
    const { finish } = definition;
    const call = sqlite.addFunction(reportingErrors(definition.call), 'viii');
    const final = finish && sqlite.addFunction(reportingErrors(finish), 'vi');
    callbacks.set(definition, final ? [0, call, final] : [call, 0, 0]);
  }
  return callbacks.get(definition)!;
}

export function registerFunctions({ pointer: db }: Connection): void {
  for (const definition of FUNCTIONS) {
    const flags = UTF8 | INNOCUOUS | (definition.volatile ? 0 : DETERMINISTIC);
    const rest = [flags, 0, ...callbacksOf(definition), 0];
    for (const name of definition.names) {
      for (const arity of definition.arities) {
        const failed = inHeap(name, (at) =>
          sqlite._sqlite3_create_function_v2(db, at, arity, ...rest),
        );
        if (failed) throw new SqliteError(db);
      }
    }
  }
}
