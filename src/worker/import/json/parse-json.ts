// Turns text into JSON values, and forgives what programs and people add to the standard.
import { checkSize, MAX_JSON_BYTES } from '../limits.js';
import { decodeUtf8 } from '../text/utf8.js';

/** A string, which is passed over, or a bare token that `JSON.parse` would round or refuse. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])(-?\d{16,})(?![\d.eE])|(NaN|-?Infinity)/g;
const MAY_HAVE_TOKEN = /[:,[]\s*-?(?:\d{16}|NaN|Infinity)/;
const MAY_HAVE_WRAPPER = /"\$(?:oid|date|number)|\/Date\(/;

/** A string, or what people add by hand: a comment, a code fence, or a comma before a bracket. */
const EXTRA = /("[^"\\\n]*(?:\\.[^"\\\n]*)*")|\/\/.*|\/\*[^]*?(?:\*\/|$)|```\w*|,(?=\s*[\]}])/g;
const BRACKET = /"[^"\\]*(?:\\.[^"\\]*)*"|([[{])|([\]}])/g;

/** JSON has no dates and no long numbers, so MongoDB and .NET wrap theirs. */
function unwrap(_key: string, value: unknown): unknown {
  if (typeof value === 'string') {
    const ticks = /^\/Date\((-?\d+)(?:[-+]\d{4})?\)\/$/.exec(value)?.[1];
    return ticks ? new Date(Number(ticks)) : value;
  }
  const [entry, other] = Object.entries(Object(value) as Record<string, string | number>);
  if (!entry || other) return value;
  const [key, inner] = entry;
  if (key === '$oid') return inner;
  if (key === '$date') return typeof inner === 'number' ? new Date(inner) : inner;
  if (key === '$numberLong' && !Number.isSafeInteger(Number(inner))) return inner;
  return /^\$number(?:Int|Long|Double|Decimal)$/.test(key) ? Number(inner) : value;
}

/** Like `JSON.parse`, but long ids keep their digits, and Python's NaN is an empty cell. */
function parse(text: string): unknown {
  const mend = (token: string, id?: string, word?: string): string => {
    if (word) return word === 'NaN' ? 'null' : word.replace('Infinity', '1e999');
    return id && !Number.isSafeInteger(Number(id)) ? `"${id}"` : token;
  };
  const mended = MAY_HAVE_TOKEN.test(text) ? text.replace(TOKEN, mend) : text;
  return JSON.parse(mended, MAY_HAVE_WRAPPER.test(text) ? unwrap : undefined);
}

/** Cuts apart values that follow one another, as `jq` prints them. */
function split(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let depth = 0;
  for (const { 1: opens, 2: closes, index } of text.matchAll(BRACKET)) {
    if (opens) depth++;
    else if (closes && --depth === 0) parts.push(text.slice(start, (start = index + 1)));
  }
  return [...parts, text.slice(start)].filter((part) => part.trim() !== '');
}

/** Every value in the text, which may have none. */
function parseAll(text: string): unknown[] {
  try {
    return [parse(text)];
  } catch {
    return split(text.replace(EXTRA, '$1')).map(parse);
  }
}

function invalid(cause: unknown, where = 'It'): Error {
  const detail = (cause as Error).message.replace(/\s+/g, ' ');
  return new Error(`${where} is not valid JSON. It may be truncated or corrupt (${detail}).`);
}

/** The values of a file. JSON Lines is read a line at a time, so it can be longer than a string. */
export function* jsonValues(
  bytes: Uint8Array,
  onProgress: (fraction: number) => void,
): Generator<unknown> {
  const lineEnd = bytes.includes(0x0a) ? 0x0a : 0x0d;
  let hasLines = false;
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const end = (bytes.indexOf(lineEnd, start) + 1 || bytes.length + 1) - 1;
    checkSize(end - start, 'As one JSON document it is', MAX_JSON_BYTES);
    const text = decodeUtf8(bytes, start, end).trim();
    start = end + 1;
    if (text === '') continue;
    let values: unknown[];
    try {
      values = parseAll(text);
    } catch (cause) {
      if (hasLines) throw invalid(cause, `Line ${line}`);
      break;
    }
    hasLines ||= values.length > 0;
    if (line % 8192 === 0) onProgress(start / bytes.length);
    yield* values;
  }
  if (hasLines) return;
  checkSize(bytes.length, 'As one JSON document it is', MAX_JSON_BYTES);
  let values: unknown[];
  try {
    values = parseAll(decodeUtf8(bytes));
  } catch (cause) {
    throw invalid(cause);
  }
  yield* values;
}
