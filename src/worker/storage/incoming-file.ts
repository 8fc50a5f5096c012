// Makes a SQLite file ready to be added: checks it, and gives its tables the names asked for.
import { nameKey, quoteName } from '../../core/database/sql-text.js';
import type { ImportNote, TableReport } from '../import/report.js';
import { cleanName, NameSet } from '../import/table/names.js';
import type { LoadRequest } from '../protocol.js';
import { openDatabase } from '../sqlite/open.js';
import { SqliteError } from '../sqlite/statement.js';
import { Catalog } from './catalog.js';
import { describe } from './describe.js';
import { keepCopy, type KeptFile } from './kept-file.js';
import { schemaObjects, underName } from './merge.js';
import { plainReport } from './plain-report.js';

export interface IncomingFile {
  source: Catalog;
  /** A copy of its bytes, for the journal. */
  file: KeptFile;
  reports: TableReport[];
}

/** Opens a file that came from outside. It takes `bytes` over. */
export function openFile(bytes: Uint8Array<ArrayBuffer>): Catalog {
  const connection = openDatabase(bytes);
  try {
    // Such an index was built with functions that know only ASCII, and ours would miss rows in it.
    const stale = connection.run<[string]>(
      String.raw`SELECT format('REINDEX "%w"', name) FROM sqlite_schema
        WHERE type = 'index' AND sql REGEXP '(?i)\b(lower|upper|like)\b'`,
    );
    for (const [sql] of stale) connection.writing(() => connection.run(sql));
    return new Catalog(connection);
  } catch (error) {
    connection.close();
    throw error;
  }
}

const damaged = (detail: string) => new Error(`The SQLite file is damaged (${detail}).`);

/** Only broken pages count. A broken constraint, or a collation that we lack, loses no data. */
function checkPages({ connection }: Catalog): void {
  try {
    const findings = connection.run<[string]>('PRAGMA quick_check').flat();
    const broken = findings.find((finding) => finding.startsWith('*** in database'));
    if (broken) throw damaged(broken.split('\n')[1]);
  } catch (error) {
    if (!(error instanceof SqliteError) || /malformed/.test(error.message)) throw error;
  }
}

function rename({ connection }: Catalog, from: string, to: string): void {
  const view = schemaObjects(connection).find((it) => it.type === 'view' && it.name === from);
  const statements = view
    ? [`DROP VIEW ${quoteName(from)}`, underName(view, to)]
    : [
        // By way of a third name, since SQLite refuses to change only the case.
        `ALTER TABLE ${quoteName(from)} RENAME TO askgrid_renamed`,
        `ALTER TABLE askgrid_renamed RENAME TO ${quoteName(to)}`,
      ];
  connection.writing(() => statements.forEach((sql) => connection.run(sql)));
}

/** Applies `table` and `keep`. Returns the notes on each table that was renamed, by its new name. */
function applyNames(source: Catalog, { table, keep = [] }: LoadRequest): Map<string, ImportNote[]> {
  const all = source.tables();
  const prefix = cleanName(table ?? '');
  const isOnly = all.filter(({ kind }) => kind !== 'view').length === 1;
  const renamed = new Map<string, ImportNote[]>();
  for (const { name, kind } of all) {
    const wanted = !prefix || kind === 'view' ? name : isOnly ? prefix : `${prefix}_${name}`;
    const others = all.map((it) => it.name).filter((it) => nameKey(it) !== nameKey(name));
    const free = new NameSet([...keep, ...others, ...renamed.keys()]).take(wanted);
    if (free === name) continue;
    rename(source, name, free);
    const message = `The name "${wanted}" is taken, so the table is "${free}".`;
    renamed.set(free, free === wanted ? [] : [{ kind: 'renamed', message }]);
  }
  source.schemaChanged();
  return renamed;
}

function reportOn(source: Catalog, renamed: Map<string, ImportNote[]>): TableReport[] {
  const reports = describe(source)
    .tables.filter(({ kind }) => kind === 'table')
    .map((table) => ({ ...plainReport(table), notes: renamed.get(table.name) ?? [] }));
  if (reports.length === 0) throw new Error('The SQLite file has no tables.');
  for (const { type, name, sql } of schemaObjects(source.connection)) {
    if (source.find(name) || (type !== 'view' && !/^CREATE VIRTUAL/i.test(sql))) continue;
    const message = `The ${type} "${name}" was left out: it needs something that is not here.`;
    reports[0].notes.push({ kind: 'skipped', message });
  }
  return reports;
}

export function prepareFile(bytes: Uint8Array<ArrayBuffer>, request: LoadRequest): IncomingFile {
  const file = keepCopy(bytes, request.spare);
  let source: Catalog | undefined;
  try {
    source = openFile(bytes);
    // Our own importer has just written, named and counted the tables that come with reports.
    if (request.reports.length > 0) return { source, file, reports: request.reports };
    checkPages(source);
    const renamed = applyNames(source, request);
    const reports = reportOn(source, renamed);
    return { source, file: renamed.size > 0 ? source.connection.toBlob() : file, reports };
  } catch (error) {
    source?.connection.close();
    const isDamage = error instanceof SqliteError && /malformed|not a database/.test(error.message);
    throw isDamage ? damaged(error.message) : error;
  }
}
