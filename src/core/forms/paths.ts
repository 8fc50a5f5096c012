export type Branch = Record<string, unknown>;

/** For each copied object, the page's own, which may hold excluded properties. */
export const origins = new WeakMap<object, object>();

export const isObject = (value: unknown): value is Branch =>
  typeof value === 'object' && value !== null;

/** `items[0][price]`, as markup often spells a name, becomes `items.0.price`. */
export const toPath = (name: string): string =>
  name.replaceAll('[]', '').replace(/\[(.*?)\]/g, '.$1');

export const parentOf = (path: string): string => path.replace(/\.?[^.]*$/, '');

/** A key such as `constructor` or `__proto__` is data here, never a way to a prototype. */
export function childOf(node: unknown, key: string): unknown {
  if (!isObject(node)) return undefined;
  return key in Object.prototype && !Object.hasOwn(node, key) ? undefined : node[key];
}

export function put(node: object, key: string, value: unknown): void {
  if (key !== '__proto__') (node as Branch)[key] = value;
  else Object.defineProperty(node, key, { value, enumerable: true, configurable: true });
}

export function getAt(root: unknown, path: string): unknown {
  return path ? path.split('.').reduce(childOf, root) : root;
}

/** A copy with `value` at `path`. Whatever is off the path keeps its identity. */
export function setAt<T>(root: T, path: string, value: unknown): T {
  const [key, ...rest] = path.split('.');
  const node: object = isObject(root) ? root : /^\d+$/.test(key) ? [] : {};
  const copy = Array.isArray(node) ? [...node] : { ...node };
  origins.set(copy, origins.get(node) ?? node);
  put(copy, key, rest.length > 0 ? setAt(childOf(node, key), rest.join('.'), value) : value);
  return copy as T;
}

/** Whether the two agree as far as the shorter goes. A pattern may skip an index, or give `*`. */
function overlap([want, ...wanted]: string[], [key, ...keys]: string[]): 'in' | 'above' | false {
  if (want === undefined) return 'in';
  if (key === undefined) return 'above';
  if (want === key || want === '*') return overlap(wanted, keys);
  return /^\d+$/.test(key) && !/^\d+$/.test(want) && overlap([want, ...wanted], keys);
}

export interface PathFilter {
  include?: readonly string[];
  exclude?: readonly string[];
}

/** A path stands for all that is below it, and `exclude` wins. */
export function isIncluded(path: string, { include, exclude }: PathFilter): boolean {
  const match = (pattern: string): unknown => overlap(toPath(pattern).split('.'), path.split('.'));
  return !exclude?.some((pattern) => match(pattern) === 'in') && (include?.some(match) ?? true);
}
