import { sqlite } from '../sqlite/wasm.js';
import { argument, ArgumentError, textOf, type SqlFunction } from './define.js';

const compiled = new Map<string, RegExp>();
const KEPT_PATTERNS = 32;

/** POSIX classes, which JavaScript would silently read as a list of letters. */
const CLASSES = new Map(
  Object.entries({
    alpha: '\\p{L}',
    alnum: '\\p{L}\\d',
    digit: '\\d',
    lower: '\\p{Ll}',
    upper: '\\p{Lu}',
    punct: '\\p{P}',
    space: '\\s',
    xdigit: '\\da-fA-F',
  }),
);

function compile(pattern: string): RegExp {
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  const source = pattern
    .slice(prefix.length)
    .replace(/\[:(\w+):\]/g, (whole, name: string) => CLASSES.get(name) ?? whole)
    // Unicode mode refuses the needless escapes that people write, such as \- and \@.
    .replace(/\\([^])/g, (whole, escaped: string) =>
      /[ !"#%&',\-:;<=>@_`~]/.test(escaped) ? `\\x${escaped.charCodeAt(0).toString(16)}` : whole,
    );
  for (const mode of ['u', '']) {
    try {
      return new RegExp(source, flags + mode);
    } catch {
      // The browser's own message quotes the pattern, which may have come from a cell.
    }
  }
  throw new ArgumentError('The REGEXP pattern is not a valid JavaScript regular expression.');
}

export const regexp: SqlFunction = {
  names: ['regexp'],
  arities: [2],
  call(context, _count, args) {
    const pattern = textOf(argument(args, 0));
    const text = textOf(argument(args, 1));
    if (pattern === null || text === null) return;
    if (!compiled.has(pattern)) {
      if (compiled.size >= KEPT_PATTERNS) compiled.clear();
      compiled.set(pattern, compile(pattern));
    }
    sqlite._sqlite3_result_int(context, compiled.get(pattern)!.test(text) ? 1 : 0);
  },
};
