import type { DatabaseProvider } from '../../../core/database/provider.js';
import { quoteName } from '../../../core/database/sql-text.js';
import type { GridSettings } from '../grid-state.js';
import { ShownResult } from './shown-result.js';

/** All that decides which rows a grid shows. */
export interface RowRequest {
  database?: DatabaseProvider;
  version: number;
  /** Without one, the first table is previewed. */
  query?: string;
  settings: GridSettings;
}

/** How a new result differs from the one that it replaces. */
export type Difference = 'query' | 'filter' | 'sort' | 'data';

export interface DataListener {
  /** The rows on screen, which a refresh reads before it shows anything. */
  rowsInView(extent: number): number[];
  /** The last slow work before `next` is shown. Resolves to what must happen as it is shown. */
  prepare(next: ShownResult | undefined, difference: Difference): Promise<() => void>;
}

const filterKey = ({ filters, search }: GridSettings) => JSON.stringify([filters, search?.trim()]);

/** Equal for requests that give the same rows from the same data. */
export function rowsKey({ query, settings }: RowRequest): string {
  return JSON.stringify([query, settings.sort]) + filterKey(settings);
}

async function firstTable(database: DatabaseProvider): Promise<{ query?: string; table?: string }> {
  const { tables = [] } = (await database.describe?.()) ?? {};
  const first = tables.find(({ kind }) => kind === 'table') ?? tables.at(0);
  if (!first) return {};
  const names = first.namespace ? [first.namespace, first.name] : [first.name];
  const path = names.map((name) => quoteName(name)).join('.');
  return { query: `SELECT * FROM ${path}`, table: first.name };
}

/** Holds the result on screen, and replaces it only when the next one is ready to draw. */
export class GridData {
  shown?: ShownResult;
  /** The table that is being previewed. */
  table?: string;
  /** True while the result that will take the place of `shown` is being opened. */
  isReplacing = false;

  readonly #listener: DataListener;
  #request?: RowRequest;

  constructor(listener: DataListener) {
    this.#listener = listener;
  }

  /** The result on screen, if it answers `request`, though perhaps from older data. */
  answering(request: RowRequest): ShownResult | undefined {
    const last = this.#request;
    const isSame = last && last.database === request.database && rowsKey(last) === rowsKey(request);
    return isSame ? this.shown : undefined;
  }

  isCurrent(request: RowRequest): boolean {
    return Boolean(this.answering(request)) && this.#request?.version === request.version;
  }

  async load(request: RowRequest, signal: AbortSignal): Promise<void> {
    const started = performance.now();
    this.isReplacing = true;
    let next: ShownResult | undefined;
    try {
      const opened = await this.#open(request, signal);
      next = opened.result;
      const difference = this.#differenceTo(next, request);
      if (next && difference === 'data') {
        // With fewer rows known than before, the scroll place would be lost.
        await next.count(signal);
        await next.load(this.#listener.rowsInView(next.extent));
      }
      await this.#show(next, request, difference, signal);
      this.table = opened.table;
    } catch (error) {
      next?.release();
      if (!signal.aborted) await this.#show(undefined, request, 'query', signal);
      throw error;
    }
    await next?.count(signal);
    // A model's query has usually run before the grid gets it.
    if (next) next.duration = Math.max(performance.now() - started, next.rows.duration ?? 0);
  }

  /** Reads from the result for `request`. A grid that is hidden or still loading opens its own. */
  async read<Result>(
    request: RowRequest,
    use: (shown: ShownResult) => Promise<Result>,
  ): Promise<Result | undefined> {
    if (this.isCurrent(request)) return this.shown!.hold(use);
    const { result } = await this.#open(request);
    return result && use(result).finally(() => result.release());
  }

  clear(): void {
    this.shown?.release();
    this.shown = this.table = this.#request = undefined;
    this.isReplacing = false;
  }

  async #open(
    { database, query, settings }: RowRequest,
    signal?: AbortSignal,
  ): Promise<{ result?: ShownResult; table?: string }> {
    if (!database) return {};
    const source = query === undefined ? await firstTable(database) : { query };
    if (source.query === undefined) return {};
    const result = await ShownResult.open(database, source.query, settings, signal);
    return { result, table: source.table };
  }

  #differenceTo(next: ShownResult | undefined, { database, settings }: RowRequest): Difference {
    const { shown } = this;
    const last = this.#request;
    if (!next || !last || last.database !== database || shown?.query !== next.query) return 'query';
    if (String(shown.keys) !== String(next.keys)) return 'query';
    if (filterKey(last.settings) !== filterKey(settings)) return 'filter';
    return JSON.stringify(last.settings.sort) === JSON.stringify(settings.sort) ? 'data' : 'sort';
  }

  async #show(
    next: ShownResult | undefined,
    request: RowRequest,
    difference: Difference,
    signal: AbortSignal,
  ): Promise<void> {
    const onShown = await this.#listener.prepare(next, difference);
    signal.throwIfAborted();
    this.clear();
    this.shown = next;
    this.#request = request;
    onShown();
  }
}
