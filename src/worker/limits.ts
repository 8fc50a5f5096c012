import { refusal } from '../core/database/sql-tokens.js';

/** What one query may use. The engine sets `memory` when it starts. */
export const limits = {
  /** Bytes of working memory, and also the bytes of one stored result. */
  memory: 512 * 2 ** 20,
  /** Rows of a result that has to be stored. */
  storedRows: 20_000_000,
  /** Rows and cells of a result that goes to the page whole. */
  wholeRows: 2_000_000,
  wholeCells: 25_000_000,
};

export function memoryLimitText(): string {
  return `${Number((limits.memory / 2 ** 20).toFixed(1))} MiB`;
}

/** `limit` is the one that was passed, with its unit. */
export function tooLarge(limit: string): Error {
  return refusal(
    `The result is too large: the limit is ${limit}. ` +
      'Filter or group the rows, choose fewer columns, or add a LIMIT.',
  );
}
