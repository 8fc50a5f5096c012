/** What the page tells the model about a table, beyond its names and types. */
export interface TableDescription {
  description?: string;
  /** By column name. */
  columns?: Record<string, string>;
}

export interface SqlDatabaseOptions {
  /** A copy of `dist/cdn/worker.js` on the page's origin, for pages that forbid `blob:` workers. */
  workerUrl?: string | URL;
  /** Milliseconds that a read-only query may run. 30,000 by default. */
  queryTimeout?: number;
  /** Bytes of working memory for queries, and the size of the largest result. 512 MiB by default. */
  memoryLimit?: number;
  /** The only tables that read-only queries can see: `true` for all columns, or a list of them. */
  expose?: Record<string, true | readonly string[]>;
  /** Goes to the model with the schema. By table name. */
  descriptions?: Record<string, string | TableDescription>;
}

export type Settings = ReturnType<typeof checkOptions>;

const MIB = 2 ** 20;

/** Fills in the defaults. A mistake in `expose` must never end with more being shown. */
export function checkOptions(options: SqlDatabaseOptions): SqlDatabaseOptions & {
  queryTimeout: number;
  memoryLimit: number;
} {
  const { queryTimeout = 30_000, memoryLimit = 512 * MIB, expose } = options;
  if (!(queryTimeout > 0)) throw new RangeError('queryTimeout must be milliseconds above 0.');
  if (!(memoryLimit >= 8 * MIB && memoryLimit <= 1536 * MIB)) {
    throw new RangeError('memoryLimit must be in bytes, from 8 MiB to 1,536 MiB.');
  }
  const isColumns = (it: unknown) =>
    it === true || (Array.isArray(it) && it.every((name) => typeof name === 'string'));
  const isRecord = Object.prototype.toString.call(expose) === '[object Object]';
  if (expose !== undefined && !(isRecord && Object.values(expose).every(isColumns))) {
    throw new TypeError('expose must map each table name to true or to a list of column names.');
  }
  return { ...options, queryTimeout, memoryLimit: Math.floor(memoryLimit) };
}
