import type { ImportNote } from '../report.js';
import { importTables, partOf, type Imported, type Job } from '../table/import-tables.js';
import { quoted } from '../table/phrases.js';
import type { TableSource } from '../table/table-writer.js';
import { documentTables, recordsTable } from './document-tables.js';
import { isRecord } from './flatten.js';
import { jsonValues } from './parse-json.js';

/** The share of the time that goes into parsing. */
const PARSE_SHARE = 0.7;

function tablesOf(values: Generator<unknown>, name: string, notes: ImportNote[]): TableSource[] {
  const [first, second] = [values.next(), values.next()];
  if (second.done) {
    const isOneLine = /\.(jsonl|ndjson)\b/i.test(name) && isRecord(first.value);
    return documentTables(isOneLine ? [first.value] : first.value, notes);
  }
  // Each record is flattened as it is parsed, so that they are never all held twice.
  function* all(): Generator<unknown> {
    yield* [first.value, second.value];
    yield* values;
  }
  return Array.isArray(first.value) ? documentTables([...all()], notes) : [recordsTable(all())];
}

/** Imports JSON or JSON Lines that is UTF-8 already. `notes` go into each table's report. */
export function readJson(bytes: Uint8Array, job: Job, notes: ImportNote[]): Imported {
  const values = jsonValues(bytes, partOf(job, 0, PARSE_SHARE).onProgress);
  const tables = tablesOf(values, job.name, notes);
  const { sheet } = job.options;
  const chosen = tables.filter((table) => sheet === undefined || (table.sheet ?? sheet) === sheet);
  if (chosen.length === 0) {
    const names = tables.map((table) => quoted(table.sheet!)).join(', ');
    throw new Error(`It has no list ${quoted(sheet!)}. Its lists are ${names}.`);
  }
  const sources = chosen.map((table) => ({ ...table, notes }));
  return importTables(sources, partOf(job, PARSE_SHARE, 1), bytes.length);
}
