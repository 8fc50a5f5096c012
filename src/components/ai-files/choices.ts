import type { ImportOptions, LoadSource } from '../../worker/import/options.js';
import type { TableReport } from '../../worker/import/report.js';
import type { SqlDatabase } from '../../worker/sql-database.js';

/** A table's options with a person's choice added. */
function withChoice(
  before: ImportOptions,
  choice: ImportOptions,
  table: TableReport,
): ImportOptions {
  // Another header or encoding gives other column names, which earlier choices would not find.
  if (!choice.columns) return { ...before, columns: undefined, ...choice };
  const columns = table.columns.flatMap(({ name }) => {
    const parts = [before, choice].flatMap(({ columns: all = {} }) =>
      Object.hasOwn(all, name) ? [all[name]] : [],
    );
    return parts.length > 0 ? [[name, Object.assign({}, ...parts)]] : [];
  });
  return { ...before, columns: Object.fromEntries(columns) };
}

/** Turns a click on a note's alternative into a new load of that one table. */
export class Choices {
  /** The options that each changed table was first loaded with. */
  readonly #originals = new WeakMap<object, Map<string, ImportOptions>>();
  /** Stands for sources that are strings, which cannot key a weak map. */
  readonly #urls = {};

  canRevert(database: SqlDatabase, table: TableReport): boolean {
    const record = this.#recordOf(database, table);
    return !!record && this.#originalsOf(record.source).has(table.table);
  }

  /** Without a `choice`, loads the table as it was before any. */
  async apply(
    database: SqlDatabase,
    table: TableReport,
    choice: ImportOptions | undefined,
    load: (source: LoadSource, options: ImportOptions) => Promise<boolean>,
  ): Promise<void> {
    const record = this.#recordOf(database, table);
    if (!record) return;
    const { signal, onProgress, keep, ...given } = record.options;
    const own = { ...given, table: table.table, sheet: table.sheet };
    // Options for a whole workbook may name columns of its other sheets.
    const current = withChoice(own, { columns: {} }, table);
    const originals = this.#originalsOf(record.source);
    const original = originals.get(table.table) ?? current;
    if (!(await load(record.source, choice ? withChoice(current, choice, table) : original)))
      return;
    if (choice) originals.set(table.table, original);
    else originals.delete(table.table);
  }

  #recordOf(
    database: SqlDatabase,
    { table }: TableReport,
  ): SqlDatabase['loads'][number] | undefined {
    return database.loads.find(({ reports }) => reports.some((it) => it.table === table));
  }

  #originalsOf(source: LoadSource): Map<string, ImportOptions> {
    const key = typeof source === 'string' ? this.#urls : source;
    if (!this.#originals.has(key)) this.#originals.set(key, new Map());
    return this.#originals.get(key)!;
  }
}
