// ECharts caches the width of each text in a plain object, and writes to whatever it finds there.
// A label such as `__proto__` would make it write to `Object.prototype`, and break the page. An
// invisible character inside such words keeps any line or cut of a label from being one of them.

const JOINER = '\u2060';
const INHERITED = new RegExp(Object.getOwnPropertyNames(Object.prototype).join('|'), 'g');

/** A copy of an option whose texts, and the texts that its functions return, are safe to draw. */
export function shield<T>(value: T): T;
export function shield(value: unknown): unknown {
  if (typeof value === 'string') {
    return value.replace(INHERITED, (word) => word.slice(0, 3) + JOINER + word.slice(3));
  }
  if (typeof value === 'function') return (...args: unknown[]) => shield(value(...args));
  if (Array.isArray(value)) return value.map(shield);
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shield(part)]));
}

export function unshield(text: string): string {
  return text.replaceAll(JOINER, '');
}
