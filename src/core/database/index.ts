export type * from './provider.js';
export { QueryError } from './query-error.js';
export type * from './result-set.js';
export type * from './schema.js';
