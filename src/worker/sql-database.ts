import { untilAborted } from '../core/database/abort.js';
import type {
  DatabaseProvider,
  QueryOptions,
  QueryResult,
  Value,
} from '../core/database/provider.js';
import type { ResultSet } from '../core/database/result-set.js';
import { schemaText } from '../core/database/schema-text.js';
import type { Schema } from '../core/database/schema.js';
import { callSafely } from '../core/errors.js';
import type { RunParams } from './client/bindings.js';
import type { EngineClient } from './client/engine-client.js';
import type { LoadRecord } from './client/load-history.js';
import { checkOptions, type Settings, type SqlDatabaseOptions } from './database-options.js';
import type { LoadOptions, LoadSource } from './import/import-source.js';
import type { TableReport } from './import/report.js';

/** What `SqlDatabase.run` did. */
export interface RunResult {
  /** The rows of the last statement that has columns: a SELECT, or a write with RETURNING. */
  rows: Record<string, Value>[];
  /** How many rows the statements inserted, updated or deleted. */
  changes: number;
  /** The rowid of the latest insert. */
  lastInsertRowId: number | bigint;
}

/** SQLite in a Web Worker, which starts on first use. */
export class SqlDatabase implements DatabaseProvider {
  /** The kind of SQL that the model is told to write. */
  readonly dialect = 'SQLite';
  // These are not #private, which would break every method behind a proxy such as Vue's.
  private readonly state: {
    settings: Settings;
    listeners: Set<() => void>;
    closer: AbortController;
    loading?: Promise<EngineClient>;
    client?: EngineClient;
  };

  constructor(options: SqlDatabaseOptions = {}) {
    // Frameworks leave an object alone if it cannot be extended.
    this.state = Object.seal({
      settings: checkOptions(options),
      listeners: new Set<() => void>(),
      closer: new AbortController(),
      loading: undefined,
      client: undefined,
    });
  }

  /** Adds the tables of a file, a URL or an array of objects: all of them, or none. */
  load(source: LoadSource, options: LoadOptions = {}): Promise<TableReport[]> {
    const loading = this.use((client) => client.load(source, options), options);
    // Fetched beside the client, so that reading starts sooner. A failure shows when each is needed.
    import('./import/import-source.js').catch(() => {});
    // Most files are CSV.
    if (!this.settings.workerUrl && !Array.isArray(source))
      import('inline-worker:worker/import/csv.worker').catch(() => {});
    return loading;
  }

  /** Runs one query that only reads. A repeated column name gets a number: `id`, `id:1`. */
  executeQuery(sql: string, options: QueryOptions = {}): Promise<Record<string, Value>[]> {
    return this.use((client) => client.executeQuery(sql, options), options);
  }

  /** Like `executeQuery`, with typed columns and with rows as arrays. */
  query(sql: string, options: QueryOptions = {}): Promise<QueryResult> {
    return this.use((client) => client.query(sql, options), options);
  }

  /** Like `query`, for a result that is read a page at a time. Close it when you are done. */
  open(sql: string, options: QueryOptions = {}): Promise<ResultSet> {
    return this.use((client) => client.open(sql, options), options);
  }

  /** Runs the page's own statements, which may write and which see past `expose`. */
  run(sql: string, params: RunParams = [], options: QueryOptions = {}): Promise<RunResult> {
    const values = Array.isArray(params) ? [...params] : { ...params };
    return this.use((client) => client.run(sql, values, options), options);
  }

  /** Removes a table or a view. */
  remove(table: string): Promise<void> {
    return this.use((client) => client.remove(table));
  }

  /** Every table as it is now, hidden ones included, with the notes from its loading. */
  async tables(): Promise<TableReport[]> {
    return this.state.loading ? this.use((client) => client.tables()) : [];
  }

  /** The tables and views that read-only queries can see. */
  async describe(): Promise<Schema> {
    return this.state.loading ? this.use((client) => client.describe()) : { tables: [] };
  }

  /** `describe()` as text for a model. */
  async getSchema(): Promise<string> {
    return schemaText(await this.describe(), { dialect: this.dialect });
  }

  /** Calls `listener` after each change of data or schema. Returns a function that ends this. */
  subscribe(listener: () => void): () => void {
    const own = () => listener();
    this.state.listeners.add(own);
    return () => void this.state.listeners.delete(own);
  }

  /** The whole database, as a SQLite file. */
  export(): Promise<Blob> {
    return this.use((client) => client.export());
  }

  /** Ends the worker and drops the data. Calls under way, and all later ones, reject. */
  async close(): Promise<void> {
    this.state.closer.abort(new Error('The database is closed.'));
    this.state.listeners.clear();
  }

  /** @internal They can be changed until the first use. */
  get settings(): Settings {
    return this.state.settings;
  }

  /** @internal The calls of `load` that still have a table. */
  get loads(): readonly LoadRecord[] {
    return this.state.client?.history.records ?? [];
  }

  /** @internal A SQLite file with only these tables, their indexes and triggers, and their views. */
  exportTables(tables: readonly string[]): Promise<Blob> {
    return this.use((client) => client.export([...tables]));
  }

  /** @internal Ends the worker once it is idle, but keeps the data. A later call restarts it. */
  suspend(): void {
    this.state.loading?.then((client) => client.suspend()).catch(() => {});
  }

  private use<T>(work: (client: EngineClient) => Promise<T>, options?: QueryOptions): Promise<T> {
    const { state } = this;
    const { signal } = state.closer;
    if (signal.aborted) return Promise.reject(signal.reason);
    state.loading ??= import('./client/engine-client.js').then(
      ({ EngineClient }) =>
        (state.client = new EngineClient(state.settings, signal, () => this.notify())),
      (error) => {
        state.loading = undefined;
        throw error;
      },
    );
    const working = state.loading.then((client) => {
      signal.throwIfAborted();
      return work(client);
    });
    return untilAborted(working, options?.signal);
  }

  private notify(): void {
    for (const listener of [...this.state.listeners]) callSafely(listener);
  }
}
