import type { DatabaseProvider } from '../../core/database/provider.js';
import { nameKey } from '../../core/database/sql-text.js';
import type { SavedFile } from '../../core/sessions/format.js';
import { randomId } from '../../core/signals/shared/json.js';
import type { SqlDatabase } from '../../worker/sql-database.js';
import type { SessionHost } from './session-host.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** A saved file with its content. */
export interface TableFile extends SavedFile {
  bytes: Bytes;
}

/** One load that a person or the page's code made, known by its options object. */
export interface OwnLoad {
  options: object;
  tables: string[];
}

/** The tables that did not come from `src` or `data`, and so would not be back after a reload. */
export class OwnTables {
  /** Unset if the page gave the workspace a database of another kind. */
  readonly database?: SqlDatabase;

  constructor(
    database: DatabaseProvider,
    private readonly host: SessionHost,
  ) {
    if ('exportTables' in database) this.database = database as SqlDatabase;
  }

  get loads(): OwnLoad[] {
    return (this.database?.loads ?? [])
      .filter(({ options }) => !this.host.data.declaredLoads.has(options))
      .map(({ options, reports }) => ({ options, tables: reports.map(({ table }) => table) }));
  }

  async export({ tables }: OwnLoad): Promise<TableFile> {
    const file = await this.database!.exportTables(tables);
    return { id: randomId(), tables, bytes: new Uint8Array(await file.arrayBuffer()) };
  }

  /** Adds a file's tables, in place of any with their names. */
  async load({ tables, bytes }: TableFile, options: object = {}): Promise<void> {
    if (!this.database) throw new Error('Its tables need a SqlDatabase, and this page has none.');
    await this.database.load(new File([bytes], `${tables[0] ?? 'tables'}.sqlite`), options);
  }

  /** Removes the tables of these loads that they still have. */
  async remove(loads: { options: object }[]): Promise<void> {
    const doomed = this.loads.filter((load) =>
      loads.some(({ options }) => options === load.options),
    );
    const removed = doomed.flatMap(({ tables }) => tables);
    for (const table of removed) await this.database!.remove(table);
    // A table of the page's that one of them had replaced comes back.
    const { data, element } = this.host;
    const names = new Set(removed.map(nameKey));
    const wasReplaced = (table: string): boolean => names.has(nameKey(table));
    if (await data.declared.forgetWhere(wasReplaced)) data.declare(element.src, element.data);
  }
}
