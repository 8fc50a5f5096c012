import { QueryError } from '../../database/query-error.js';

/** Throws words that hold no cell value, and so may reach the model at every level of access. */
export function refuse(message: string): never {
  throw new QueryError(message, { valueFree: true });
}
