import type { Value } from '../../../core/database/provider.js';
import type { ResultSet } from '../../../core/database/result-set.js';

export const PAGE_ROWS = 100;
const MAX_PAGES = 30;

/** The pages of one result that were last on screen. Another result gets another cache. */
export class PageCache {
  /** In order of last use. */
  readonly #pages = new Map<number, Value[][]>();
  readonly #result: Pick<ResultSet, 'getRows'>;
  #wanted: number[] = [];
  #loading?: Promise<void>;

  constructor(result: Pick<ResultSet, 'getRows'>, firstPage: Value[][]) {
    this.#result = result;
    this.#pages.set(0, firstPage);
  }

  row(index: number): Value[] | undefined {
    return this.#pages.get(Math.floor(index / PAGE_ROWS))?.[index % PAGE_ROWS];
  }

  /**
   * Reads the pages that hold `rows`, in that order. One page is read at a time, and each call
   * replaces the wishes of the last, so that a fast scroll leaves no queue behind it.
   * Returns nothing if every page is here.
   */
  load(rows: readonly number[], onPage?: (page: Value[][]) => void): Promise<void> | undefined {
    this.#wanted = [...new Set(rows.map((row) => Math.floor(row / PAGE_ROWS)))];
    for (const index of this.#wanted) {
      const page = this.#pages.get(index);
      if (page && this.#pages.delete(index)) this.#pages.set(index, page);
    }
    if (this.#nextMissing() !== undefined) this.#loading ??= this.#readMissing(onPage);
    return this.#loading;
  }

  #nextMissing(): number | undefined {
    return this.#wanted.find((index) => !this.#pages.has(index));
  }

  async #readMissing(onPage?: (page: Value[][]) => void): Promise<void> {
    // After a failure `#loading` stays rejected, so a broken page is not asked for on every frame.
    for (let index; (index = this.#nextMissing()) !== undefined;) {
      const page = await this.#result.getRows(index * PAGE_ROWS, PAGE_ROWS);
      this.#pages.set(index, page);
      if (this.#pages.size > Math.max(MAX_PAGES, this.#wanted.length)) {
        this.#pages.delete([...this.#pages.keys()].find((old) => !this.#wanted.includes(old))!);
      }
      onPage?.(page);
    }
    this.#loading = undefined;
  }
}
