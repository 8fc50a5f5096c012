import { heap, sqlite, type Pointer } from '../sqlite/wasm.js';
import { argument, ArgumentError, textOf, type SqlFunction } from './define.js';
import { codePoint, foldAscii, foldCase, nextCharacter } from './folding.js';

// A compiled pattern is a list of folded characters and these marks.
const END = 0;
const ANY_RUN = -1;
const ANY_ONE = -2;
const NOTHING = -3;

function compile(pattern: string, escape: string): Int32Array {
  const steps: number[] = [];
  let isEscaped = false;
  for (const character of pattern) {
    if (character === escape && !isEscaped) {
      isEscaped = true;
      continue;
    }
    if (isEscaped || !'%_'.includes(character)) steps.push(foldCase(character.codePointAt(0)!));
    else steps.push(character === '%' ? ANY_RUN : ANY_ONE);
    isEscaped = false;
  }
  return Int32Array.from([...steps, isEscaped ? NOTHING : END]);
}

/** The first place from `at` where `wanted` could be: itself, a byte beyond ASCII, or the end. */
function skipTo(wanted: number, bytes: Uint8Array, at: number): number {
  if (wanted < 0) return at;
  // Setting bit 5 folds the letters. It also pairs some other characters, which costs only a try.
  const loose = wanted | 32;
  let byte = bytes[at];
  while ((byte | 32) !== loose && byte > 0 && byte < 0x80) byte = bytes[++at];
  return at;
}

/** Matches text that ends in NUL. On a mismatch only the last `%` needs to take more. */
function matches(steps: Int32Array, bytes: Uint8Array, at: number): boolean {
  let step = 0;
  let retryStep = -1;
  let retryAt = 0;
  for (;;) {
    const wanted = steps[step];
    if (wanted === ANY_RUN) {
      if (steps[++step] === END) return true;
      retryStep = step;
      at = retryAt = skipTo(steps[step], bytes, at);
      continue;
    }
    const byte = bytes[at];
    if (byte === 0) return wanted === END;
    const next = byte < 0x80 ? at + 1 : nextCharacter(bytes, at);
    const found = byte < 0x80 ? foldAscii(byte) : foldCase(codePoint(bytes, at, next));
    if (found === wanted || wanted === ANY_ONE) {
      step++;
      at = next;
    } else if (retryStep < 0) {
      return false;
    } else {
      step = retryStep;
      at = retryAt = skipTo(steps[step], bytes, nextCharacter(bytes, retryAt));
    }
  }
}

interface Compiled {
  /** The pattern's bytes, with their NUL. */
  source: Uint8Array;
  escape: string;
  steps: Int32Array;
}

/** A query uses the same few patterns for every row. */
const recent: Compiled[] = [];
const RECENT_PATTERNS = 32;

function stepsOf(pattern: Pointer, start: Pointer, escape: string): Int32Array {
  const bytes = heap();
  for (let index = 0; index < recent.length; index++) {
    const { source } = recent[index];
    let same = 0;
    while (same < source.length && source[same] === bytes[start + same]) same++;
    if (same === source.length && recent[index].escape === escape) return recent[index].steps;
  }
  const source = bytes.slice(start, bytes.indexOf(0, start) + 1);
  const steps = compile(textOf(pattern)!, escape);
  if (recent.unshift({ source, escape, steps }) > RECENT_PATTERNS) recent.pop();
  return steps;
}

function escapeOf(value: Pointer): string | null {
  const start = sqlite._sqlite3_value_text(value);
  if (!start) return null;
  const bytes = heap();
  const isOneByte = bytes[start] !== 0 && bytes[start + 1] === 0;
  const escape = isOneByte ? String.fromCharCode(bytes[start]) : textOf(value)!;
  if (isOneByte || [...escape].length === 1) return escape;
  throw new ArgumentError('ESCAPE takes a single character.');
}

/** LIKE that ignores the case of every letter, where SQLite's own knows only ASCII. */
export const like: SqlFunction = {
  names: ['like'],
  arities: [2, 3],
  call(context, count, args) {
    const pattern = argument(args, 0);
    const patternStart = sqlite._sqlite3_value_text(pattern);
    const text = sqlite._sqlite3_value_text(argument(args, 1));
    const escape = count === 3 ? escapeOf(argument(args, 2)) : '';
    if (!patternStart || !text || escape === null) return;
    const steps = stepsOf(pattern, patternStart, escape);
    sqlite._sqlite3_result_int(context, matches(steps, heap(), text) ? 1 : 0);
  },
};
