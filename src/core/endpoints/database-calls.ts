import type { QueryOptions, QueryResult } from '../database/provider.js';
import type { Schema } from '../database/schema.js';

/** The error codes of a failed query: one whose message may quote a cell, one whose cannot. */
export const QUERY_FAILED = 'query';
export const QUERY_REFUSED = 'query-value-free';

/** The methods that `databaseEndpoint` serves and `remoteDatabase` calls. */
export interface DatabaseCalls {
  getSchema(): Promise<{ dialect?: string; text: string }>;
  describe(): Promise<{ dialect?: string; schema: Schema }>;
  query(sql: string, options?: QueryOptions): Promise<{ dialect?: string } & QueryResult>;
}
