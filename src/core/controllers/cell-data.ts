import { QueryError } from '../database/query-error.js';
import { toError } from '../errors.js';
import type { TurnContext } from '../orchestrator/controller.js';

const LONGEST_CELL = 300;

function plain(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const cell = this[key];
  if (typeof cell === 'bigint') return String(cell);
  if (cell instanceof Uint8Array) return `(${cell.length} bytes)`;
  if (typeof cell === 'string' && cell.length > LONGEST_CELL) {
    return `${cell.slice(0, LONGEST_CELL)}… (${cell.length} characters in all)`;
  }
  return value;
}

/** Cell values for the model, in a block that no value can end early. */
export function asData(values: unknown): string {
  return `<data>${JSON.stringify(values, plain).replaceAll('<', '\\u003c')}</data>`;
}

const HIDDEN =
  'The query is valid SQL but failed while it was reading rows. The details are withheld, ' +
  'because they could quote the data. Look for a cast or function that some value cannot pass.';

/** A database's error in words that the model may see at this turn's access level. */
export function errorForModel(thrown: unknown, { modelAccess = 'schema' }: TurnContext): Error {
  const error = toError(thrown);
  // By its field and not its class, since it may come from another copy of the package.
  if ((error as QueryError).valueFree === true) return error;
  const message = modelAccess === 'schema' ? HIDDEN : `The query failed: ${asData(error.message)}`;
  return new QueryError(message, { cause: error });
}
