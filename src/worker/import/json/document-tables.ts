// Finds the tables in a JSON document, in each of the shapes that APIs and data frames give them.
import type { ImportNote } from '../report.js';
import { quoted } from '../table/phrases.js';
import { GridRows } from '../table/rows.js';
import type { TableSource } from '../table/table-writer.js';
import type { Cell } from '../values/reading.js';
import { Flattener, isRecord, toCell } from './flatten.js';
import { recordTable } from './record-table.js';

type Entry = [key: string, value: unknown];
type Found = [path: string, table: TableSource];

/** Tables are not looked for below a path of this length. */
const LONGEST_PATH = 100;
const ROWS_KEY = /^(?:data|results?|items|records|rows|values?)$/i;
const NAMES_KEY = /^(?:columns|column_?names|headers?|fields)$/i;

const isRecordList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && isRecord(value[0]);
const isGrid = (value: unknown): value is unknown[][] =>
  Array.isArray(value) && value.length > 0 && value.every(Array.isArray);

export function recordsTable(items: Iterable<unknown>): TableSource {
  const flattener = new Flattener();
  const rows = Array.from(items, (item) => flattener.row(item));
  return recordTable(flattener.names, rows);
}

/** A list of records, of pages of records, or of rows that may have a header like any sheet. */
function listTable(items: unknown[]): TableSource {
  if (!isGrid(items)) return recordsTable(items);
  if (items.every((page) => page.every(isRecord))) return recordsTable(items.flat());
  const cellOf = (value: unknown): Cell =>
    toCell(value instanceof Date ? value.toJSON() : value) as Cell;
  return { rows: new GridRows(items.map((row) => row.map(cellOf))) };
}

/** `{ "columns": ["a", "b"], "data": [[1, 2]] }`. Takes the two keys out of `object`. */
function takeNamedGrid(object: Record<string, unknown>): TableSource | undefined {
  const keys = Object.keys(object);
  const namesKey = keys.find((key) => NAMES_KEY.test(key) && Array.isArray(object[key]));
  const rowsKey = keys.find((key) => key !== namesKey && isGrid(object[key]));
  if (!namesKey || !rowsKey) return;
  const names = (object[namesKey] as unknown[]).map((it) => (isRecord(it) ? it.name : it));
  const rows = object[rowsKey] as unknown[][];
  if (!names.every((it) => typeof it === 'string') || names.length !== rows[0].length) return;
  delete object[namesKey];
  delete object[rowsKey];
  return recordTable(
    names,
    rows.map((row) => row.map(toCell)),
  );
}

/** `{ "a": [1, 2], "b": [3, 4] }`: a list for each column. */
function columnsTable(entries: Entry[]): TableSource | undefined {
  const lists = entries.map(([, list]) => list as unknown[]);
  const isColumn = (list: unknown): boolean =>
    Array.isArray(list) && list.length === lists[0].length && !isRecordList(list) && !isGrid(list);
  if (!lists.every(isColumn) || !lists[0]?.length) return;
  const rows = lists[0].map((_, at) => lists.map((list) => toCell(list[at])));
  return recordTable(
    entries.map(([name]) => name),
    rows,
  );
}

/** The record with `key` as its first column, under a name that none of its own fields has. */
function withKey(key: string, record: Record<string, unknown>, taken: Set<string>): object {
  let name = 'key';
  while (taken.has(name)) name = `_${name}`;
  return { [name]: key, ...record };
}

/** Objects that are much alike: a record under each id, or a column with a cell under each index. */
function keyedTable(entries: Entry[]): TableSource | undefined {
  const records = entries.map(([, record]) => record);
  if (records.length < 2 || !records.every(isRecord)) return;
  const allFields = records.flatMap(Object.keys);
  const fields = new Set(allFields);
  // On average, more than half of the records must have a field. Among many, a few will do.
  if (allFields.length <= fields.size * Math.min(records.length / 2, 3)) return;
  const keys = entries.map(([key]) => key);
  const areIds = keys.length > 10 || keys.every((key) => /\d/.test(key));
  // Under plain names, these are envelopes of tables.
  if (!areIds && records.some((record) => Object.values(record).some(isRecordList))) return;
  const indexes = [...fields];
  if (!indexes.every((index) => /^\d+$/.test(index))) {
    return recordsTable(records.map((record, at) => withKey(keys[at], record, fields)));
  }
  const isCounting = indexes.every((index, at) => index === String(at));
  const taken = new Set(keys);
  const rowAt = (index: string): object => {
    const row = Object.fromEntries(records.map((column, at) => [keys[at], column[index]]));
    return isCounting ? row : withKey(index, row, taken);
  };
  return recordsTable(indexes.map(rowAt));
}

/** The tables at or below `value`. The paths of everything else are added to `rest`. */
function findTables(value: unknown, path: string, rest: string[]): Found[] {
  if (isRecordList(value) || isGrid(value)) return [[path, listTable(value)]];
  if (!isRecord(value) || path.length > LONGEST_PATH) {
    rest.push(path);
    return [];
  }
  const grid = takeNamedGrid(value);
  const entries = Object.entries(value);
  const mayBeWhole = !grid && (entries.length > 1 || path === '');
  const whole = mayBeWhole && (columnsTable(entries) ?? keyedTable(entries));
  if (whole) return [[path, whole]];
  const inner = entries.flatMap(([key, it]) => findTables(it, path ? `${path}.${key}` : key, rest));
  return grid ? [[path || 'data', grid], ...inner] : inner;
}

/** An API answers in JSON even when it has nothing to give. */
function refuseNonData(document: Record<string, unknown>): void {
  const { error } = document;
  if (error && Object.keys(document).length <= 5) {
    const text = (isRecord(error) ? error : document).message ?? error;
    const detail = quoted(typeof text === 'string' ? text : JSON.stringify(text));
    throw new Error(`It holds a server's error message in place of data: ${detail}.`);
  }
  const isNoRows = ([key, it]: Entry): boolean =>
    ROWS_KEY.test(key) && Array.isArray(it) && it.length === 0;
  const empty = Object.entries(document).find(isNoRows);
  if (empty) throw new Error(`It is empty: the list ${quoted(empty[0])} has no rows.`);
}

/** What is left out gets a note in `notes`. Several tables are named after their paths. */
export function documentTables(document: unknown, notes: ImportNote[]): TableSource[] {
  let root = document;
  if (Array.isArray(document)) {
    // `[{ "page": 1 }, [ … ]]` is an envelope too.
    const [about, rows] = document;
    if (document.length !== 2 || !isRecord(about) || !isRecordList(rows)) {
      return [listTable(document)];
    }
    root = { ...about, '': rows };
  }
  const rest: string[] = [];
  const found = findTables(root, '', rest);
  if (found.length === 0) {
    if (isRecord(document)) refuseNonData(document);
    return [recordsTable([document])];
  }
  if (rest.length > 0) {
    const message = `Skipped what stands beside the rows: ${quoted(rest.join(', '))}.`;
    notes.push({ kind: 'skipped', message });
  }
  return found.map(([path, table]) => ({ ...table, sheet: found.length > 1 ? path : undefined }));
}
