import { QueryError } from '../../core/database/query-error.js';
import { ONLY_QUERIES, refusal } from '../../core/database/sql-tokens.js';
import { isServerError } from './driver.js';
import { timedOut } from './transaction.js';

const NOT_GRANTED =
  'Permission denied: the query uses a table, column or function that this role may not.';

/** Faults of the connection, the server or its disks: for the host's log, not for a caller. */
const SERVER_FAULT = /^(08|28|3D|53[13]|57P|58|F0|XX00[12])/;

/**
 * Words a failure for whoever wrote the query. Only parsing is known to touch no cell: even
 * planning may call a function that reads rows, and quote them in its error.
 */
export function queryFailure(error: unknown, phase: 'parse' | 'run', timeout: number): unknown {
  if (!isServerError(error) || SERVER_FAULT.test(error.code)) return error;
  const { code, message, hint, where } = error;
  if (code === '57014') return timedOut(timeout);
  if (code === '25006') return refusal(ONLY_QUERIES);
  if (code === '42501') return new QueryError(NOT_GRANTED, { valueFree: true, cause: error });
  const valueFree = phase === 'parse' && !where;
  // The server would advise moving the write to the top level.
  if (valueFree && code === '0A000' && /data-modifying/.test(message)) return refusal(ONLY_QUERIES);
  return new QueryError(hint ? `${message}. ${hint}` : message, { valueFree, cause: error });
}
