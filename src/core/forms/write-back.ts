import { childOf, isObject, origins, put } from './paths.js';
import { isBranch } from './values.js';

/** The object that edits go to, and the paths that have yet to reach it. */
export interface WriteThrough {
  target: unknown;
  paths: Set<string>;
}

/**
 * Copies `value` over `target`, and keeps the properties that it lacks. An array's items may have
 * moved, so each is laid over a copy of the object that it was read from.
 */
export function merge(target: unknown, value: unknown, inPlace = true): unknown {
  if (Array.isArray(value)) return value.map((item) => merge(origins.get(item), item, false));
  if (!isBranch(value)) return value;
  const result = inPlace && isObject(target) ? target : Object.create(Object.getPrototypeOf(value));
  for (const [key, child] of Object.entries({ ...(target as object), ...value })) {
    const old = childOf(result, key);
    const next = Object.hasOwn(value, key) ? merge(childOf(target, key), child, inPlace) : child;
    if (next !== old) put(result, key, next);
  }
  return result;
}

/** The baseline, with an explicit `undefined` for each property that only the value has. */
export function undoing(value: unknown, baseline: unknown): unknown {
  if (value === baseline || Array.isArray(baseline)) return baseline;
  if (!isBranch(value) || !isBranch(baseline)) return baseline;
  const keys = Object.keys({ ...value, ...baseline });
  return Object.fromEntries(keys.map((key) => [key, undoing(value[key], baseline[key])]));
}
