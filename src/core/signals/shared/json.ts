/** A copy of `value` as JSON has it. Throws for what JSON would lose in silence. */
export function toJson(value: unknown): unknown {
  const text: string | undefined = JSON.stringify(value, (_key, part: unknown) => {
    const lost =
      typeof part === 'number'
        ? !Number.isFinite(part)
        : typeof part === 'function' || part instanceof Map || part instanceof Set;
    if (lost) throw new TypeError(`A shared value must be JSON, and ${String(part)} is not.`);
    return part;
  });
  return text && JSON.parse(text);
}

/** Whether `value` is an object or an array. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Whether two JSON values are the same, whatever the order of their keys. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && sameJson(a[key], b[key]))
  );
}

/** Freezes a value throughout: a reader who changed it would leave the other replicas behind. */
export function freeze<T>(value: T): T {
  if (isObject(value) && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

/** Text that nobody else will come up with. `randomUUID` is missing on plain HTTP pages. */
export function randomId(): string {
  const words = crypto.getRandomValues(new Uint32Array(3));
  return Array.from(words, (word) => word.toString(36)).join('');
}
