import type { ResultSet } from './result-set.js';
import type { Schema } from './schema.js';

/** One cell. */
export type Value = null | boolean | number | bigint | string | Date | Uint8Array;

/** What a column holds, as people think of it rather than as the database stores it. */
export type ColumnType = 'integer' | 'real' | 'text' | 'boolean' | 'date' | 'datetime' | 'blob';

export interface QueryOptions {
  signal?: AbortSignal;
}

/** A result that keeps column order, repeated names, and the headers of an empty answer. */
export interface QueryResult {
  columns: { name: string; type?: string }[];
  rows: Value[][];
}

/** A source of rows. The two required methods are enough to drive every view. */
export interface DatabaseProvider {
  /** Describes the tables to the model, in any readable form. */
  getSchema(): string | Promise<string>;
  /** Runs one query that a model wrote. It must not be able to change anything. */
  executeQuery(sql: string, options?: QueryOptions): Promise<Record<string, Value>[]>;
  /** The kind of SQL that the model should write, such as `SQLite` or `PostgreSQL`. */
  dialect?: string;
  /** Like `executeQuery`, with rows as arrays. */
  query?(sql: string, options?: QueryOptions): Promise<QueryResult>;
  /** The schema as data, for previews, suggestions, the offline provider and very large schemas. */
  describe?(): Promise<Schema>;
  /** Pages a query faster than LIMIT and OFFSET can. Rejects if the first rows cannot be read. */
  open?(sql: string, options?: QueryOptions): Promise<ResultSet>;
  /** Calls `listener` after each change of data or schema. Returns a function that ends this. */
  subscribe?(listener: () => void): () => void;
}
