// The body of SqlDatabase, which is loaded only when a database is first used.
import { eitherSignal, untilAborted } from '../../core/database/abort.js';
import type { QueryOptions, QueryResult, Value } from '../../core/database/provider.js';
import { QueryError } from '../../core/database/query-error.js';
import type { ResultSet } from '../../core/database/result-set.js';
import type { Schema } from '../../core/database/schema.js';
import type { Settings } from '../database-options.js';
import type { LoadOptions, LoadSource } from '../import/import-source.js';
import { isLargeFile } from '../import/large-file.js';
import type { LoadProgress } from '../import/options.js';
import type { TableReport } from '../import/report.js';
import type { LoadRequest } from '../protocol.js';
import type { RunResult } from '../sql-database.js';
import { toBindings, type RunParams } from './bindings.js';
import { withDescriptions } from './descriptions.js';
import { EngineHost } from './engine-host.js';
import { LoadHistory } from './load-history.js';
import { RemoteResult } from './remote-result.js';

/** The compile errors for which there may be a hint. */
const MISTAKE = /^no such |^near |as a window function$/;

/** Rows as records. A repeated name gets a number, as SQLite gives it in a subquery. */
function toRecords(names: string[], rows: Value[][]): Record<string, Value>[] {
  const keys: string[] = [];
  for (const name of names) {
    let key = name;
    const isTaken = () => keys.includes(key) || (key !== name && names.includes(key));
    for (let number = 1; isTaken(); number++) key = `${name}:${number}`;
    keys.push(key);
  }
  return rows.map((row) => Object.fromEntries(keys.map((key, index) => [key, row[index]])));
}

export class EngineClient {
  readonly history = new LoadHistory();
  readonly #settings: Settings;
  readonly #workerUrl?: string;
  readonly #host: EngineHost;
  readonly #notify: () => void;
  readonly #closed: AbortSignal;
  #schema?: Promise<Schema>;
  #hasNews = false;
  #isEmpty = true;
  #lastLoad: Promise<unknown> = Promise.resolve();

  constructor(settings: Settings, closed: AbortSignal, notify: () => void) {
    const { workerUrl, memoryLimit, expose } = settings;
    this.#settings = settings;
    this.#workerUrl = workerUrl ? String(workerUrl) : undefined;
    this.#notify = notify;
    this.#closed = closed;
    this.#host = new EngineHost({
      workerUrl: this.#workerUrl,
      memoryLimit,
      expose: expose && Object.entries(expose).map(([name, it]) => [name, it === true || [...it]]),
      onChange: (tableNames) => {
        this.history.keepOnly(tableNames);
        this.#schema = undefined;
        this.#isEmpty = false;
        this.#hasNews = true;
      },
    });
    closed.addEventListener('abort', () => this.#host.close(closed.reason));
  }

  load(source: LoadSource, options: LoadOptions): Promise<TableReport[]> {
    const signal = eitherSignal(this.#closed, options.signal);
    signal.throwIfAborted();
    // Reading a large file keeps two cores busy, and parsing it only one. So the engine starts then.
    let isWarm = !isLargeFile(source);
    if (isWarm) this.#host.warmUp();
    const onProgress = (progress: LoadProgress) => {
      if (!isWarm && progress.fraction) {
        isWarm = true;
        this.#host.call('rehearse', []).catch(() => {});
      }
      options.onProgress?.(progress);
    };
    const importing = import('../import/import-source.js').then(({ importSource }) =>
      importSource(source, { ...options, signal, onProgress, workerUrl: this.#workerUrl }),
    );
    // Files are parsed side by side but added in turn, so that the last one to use a name has it.
    const earlier = this.#lastLoad;
    const loading = Promise.all([importing, earlier]).then(([{ file, reports, spare }]) =>
      this.#changing(async () => {
        const request = { reports, spare, table: options.table, keep: [...(options.keep ?? [])] };
        const added = await this.#addFile(file as Uint8Array<ArrayBuffer>, request, signal);
        this.history.add({ source, options, reports: structuredClone(added) });
        return added;
      }),
    );
    this.#lastLoad = Promise.allSettled([earlier, loading]).then(() => {});
    return untilAborted(loading, signal);
  }

  async run(sql: string, params: RunParams, { signal }: QueryOptions): Promise<RunResult> {
    const bindings = toBindings(sql, params);
    this.#isEmpty = false;
    const { names, rows, ...counts } = await this.#changing(() =>
      this.#host.call('run', [sql, bindings], { signal }),
    );
    return { rows: toRecords(names, rows), ...counts };
  }

  remove(table: string): Promise<void> {
    return this.#changing(() => this.#host.call('remove', [table]));
  }

  async open(sql: string, { signal }: QueryOptions, whole = false): Promise<ResultSet> {
    const timeout = this.#settings.queryTimeout;
    try {
      return await RemoteResult.open(this.#host, sql, { signal, timeout, whole });
    } catch (error) {
      throw await this.#withHint(error, sql).catch(() => error);
    }
  }

  async query(sql: string, { signal }: QueryOptions): Promise<QueryResult> {
    const result = await this.open(sql, { signal }, true);
    const { generation } = this.#host;
    try {
      const rows = await result.getRows(0, Infinity, { signal });
      if (generation === this.#host.generation) return { columns: [...result.columns], rows };
    } finally {
      result.close();
    }
    // The rows came from two executions, with a restart in between.
    return this.query(sql, { signal });
  }

  async executeQuery(sql: string, options: QueryOptions): Promise<Record<string, Value>[]> {
    const { columns, rows } = await this.query(sql, options);
    return toRecords(
      columns.map(({ name }) => name),
      rows,
    );
  }

  async describe(): Promise<Schema> {
    if (this.#isEmpty) return { tables: [] };
    const schema = (this.#schema ??= this.#host.call('describe', []));
    try {
      return withDescriptions(await schema, this.#settings.descriptions);
    } catch (error) {
      this.#schema = undefined;
      throw error;
    }
  }

  async tables(): Promise<TableReport[]> {
    if (this.#isEmpty) return [];
    const { tables } = await this.#host.call('describeAll', []);
    return tables.filter(({ kind }) => kind === 'table').map((it) => this.history.reportOn(it));
  }

  export(tables?: string[]): Promise<Blob> {
    return this.#host.call('export', [tables]);
  }

  async suspend(): Promise<void> {
    await this.#lastLoad;
    this.#host.suspend();
  }

  async #withHint(error: unknown, sql: string): Promise<unknown> {
    const isMistake = error instanceof QueryError && error.valueFree && MISTAKE.test(error.message);
    if (!isMistake) return error;
    const [{ explainMistake }, schema] = await Promise.all([import('./hints.js'), this.describe()]);
    return new QueryError(explainMistake(error.message, sql, schema), { valueFree: true });
  }

  async #addFile(file: Uint8Array<ArrayBuffer>, request: LoadRequest, signal: AbortSignal) {
    // The bytes are moved, not copied, so they must not go to a worker that has died in silence.
    await this.#host.call('ping', [], { signal });
    const moved = request.spare ? [file.buffer, request.spare] : [file.buffer];
    return this.#host.call('load', [file, request], { signal, moved });
  }

  /** Tells subscribers of a change once `work` has done its own bookkeeping, also if it fails. */
  async #changing<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } finally {
      const hasNews = this.#hasNews;
      this.#hasNews = false;
      if (hasNews) this.#notify();
    }
  }
}
