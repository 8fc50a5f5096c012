import { childOf, isIncluded, origins, put, type Branch } from './paths.js';
import type { PathFilter } from './paths.js';

/** Dates, files and the like are values of a field. Other objects hold fields. */
export const isBranch = (value: unknown): value is Branch =>
  Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';

export const isEmpty = (value: unknown): boolean =>
  value == null || value === '' || (Array.isArray(value) && value.length === 0);

/** Deep equality, in which all the ways of being empty are the same. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b) || (isEmpty(a) && isEmpty(b))) return true;
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
  if (!isBranch(a) || !isBranch(b) || (Array.isArray(a) && a.length !== b.length)) return false;
  return Object.keys({ ...a, ...b }).every((key) => isSame(childOf(a, key), childOf(b, key)));
}

/** A deep copy of the included part of `source`. */
export function pick(
  source: unknown,
  filter: PathFilter,
  prefix = '',
  above: unknown[] = [],
): unknown {
  if (!isBranch(source)) return source;
  if (above.includes(source)) {
    throw new Error(`The data is circular at "${prefix.slice(0, -1)}". Exclude that path.`);
  }
  const copy = Array.isArray(source) ? [] : Object.create(Object.getPrototypeOf(source));
  for (const [key, child] of Object.entries(source)) {
    if (!isIncluded(prefix + key, filter)) continue;
    put(copy, key, pick(child, filter, `${prefix}${key}.`, [...above, source]));
  }
  origins.set(copy, origins.get(source) ?? source);
  return copy;
}

/** The same shape with nothing in it. */
export function emptied(value: unknown): unknown {
  if (Array.isArray(value)) return [];
  if (typeof value === 'string') return '';
  if (typeof value === 'boolean') return false;
  if (!isBranch(value)) return value === null ? null : undefined;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, emptied(child)]));
}
