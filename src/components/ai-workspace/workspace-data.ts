import type { DatabaseProvider } from '../../core/database/provider.js';
import { ValueSignal } from '../../core/signals/index.js';
import type { LoadOptions, LoadProgress, LoadSource } from '../../worker/import/options.js';
import type { TableReport } from '../../worker/import/report.js';
import { SqlDatabase } from '../../worker/sql-database.js';
import type { Activity } from '../base/activity.js';
import { emit } from '../base/events.js';
import { DeclaredTables } from './declared-tables.js';

/** A workspace's database, and the loads that fill it. */
export class WorkspaceData {
  readonly builtIn = new SqlDatabase();
  readonly #given = new ValueSignal<DatabaseProvider | undefined>(undefined);
  readonly #loads = new ValueSignal(0);
  /** The options of the loads that came from `src` or `data`. */
  readonly declaredLoads = new WeakSet<object>();
  readonly declared = new DeclaredTables({
    load: (source, options) => this.showing(this.load(source, options, true), options),
    remove: async (table) => this.#loadable().remove(table),
  });

  constructor(
    private readonly host: HTMLElement,
    private readonly activity: Activity,
  ) {}

  /** Tracked. */
  get database(): DatabaseProvider {
    return this.#given.get() ?? this.builtIn;
  }

  /** Tracked. */
  get loading(): boolean {
    return this.#loads.get() > 0;
  }

  /** Changes to another database, or with none to the built-in one. False if that is no change. */
  use(database: DatabaseProvider | undefined): boolean {
    if ((database ?? this.builtIn) === (this.#given.peek() ?? this.builtIn)) return false;
    this.builtIn.suspend();
    this.#given.set(database);
    this.declared.forget();
    return true;
  }

  /** Brings the tables in line with `src` and `data`. */
  declare(src: string | undefined, data: Record<string, readonly object[]> | undefined): void {
    const urls = new Set((src ?? '').split(/\s+/).filter(Boolean));
    const wanted = [
      ...[...urls].map((url) => ({ key: `src ${url}`, source: url })),
      ...Object.entries(data ?? {}).map(([table, source]) => ({
        key: `data ${table}`,
        source,
        table,
      })),
    ];
    const sync = (): Promise<void> => {
      this.activity.clearError();
      return this.declared.sync(wanted);
    };
    void this.whileLoading(Promise.resolve().then(sync));
  }

  async load(source: LoadSource, given: LoadOptions, isDeclared = false): Promise<TableReport[]> {
    const onProgress = (progress: LoadProgress): void => {
      given.onProgress?.(progress);
      emit(this.host, 'ai-progress', progress);
    };
    const options = { ...given, onProgress };
    if (isDeclared) this.declaredLoads.add(options);
    const tables = await this.#loadable().load(source, options);
    emit(this.host, 'ai-load', { tables });
    return tables;
  }

  /** Makes views and prompts wait for `work`. */
  whileLoading<T>(work: Promise<T>): Promise<T> {
    const count = (step: number): void => void this.#loads.set(this.#loads.peek() + step);
    count(1);
    return this.activity.track(work.finally(() => count(-1)));
  }

  /** Shows the failure of `work`, unless it was cancelled. */
  showing<T>(work: Promise<T>, { signal }: LoadOptions = {}): Promise<T> {
    return this.activity.track(
      work.catch((error: unknown) => {
        if (!signal?.aborted) this.activity.fail(error);
        throw error;
      }),
    );
  }

  #loadable(): SqlDatabase {
    const database = this.database as Partial<SqlDatabase>;
    if (typeof database.load === 'function') return database as SqlDatabase;
    throw new TypeError('This workspace cannot load data, since its database is no SqlDatabase.');
  }
}
