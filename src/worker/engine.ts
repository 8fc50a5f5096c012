import type { Schema } from '../core/database/schema.js';
import { quoteName } from '../core/database/sql-text.js';
import { singleQuery } from '../core/database/sql-tokens.js';
import type { TableReport } from './import/report.js';
import { limits } from './limits.js';
import type {
  Bindings,
  Effects,
  EngineSettings,
  JournalEntry,
  LoadRequest,
  Opened,
  Page,
  ResultRef,
  RunOutcome,
} from './protocol.js';
import { readingRows } from './query/errors.js';
import { rehearse } from './rehearsal.js';
import { OpenResults } from './results/open-results.js';
import { openDatabase } from './sqlite/open.js';
import { describe } from './storage/describe.js';
import { ExposedCopy } from './storage/exposed-copy.js';
import { prepareFile } from './storage/incoming-file.js';
import { runEntry } from './storage/journal-writer.js';
import { merge, withTheirViews } from './storage/merge.js';
import { runScript } from './storage/run-script.js';
import { Store } from './storage/store.js';

function onlyReads(sql: string): boolean {
  try {
    singleQuery(sql);
    return true;
  } catch {
    return false;
  }
}

/** All that the page can ask of the worker. SQLite must have been started. */
export class Engine {
  readonly #store: Store;
  readonly #results = new OpenResults();

  constructor({ memoryLimit, expose }: EngineSettings) {
    limits.memory = memoryLimit;
    this.#store = new Store(expose && new ExposedCopy(expose));
  }

  takeEffects(): Effects {
    return this.#store.takeEffects();
  }

  replay(journal: JournalEntry[]): Promise<void> {
    return this.#store.replay(journal);
  }

  /** Does nothing. A call to it has the worker started, or shows that it has died. */
  ping(): void {}

  readonly rehearse = rehearse;

  /** With `expose`, this must come between a change and the next `describe`, `open` or `read`. */
  refreshCopy(): void {
    this.#store.refreshCopy(() => this.#results.beforeWrite());
  }

  describe(): Schema {
    return describe(this.#store.readable);
  }

  describeAll(): Schema {
    return describe(this.#store.catalog);
  }

  open(id: number, sql: string, whole: boolean): Opened {
    return this.#results.open(this.#store.readable, id, sql, whole);
  }

  read(ref: ResultRef, start: number, end: number): Page {
    return this.#results.read(this.#store.readable, ref, start, end);
  }

  free(id: number): void {
    this.#results.free(id);
  }

  run(sql: string, bindings: Bindings): RunOutcome {
    const entry = runEntry(sql, bindings);
    if (onlyReads(sql)) return readingRows(() => runScript(this.#store.connection, entry));
    this.#results.beforeWrite();
    return readingRows(() => this.#store.run(entry));
  }

  /** Adds the tables of a SQLite file. It takes `bytes` over. */
  load(bytes: Uint8Array<ArrayBuffer>, request: LoadRequest): TableReport[] {
    const incoming = prepareFile(bytes, request);
    this.#results.beforeWrite();
    this.#store.load(incoming);
    return incoming.reports;
  }

  remove(name: string): void {
    const table = this.#store.catalog.find(name);
    if (!table) throw new Error(`There is no table named ${quoteName(name)}.`);
    this.run(`DROP ${table.kind === 'view' ? 'VIEW' : 'TABLE'} main.${quoteName(table.name)}`, []);
  }

  export(tables?: string[]): Blob {
    const { catalog, connection } = this.#store;
    if (connection.inTransaction) {
      throw new Error('A transaction is open. Run COMMIT or ROLLBACK before exporting.');
    }
    if (catalog.tables().length === 0) this.#results.beforeWrite();
    const names = tables && withTheirViews(catalog, tables);
    if (!names) return connection.toBlob();
    const part = openDatabase();
    try {
      merge(part, catalog, names);
      return part.toBlob();
    } finally {
      part.close();
    }
  }
}
