import { eitherSignal } from '../../core/database/abort.js';
import { filterTerms } from '../../core/database/filter-terms.js';
import type { QueryOptions, Value } from '../../core/database/provider.js';
import type { Arrangement, ResultColumn, ResultSet } from '../../core/database/result-set.js';
import { checkRange } from '../../core/database/row-range.js';
import type { Page, ResultRef } from '../protocol.js';
import { Budget } from './call.js';
import type { EngineHost } from './engine-host.js';

const FIRST_PAGE = 200;

let lastId = 0;

/** `outer` applied to rows that `inner` has arranged. A stable sort leaves ties in `inner`'s order. */
function combine(inner: Arrangement = {}, outer: Arrangement): Arrangement {
  // The copies also unwrap a framework's proxies, which cannot be sent to a worker.
  const join = <T>(first: T[] = [], second: T[] = []) =>
    [...first, ...second].map((it) => ({ ...it }));
  return {
    sort: join(outer.sort, inner.sort),
    filters: join(inner.filters, outer.filters),
    search: `${inner.search ?? ''} ${outer.search ?? ''}`,
  };
}

/** A result that lives in the worker. The page keeps only its first rows. */
export class RemoteResult implements ResultSet {
  readonly columns: readonly ResultColumn[];
  knownRows = 0;
  readonly #host: EngineHost;
  readonly #ref: ResultRef;
  readonly #timeout: number;
  readonly #closer = new AbortController();
  #firstPage: Value[][] = [];
  #isCounted = false;

  /** With `whole`, the query runs to its end in one go, so that no write can come in between. */
  static async open(
    host: EngineHost,
    sql: string,
    { signal, timeout, whole = false }: QueryOptions & { timeout: number; whole?: boolean },
  ): Promise<RemoteResult> {
    const id = ++lastId;
    try {
      const opened = await host.call('open', [id, sql, whole], {
        signal,
        budget: new Budget(timeout),
      });
      const result = new RemoteResult(host, { id, sql, columns: opened.columns }, timeout);
      result.#firstPage = opened.rows;
      result.#note(opened);
      return result;
    } catch (error) {
      // A query that was given up may still have got as far as being stored.
      host.free(id);
      throw error;
    }
  }

  constructor(host: EngineHost, ref: ResultRef, timeout: number) {
    this.#host = host;
    this.#ref = ref;
    this.#timeout = timeout;
    this.columns = ref.columns.map((column) => ({ ...column }));
  }

  async getRows(start: number, count: number, options?: QueryOptions): Promise<Value[][]> {
    checkRange(start, count);
    options?.signal?.throwIfAborted();
    const end = this.#isCounted ? Math.min(start + count, this.knownRows) : start + count;
    if (end > Math.max(start, this.#firstPage.length)) return this.#read(start, end, options);
    return this.#firstPage.slice(start, end).map((row) => [...row]);
  }

  async count(options?: QueryOptions): Promise<number> {
    if (!this.#isCounted) await this.#read(Infinity, Infinity, options);
    return this.knownRows;
  }

  async arrange(arrangement: Arrangement, options?: QueryOptions): Promise<ResultSet> {
    this.#closer.signal.throwIfAborted();
    filterTerms(arrangement, this.columns);
    const arranged = {
      id: ++lastId,
      arrangement: combine(this.#ref.arranged?.arrangement, arrangement),
    };
    const result = new RemoteResult(this.#host, { ...this.#ref, arranged }, this.#timeout);
    // It reads from this result, and would otherwise have it made again after it was freed.
    const follow = { signal: result.#closer.signal };
    this.#closer.signal.addEventListener('abort', () => result.close(), follow);
    try {
      result.#firstPage = await result.#read(0, FIRST_PAGE, options);
      return result;
    } catch (error) {
      result.close();
      throw error;
    }
  }

  close(): void {
    this.#end();
  }

  #end(reason?: Error): void {
    if (this.#closer.signal.aborted) return;
    this.#closer.abort(reason);
    this.#host.free((this.#ref.arranged ?? this.#ref).id);
  }

  #note({ known, done }: Page): void {
    this.knownRows = done ? known : Math.max(this.knownRows, known);
    this.#isCounted ||= done;
  }

  async #read(start: number, end: number, options?: QueryOptions): Promise<Value[][]> {
    const signal = eitherSignal(this.#closer.signal, options?.signal);
    // Past the deadline, no other reader of this result should wait for it either.
    const budget = new Budget(this.#timeout, (error) => this.#end(error));
    const rows: Value[][] = [];
    for (let isBackground = start === Infinity; ; isBackground = true) {
      if (budget.remaining <= 0) throw budget.expire();
      const call = { signal, budget, isBackground, topic: this.#ref.id };
      const page = await this.#host.call('read', [this.#ref, start + rows.length, end], call);
      this.#note(page);
      for (const row of page.rows) rows.push(row);
      const next = start + rows.length;
      if ((page.done && next >= page.known) || (start < Infinity && next >= end)) return rows;
    }
  }
}
