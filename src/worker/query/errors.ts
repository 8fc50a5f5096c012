import { QueryError } from '../../core/database/query-error.js';
import { argumentMessages } from '../functions/define.js';
import { memoryLimitText } from '../limits.js';
import { SqliteError } from '../sqlite/statement.js';

/** SQLite's run-time messages that are always the same words. Any other may quote a cell. */
const FIXED_MESSAGES = ['integer overflow', 'malformed JSON', 'datatype mismatch'];

/** SQLite answers this with a rollback, also of a transaction that the page has open. */
export class OutOfMemoryError extends QueryError {}

/** A failure of SQLite's while it ran a statement, in the form that callers get. */
function runtimeError({ message }: SqliteError): QueryError {
  if (message === 'out of memory' || message === 'string or blob too big') {
    return new OutOfMemoryError(
      `The query ran out of memory: the limit is ${memoryLimitText()}. ` +
        'Filter the rows before they are joined, sorted or grouped.',
      { valueFree: true },
    );
  }
  const valueFree = FIXED_MESSAGES.includes(message) || argumentMessages.has(message);
  return new QueryError(message, { valueFree });
}

export function readingRows<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SqliteError ? runtimeError(error) : error;
  }
}
