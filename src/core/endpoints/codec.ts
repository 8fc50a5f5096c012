// JSON, in which a value that JSON lacks is an object with one key, such as { "$bigint": "7" }.
// A key of the data's own that starts with `$` gets a second `$`.

const DEEPEST = 100;

type Reviver = (content: unknown, revive: (json: unknown) => unknown) => unknown;

const REVIVERS = new Map<string, Reviver>([
  ['$undefined', () => undefined],
  ['$number', (content) => Number(textOf(content))],
  // Parsing digits takes more than linear time.
  ['$bigint', (content) => BigInt(textOf(content, 150_000))],
  ['$date', (content) => new Date(textOf(content))],
  ['$bytes', (content) => fromBase64(content)],
  ['$set', (content, revive) => new Set(revive(content) as unknown[])],
  ['$map', (content, revive) => new Map(revive(content) as [unknown, unknown][])],
  ['$file', reviveFile],
]);

/** JSON text for `value`. It throws for what could not come back the same, such as a function. */
export async function encode(value: unknown): Promise<string> {
  const reads: Promise<unknown>[] = [];

  function convert(item: unknown, depth: number): unknown {
    if (depth > DEEPEST) throw new TypeError('The value contains itself, or is nested too deeply.');
    const inner = (child: unknown) => convert(child, depth + 1);
    if (item === null || typeof item === 'string' || typeof item === 'boolean') return item;
    if (item === undefined) return { $undefined: true };
    if (typeof item === 'bigint') return { $bigint: String(item) };
    if (Object.is(item, -0)) return { $number: '-0' };
    if (typeof item === 'number') return Number.isFinite(item) ? item : { $number: String(item) };
    if (Array.isArray(item)) return Array.from(item, inner);
    if (item instanceof Date) return { $date: item.toJSON() ?? '' };
    if (item instanceof Uint8Array) return { $bytes: toBase64(item) };
    if (item instanceof Set) return { $set: Array.from(item, inner) };
    if (item instanceof Map) return { $map: Array.from(item, inner) };
    if (item instanceof Blob) {
      const { name, type, lastModified } = item as File;
      const file = { name, type, lastModified, bytes: '' };
      reads.push(item.arrayBuffer().then((all) => (file.bytes = toBase64(new Uint8Array(all)))));
      return { $file: file };
    }
    const { toJSON } = item as { toJSON?: unknown };
    if (typeof toJSON === 'function') return inner(toJSON.call(item));
    const kind = Object.prototype.toString.call(item).slice('[object '.length, -1);
    if (kind !== 'Object') throw new TypeError(`A value of type ${kind} cannot be sent.`);
    return mapEntries(item as object, (key) => (key.startsWith('$') ? `$${key}` : key), inner);
  }

  const json = convert(value, 0);
  await Promise.all(reads);
  return JSON.stringify(json);
}

/** The value behind parsed JSON. It throws if that is malformed. */
export function decode(json: unknown, depth = 0): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (depth > DEEPEST * 2) throw new TypeError('The value is nested too deeply.');
  const inner = (child: unknown) => decode(child, depth + 1);
  if (Array.isArray(json)) return json.map(inner);
  const entries = Object.entries(json);
  const reviver = entries.length === 1 && REVIVERS.get(entries[0][0]);
  if (reviver) return reviver(entries[0][1], inner);
  return mapEntries(json, (key) => (key.startsWith('$$') ? key.slice(1) : key), inner);
}

/** `fromEntries` makes `__proto__` an ordinary key, where an assignment would not. */
function mapEntries(
  object: object,
  mapKey: (key: string) => string,
  mapValue: (value: unknown) => unknown,
): object {
  const entries = Object.entries(object).map(([key, value]) => [mapKey(key), mapValue(value)]);
  return Object.fromEntries(entries);
}

function reviveFile(content: unknown): Blob {
  const { name, type, lastModified, bytes } = content as Partial<File> & { bytes: unknown };
  const parts = [fromBase64(bytes)];
  if (name === undefined) return new Blob(parts, { type });
  return new File(parts, name, { type, lastModified });
}

function textOf(content: unknown, longest = Infinity): string {
  if (typeof content === 'string' && content.length <= longest) return content;
  throw new TypeError('A tagged value is malformed.');
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  // A call takes only so many arguments.
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return btoa(binary);
}

function fromBase64(content: unknown): Uint8Array<ArrayBuffer> {
  const binary = atob(textOf(content));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
