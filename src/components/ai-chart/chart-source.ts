import { readData, type ChartData } from '../../core/controllers/chart/chart-data.js';
import { openResult } from '../../core/database/paging.js';
import type { DatabaseProvider } from '../../core/database/provider.js';
import type { ResultSet } from '../../core/database/result-set.js';

/** Reads whole results, and keeps the last one open so that a change of spec runs no query. */
export class ChartSource {
  #result?: ResultSet;

  async read(
    database: DatabaseProvider | undefined,
    query: string,
    { limit, signal }: { limit: number; signal?: AbortSignal },
  ): Promise<ChartData> {
    if (!database) {
      throw new Error('There is no database. Put this inside <ai-workspace>, or set its database.');
    }
    const result = await openResult(database, query, { signal });
    try {
      const data = await readData(result, limit, signal);
      signal?.throwIfAborted();
      this.close();
      this.#result = result;
      return data;
    } catch (error) {
      result.close();
      throw error;
    }
  }

  close(): void {
    this.#result?.close();
    this.#result = undefined;
  }
}
