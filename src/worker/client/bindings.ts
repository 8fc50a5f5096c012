import type { Value } from '../../core/database/provider.js';
import { tokenize } from '../../core/database/sql-tokens.js';
import type { Bindings } from '../protocol.js';
import type { Stored } from '../sqlite/cell.js';

/** Values for `?` in order, or for `:name`, `@name` and `$name` by name. */
export type RunParams = readonly Value[] | Readonly<Record<string, Value>>;

function toStored(value: unknown, label: string | number): Stored {
  if (value === null || typeof value === 'string' || value instanceof Uint8Array) return value;
  if (typeof value === 'boolean') return Number(value);
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return value;
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return value
      .toISOString()
      .replace('T', ' ')
      .replace(/(\.000)?Z$/, '');
  }
  throw new TypeError(
    `Parameter ${label} cannot be stored. Give null, a boolean, a number, a 64-bit bigint, ` +
      'a string, a Date or a Uint8Array.',
  );
}

function hasSeveralStatements(sql: string): boolean {
  const tokens = tokenize(sql);
  return tokens.some(({ text }, index) => text !== ';' && tokens[index - 1]?.text === ';');
}

export function toBindings(sql: string, params: RunParams): Bindings {
  if (typeof sql !== 'string' || sql.includes('\0')) {
    throw new TypeError('run() takes a string of SQL with no NUL character in it.');
  }
  if (!Array.isArray(params)) {
    return new Map(Object.entries(params).map(([name, value]) => [name, toStored(value, name)]));
  }
  if (params.length > 0 && hasSeveralStatements(sql)) {
    throw new TypeError(
      'An array of values serves one statement. For several, use named parameters.',
    );
  }
  return Array.from(params, (value, index) => toStored(value, index + 1));
}
