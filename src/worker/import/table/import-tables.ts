import type { ImportOptions } from '../options.js';
import type { TableReport } from '../report.js';
import { DatabaseFile } from '../sqlite/database-file.js';
import { Layout } from './layout.js';
import { cleanName, NameSet, stemOf } from './names.js';
import { quoted } from './phrases.js';
import { TableWriter, type TableSource } from './table-writer.js';

/** One load, as a format's reader sees it. */
export interface Job {
  /** The file's name, which may be empty. */
  name: string;
  options: ImportOptions;
  /** Empty memory to write the tables in. */
  room?: ArrayBuffer;
  /** Reports how much is done, from 0 to 1. */
  onProgress(fraction: number): void;
}

/** A complete SQLite file, and what is in it. */
export interface Imported {
  file: Uint8Array<ArrayBuffer>;
  reports: TableReport[];
  /** The memory that held the source, for the engine to use again. */
  spare?: ArrayBuffer;
}

/** The job as one of its steps sees it, when that step is the stretch from `from` to `to`. */
export function partOf(job: Job, from: number, to: number): Job {
  return { ...job, onProgress: (fraction) => job.onProgress(from + fraction * (to - from)) };
}

function wantedName({ name, options }: Job, sheet: string | undefined, isOnly: boolean): string {
  const { table } = options;
  const own = table ? (isOnly ? table : `${table}_${sheet}`) : (sheet ?? stemOf(name));
  return cleanName(own) || 'data';
}

/** Writes each source that is not empty as a table. */
export function importTables(sources: TableSource[], job: Job, expectedSize = 0): Imported {
  const { options } = job;
  const found = sources
    .map((source) => ({
      source,
      layout: source.names ? undefined : Layout.find(source.rows, options),
    }))
    .filter(({ source, layout }) => layout ?? source.names?.length);
  if (found.length === 0) throw new Error('It is empty: there are no rows or columns in it.');

  const file = new DatabaseFile(expectedSize, job.room);
  const names = new NameSet(options.keep);
  const reports = found.map(({ source, layout }, index): TableReport => {
    const { onProgress } = partOf(job, index / found.length, (index + 1) / found.length);
    const { root, ...made } = new TableWriter(source, layout, options, onProgress).write(
      file.pages,
    );
    const { sheet } = source;
    const wanted = wantedName(job, sheet, found.length === 1);
    // Every workbook has a "Sheet1", and its file's name says more than a number would.
    const isShared = sheet !== undefined && job.name && names.has(wanted);
    const distinct = isShared ? cleanName(`${stemOf(job.name)}_${wanted}`) : wanted;
    // SQLite keeps names that start with "sqlite_" for itself.
    const table = names.take(distinct.replace(/^(?=sqlite_)/i, '_'));
    if (table !== wanted) {
      const message = `The name ${quoted(wanted)} is taken, so the table is ${quoted(table)}.`;
      made.notes.unshift({ kind: 'renamed', message });
    }
    file.addTable(table, made.columns, root);
    return { table, ...(sheet !== undefined && { sheet }), ...made };
  });
  const known = new Set(reports.flatMap(({ columns }) => columns.map(({ name }) => name)));
  const unknown = Object.keys(options.columns ?? {}).find((name) => !known.has(name));
  if (unknown !== undefined) {
    throw new Error(`The options name a column ${quoted(unknown)}, which it does not have.`);
  }
  return { file: file.finish(), reports };
}
