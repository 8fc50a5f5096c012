// Runs the readers in Node, and opens what they wrote with the real SQLite.
import assert from 'node:assert/strict';
import initSqlJs from 'sql.js';
import { readExcel } from './excel/read-excel.js';
import type { ImportOptions } from './options.js';
import { readParquet } from './parquet/read-parquet.js';
import { sniff } from './sniff.js';
import { readPlainCsv } from './text/read-plain-csv.js';
import { readTextFile } from './text/read-text.js';

export const SQL = await initSqlJs();

const READERS = {
  text: (bytes, job) => readPlainCsv(bytes, job) ?? readTextFile(bytes, job),
  excel: readExcel,
  parquet: readParquet,
};

/** Every row of a table. Integers are numbers where that is exact. */
export function rowsOf(db, table: string) {
  const sql = `SELECT * FROM "${table.replaceAll('"', '""')}"`;
  const rows = db.exec(sql, [], { useBigInt: true })[0]?.values ?? [];
  const exact = (it) =>
    typeof it === 'bigint' && Number.isSafeInteger(Number(it)) ? Number(it) : it;
  return rows.map((row) => row.map(exact));
}

/** The tables that a file gives, each checked to be sound. */
export async function loadAll(
  content: string | Uint8Array,
  options: ImportOptions = {},
  name = 'file.csv',
) {
  const bytes =
    typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
  const { file, reports } = await READERS[sniff(bytes)](bytes, { name, options, onProgress() {} });
  const db = new SQL.Database(file);
  try {
    assert.deepEqual(db.exec('PRAGMA integrity_check')[0].values, [['ok']]);
    return reports.map((report) => {
      const rows = rowsOf(db, report.table);
      assert.equal(report.rowCount, rows.length);
      const names = report.columns.map((column) => column.name);
      const types = report.columns.map((column) => column.type);
      return { ...report, rows, names, types, kinds: report.notes.map((note) => note.kind) };
    });
  } finally {
    db.close();
  }
}

export async function load(...args: Parameters<typeof loadAll>) {
  return (await loadAll(...args))[0];
}
