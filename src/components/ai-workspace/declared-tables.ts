import type { LoadOptions, LoadSource } from '../../worker/import/options.js';
import type { TableReport } from '../../worker/import/report.js';

export interface TableStore {
  load(source: LoadSource, options: LoadOptions): Promise<TableReport[]>;
  remove(table: string): Promise<unknown>;
}

/** One thing that the page wants loaded. It is loaded again when its `source` is another value. */
export interface Declaration {
  key: string;
  source: LoadSource;
  table?: string;
}

interface Entry extends Declaration {
  stopper: AbortController;
  /** Empty if the load failed. */
  tables: Promise<string[]>;
}

async function tablesOf(entries: Entry[]): Promise<string[]> {
  return (await Promise.all(entries.map(({ tables }) => tables))).flat();
}

/** Keeps the database in step with a workspace's `src` and `data`, which can change at any time. */
export class DeclaredTables {
  readonly #store: TableStore;
  #entries: Entry[] = [];

  constructor(store: TableStore) {
    this.#store = store;
  }

  /** Loads what is new, then removes the tables of what is gone. */
  async sync(wanted: readonly Declaration[]): Promise<void> {
    const before = this.#entries;
    const isSame = (a: Declaration, b: Declaration): boolean =>
      a.key === b.key && a.source === b.source;
    const gone = before.filter((entry) => !wanted.some((one) => isSame(one, entry)));
    for (const { stopper } of gone) stopper.abort();
    this.#entries = before.filter((entry) => !gone.includes(entry));
    for (const one of wanted.filter((one) => !before.some((old) => isSame(one, old)))) {
      this.#entries.push(this.#load(one, tablesOf(this.#entries)));
    }
    const stale = await tablesOf(gone);
    const live = await tablesOf(this.#entries);
    const kept = new Set(live.map((name) => name.toLowerCase()));
    for (const name of stale.filter((name) => !kept.has(name.toLowerCase()))) {
      // A person may have removed it already.
      await this.#store.remove(name).catch(() => {});
    }
  }

  /** Resolves once the loads that have begun have ended. */
  whenLoaded(): Promise<unknown> {
    return tablesOf(this.#entries);
  }

  /** Makes the next `sync` repeat each load that has such a table. False if there is none. */
  async forgetWhere(isGone: (table: string) => boolean): Promise<boolean> {
    let found = false;
    for (const entry of this.#entries) {
      if (!(await entry.tables).some(isGone)) continue;
      this.#entries = this.#entries.filter((other) => other !== entry);
      found = true;
    }
    return found;
  }

  /** After the database has been replaced, everything has to be loaded again. */
  forget(): void {
    for (const { stopper } of this.#entries.splice(0)) stopper.abort();
  }

  /** One after another, so that `2024/sales.csv 2025/sales.csv` always names its tables alike. */
  #load(declaration: Declaration, earlier: Promise<string[]>): Entry {
    const stopper = new AbortController();
    const { source, table } = declaration;
    const tables = earlier
      .then((keep) => this.#store.load(source, { table, keep, signal: stopper.signal }))
      .then(
        (reports) => reports.map((report) => report.table),
        () => [],
      );
    return { ...declaration, stopper, tables };
  }
}
