import { limits } from '../limits.js';
import { NumberList } from '../results/buffers.js';
import { NULL, REAL } from '../sqlite/cell.js';
import { sqlite, type Pointer } from '../sqlite/wasm.js';
import { argument, ArgumentError, textOf, type SqlFunction } from './define.js';

interface Accumulator {
  add(value: number, args: Pointer): void;
  /** Called only after `add`. */
  result(): number | null;
}

/** NaN for NULL, and for text such as "n/a", which SQLite's own sums would count as 0. */
function numberOf(value: Pointer): number {
  const kind = sqlite._sqlite3_value_type(value);
  if (kind <= REAL) return sqlite._sqlite3_value_double(value);
  const text = kind === NULL ? '' : textOf(value)!;
  return /^\s*[+-]?[\d.]+(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
}

function aggregate(names: string[], arity: number, start: () => Accumulator): SqlFunction {
  // SQLite gives each group an address, and calls `finish` for it even if the query fails.
  const groups = new Map<Pointer, Accumulator>();
  return {
    names,
    arities: [arity],
    call(context, _count, args) {
      const value = numberOf(argument(args, 0));
      if (Number.isNaN(value)) return;
      const key = sqlite._sqlite3_aggregate_context(context, 1);
      if (!key) return;
      let group = groups.get(key);
      if (!group) groups.set(key, (group = start()));
      group.add(value, args);
    },
    finish(context) {
      const key = sqlite._sqlite3_aggregate_context(context, 0);
      const group = groups.get(key);
      groups.delete(key);
      const result = group?.result() ?? null;
      if (result !== null) sqlite._sqlite3_result_double(context, result);
    },
  };
}

/** The bytes that all unfinished percentiles hold. They lie outside the heap that SQLite limits. */
let held = 0;

/** Interpolates between the two nearest values, as a spreadsheet's PERCENTILE does. */
function percentile(percentOf: (args: Pointer) => number): Accumulator {
  const values = new NumberList();
  let percent: number | undefined;
  let hasFailed = false;
  return {
    add(value, args) {
      const given = percentOf(args);
      percent ??= given;
      hasFailed = true;
      if (!(given >= 0 && given <= 100) || given !== percent) {
        throw new ArgumentError('percentile(x, p) takes one fixed p from 0 to 100.');
      }
      if (held >= limits.memory) throw new Error('out of memory');
      values.push(value);
      held += 8;
      hasFailed = false;
    },
    result() {
      held -= 8 * values.length;
      if (hasFailed) return null;
      const sorted = values.toArray().sort();
      const place = ((sorted.length - 1) * percent!) / 100;
      const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
      return below === above ? below : below + (above - below) * (place % 1);
    },
  };
}

/** Welford's method, which stays exact where the values are large and close together. */
function spread(lostDegrees: 0 | 1, shape: (variance: number) => number): Accumulator {
  let count = 0;
  let mean = 0;
  let squares = 0;
  return {
    add(value) {
      const step = value - mean;
      mean += step / ++count;
      squares += step * (value - mean);
    },
    result: () => (count > lostDegrees ? shape(squares / (count - lostDegrees)) : null),
  };
}

export const statistics = [
  aggregate(['median'], 1, () => percentile(() => 50)),
  aggregate(['percentile'], 2, () => percentile((args) => numberOf(argument(args, 1)))),
  aggregate(['stddev', 'stdev', 'stddev_samp'], 1, () => spread(1, Math.sqrt)),
  aggregate(['variance', 'var_samp'], 1, () => spread(1, Number)),
  aggregate(['stddev_pop'], 1, () => spread(0, Math.sqrt)),
  aggregate(['var_pop'], 1, () => spread(0, Number)),
];
