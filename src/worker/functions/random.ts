// A write is replayed after a restart, and must then draw the same numbers. SQLite's generator
// cannot be wound back, so these functions take its place.
import { limits } from '../limits.js';
import { inHeap, sqlite, TRANSIENT } from '../sqlite/wasm.js';
import { argument, type SqlFunction } from './define.js';

const BLOCK = 1024;

/** Blocks of random bytes, in the order in which they were drawn. */
export type Tape = Uint8Array[];

let block: Uint8Array = new Uint8Array(0);
let used = 0;
let recording: { tape: Tape; position: number } | undefined;

function nextBlock(): Uint8Array {
  const fresh = () => crypto.getRandomValues(new Uint8Array(BLOCK));
  return recording ? (recording.tape[recording.position++] ??= fresh()) : fresh();
}

function draw(target: Uint8Array): Uint8Array {
  for (let index = 0; index < target.length; index++) {
    if (used >= block.length) [block, used] = [nextBlock(), 0];
    target[index] = block[used++];
  }
  return target;
}

/** Runs `work` with the random bytes on `tape`, and adds to the tape when they run out. */
export function withTape<T>(tape: Tape, work: () => T): T {
  recording = { tape, position: 0 };
  used = BLOCK;
  try {
    return work();
  } finally {
    recording = undefined;
    used = BLOCK;
  }
}

const integer = new BigInt64Array(1);
const integerBytes = new Uint8Array(integer.buffer);

const random: SqlFunction = {
  names: ['random'],
  arities: [0],
  volatile: true,
  call(context) {
    draw(integerBytes);
    sqlite._sqlite3_result_int64(context, integer[0]);
  },
};

const randomBlob: SqlFunction = {
  names: ['randomblob'],
  arities: [1],
  volatile: true,
  call(context, _count, args) {
    const size = Math.max(1, Math.trunc(sqlite._sqlite3_value_double(argument(args, 0))));
    if (size >= limits.memory) throw new Error('out of memory');
    inHeap(draw(new Uint8Array(size)), (start) =>
      sqlite._sqlite3_result_blob(context, start, size, TRANSIENT),
    );
  },
};

export const randomness = [random, randomBlob];
