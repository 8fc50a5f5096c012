import { expose, transfer } from 'comlink';
import { QueryError } from '../core/database/query-error.js';
import { Engine } from './engine.js';
import { announceReady, TAKEN } from './handshake.js';
import { unpackLzma } from './lzma.js';
import {
  buffersOf,
  type EngineSettings,
  type Failure,
  type JournalEntry,
  type Reply,
} from './protocol.js';
import { OutOfMemoryError } from './query/errors.js';
import { startSqlite } from './sqlite/wasm.js';

let engine: Engine;

function unpack(base64: string): ArrayBuffer {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return unpackLzma(bytes).buffer;
}

async function loadSqlite(packedWasm: string): Promise<void> {
  const wasm = unpack(packedWasm);
  try {
    await startSqlite(wasm);
  } catch (cause) {
    throw new Error(
      'The database could not start its WebAssembly. If there is a Content Security Policy, add ' +
        `'wasm-unsafe-eval' to its script-src directive. (${(cause as Error).message})`,
      { cause },
    );
  }
}

function toFailure(error: unknown): Failure {
  const message = String((error as Error | undefined)?.message ?? error);
  if (error instanceof QueryError) {
    return { message, valueFree: error.valueFree, isFatal: error instanceof OutOfMemoryError };
  }
  // A trap or a full stack leaves SQLite in mid-call. The browsers word the latter differently.
  const hasCrashed =
    error instanceof WebAssembly.RuntimeError ||
    /call stack|too much recursion|allocation failed|^out of memory/i.test(message);
  if (!hasCrashed) return { message, isFatal: false };
  return {
    message: `The statement is too large or too deeply nested (${message}).`,
    valueFree: true,
    isFatal: true,
  };
}

function withEffects(outcome: { value: unknown } | { failure: Failure }): Reply {
  const effects = engine.takeEffects();
  return transfer({ ...outcome, ...effects }, buffersOf(effects.journal));
}

const api = {
  async start(packedWasm: string, settings: EngineSettings) {
    await loadSqlite(packedWasm);
    engine = new Engine(settings);
  },

  replay: (journal: JournalEntry[]) => engine.replay(journal),

  call(method: keyof Engine, args: unknown[]): Reply {
    postMessage(TAKEN);
    try {
      const value: unknown = Reflect.apply(engine[method], engine, args);
      return withEffects({ value });
    } catch (error) {
      const failure = toFailure(error);
      return failure.isFatal ? { failure, journal: [] } : withEffects({ failure });
    }
  },
};

export type EngineApi = typeof api;

expose(api);
announceReady();
