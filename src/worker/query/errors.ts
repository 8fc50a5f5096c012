import { QueryError } from '../../core/database/query-error.js';
import { refusal } from '../../core/database/sql-tokens.js';
import { argumentMessages } from '../functions/define.js';
import { memoryLimitText } from '../limits.js';
import { SqliteError } from '../sqlite/statement.js';

/** SQLite's run-time messages that are always the same words. Any other may quote a cell. */
const FIXED_MESSAGES = ['integer overflow', 'malformed JSON', 'datatype mismatch'];

/** A failure of SQLite's while it ran a statement, in the form that callers get. */
export function runtimeError({ message }: SqliteError): QueryError {
  if (message === 'out of memory' || message === 'string or blob too big') {
    return refusal(
      `The query ran out of memory: the limit is ${memoryLimitText()}. ` +
        'Filter the rows before they are joined, sorted or grouped.',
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
