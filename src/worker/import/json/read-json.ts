import { checkSize, MAX_JSON_BYTES } from '../limits.js';
import type { ImportNote } from '../report.js';
import { importTables, partOf, type Imported, type Job } from '../table/import-tables.js';
import { quoted } from '../table/phrases.js';
import { GridRows } from '../table/rows.js';
import type { TableSource } from '../table/table-writer.js';
import { decodeUtf8 } from '../text/utf8.js';
import type { Cell } from '../values/reading.js';
import { Flattener, toCell } from './flatten.js';
import { recordTable } from './record-table.js';

/** A string, which is passed over, or a bare token that `JSON.parse` would round or refuse. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])(-?\d{16,})(?![\d.eE])|(NaN|-?Infinity)/g;
const MAY_HAVE_TOKEN = /[:,[]\s*-?(?:\d{16}|NaN|Infinity)/;

/** Like `JSON.parse`, but long ids keep their digits, and Python's NaN is an empty cell. */
function parse(text: string): unknown {
  if (!MAY_HAVE_TOKEN.test(text)) return JSON.parse(text);
  const mend = (token: string, id?: string, word?: string): string => {
    if (word) return word === 'NaN' ? 'null' : word.replace('Infinity', '1e999');
    return id && !Number.isSafeInteger(Number(id)) ? `"${id}"` : token;
  };
  return JSON.parse(text.replace(TOKEN, mend));
}

/** A string, or what people add by hand: a comment, a code fence, or a comma before a bracket. */
const EXTRA = /("[^"\\\n]*(?:\\.[^"\\\n]*)*")|\/\/.*|\/\*[^]*?(?:\*\/|$)|```\w*|,(?=\s*[\]}])/g;

/** Gives `undefined` for text that holds no value at all. */
function parseLeniently(text: string): unknown {
  try {
    return parse(text);
  } catch {
    const bare = text.replace(EXTRA, '$1');
    return bare.trim() === '' ? undefined : parse(bare);
  }
}

function invalid(cause: unknown, where = 'It'): Error {
  const detail = (cause as Error).message.replace(/\s+/g, ' ');
  return new Error(`${where} is not valid JSON. It may be truncated or corrupt (${detail}).`);
}

/** The values of a JSON Lines file, or the one value of any other. */
function* values(bytes: Uint8Array, job: Job): Generator<unknown> {
  const lineEnd = bytes.includes(0x0a) ? 0x0a : 0x0d;
  let count = 0;
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const end = (bytes.indexOf(lineEnd, start) + 1 || bytes.length + 1) - 1;
    checkSize(end - start, 'As one JSON document it is', MAX_JSON_BYTES);
    const text = decodeUtf8(bytes, start, end).trim();
    start = end + 1;
    if (text === '') continue;
    let value: unknown;
    try {
      value = parseLeniently(text);
    } catch (cause) {
      if (count > 0) throw invalid(cause, `Line ${line}`);
      break;
    }
    if (value === undefined) continue;
    if (++count % 8192 === 0) job.onProgress(start / bytes.length);
    yield value;
  }
  if (count > 0 || bytes.length === 0) return;
  checkSize(bytes.length, 'As one JSON document it is', MAX_JSON_BYTES);
  let document: unknown;
  try {
    document = parseLeniently(decodeUtf8(bytes));
  } catch (cause) {
    throw invalid(cause);
  }
  yield document;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function toTable(items: Iterable<unknown>): TableSource {
  const flattener = new Flattener();
  const rows = Array.from(items, (item) => flattener.row(item));
  return recordTable(flattener.names, rows);
}

/** A list of lists is a grid, which may have a header like any sheet. */
function listToTable(items: unknown[]): TableSource {
  if (!items.every(Array.isArray)) return toTable(items);
  return { rows: new GridRows(items.map((row) => row.map(toCell) as Cell[])) };
}

/** The lists of records in an envelope such as `{ "data": […], "page": 1 }`, by their keys. */
function findLists(
  object: Record<string, unknown>,
  rest: string[],
  prefix = '',
): [string, unknown[]][] {
  return Object.entries(object).flatMap(([key, value]): [string, unknown[]][] => {
    const isList = Array.isArray(value) && typeof value[0] === 'object' && value[0] !== null;
    if (isList) return [[prefix + key, value]];
    if (isObject(value) && prefix.length < 100) return findLists(value, rest, `${prefix}${key}.`);
    rest.push(prefix + key);
    return [];
  });
}

function documentTables(document: unknown, notes: ImportNote[]): TableSource[] {
  if (Array.isArray(document)) return [listToTable(document)];
  if (!isObject(document)) return [toTable([document])];
  const rest: string[] = [];
  const lists = findLists(document, rest);
  if (lists.length > 0) {
    if (rest.length > 0) {
      const message = `Skipped what stands beside the rows: ${quoted(rest.join(', '))}.`;
      notes.push({ kind: 'skipped', message });
    }
    return lists.map(([key, list]) => ({
      ...listToTable(list),
      sheet: lists.length > 1 ? key : undefined,
    }));
  }
  // A list for each column, as data frames are saved.
  const entries = Object.entries(document);
  const { length } = Object(entries[0]?.[1]) as unknown[];
  if (entries.length > 0 && entries.every(([, it]) => Array.isArray(it) && it.length === length)) {
    const row = (_: unknown, at: number) => entries.map(([, it]) => toCell((it as unknown[])[at]));
    return [recordTable(Object.keys(document), Array.from({ length }, row))];
  }
  return [toTable([document])];
}

/** Imports JSON or JSON Lines that is UTF-8 already. `notes` go into each table's report. */
export function readJson(bytes: Uint8Array, job: Job, notes: ImportNote[]): Imported {
  const items = values(bytes, partOf(job, 0, 0.7));
  const [first, second] = [items.next(), items.next()];
  function* all(): Generator<unknown> {
    yield* [first.value, second.value];
    yield* items;
  }
  let tables: TableSource[];
  if (!second.done)
    tables = [Array.isArray(first.value) ? listToTable([...all()]) : toTable(all())];
  else if (/\.(jsonl|ndjson)\b/i.test(job.name) && isObject(first.value))
    tables = [toTable([first.value])];
  else tables = documentTables(first.value, notes);
  const { sheet } = job.options;
  const chosen = tables.filter((table) => sheet === undefined || (table.sheet ?? sheet) === sheet);
  const sources = chosen.map((table) => ({ ...table, notes }));
  return importTables(sources, partOf(job, 0.7, 1), bytes.length);
}
