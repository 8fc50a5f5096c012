import { QueryError } from './query-error.js';

/** How SQLite and PostgreSQL word the mistakes that they find without reading a row. */
const MISTAKE = new RegExp(
  [
    'syntax error|incomplete input|unrecognized token|unterminated|no such|does not exist',
    'ambiguous|misuse of|wrong number of|must appear in|not allowed|missing FROM-clause',
    'GROUP BY|ORDER BY|same number of|cannot be (matched|nested)|cannot cast type|must be type',
    'invalid reference|specified more than once|requires an OVER|only one column',
    'invalid input syntax|permission denied|columns - expected|values for \\d+ columns',
  ].join('|'),
  'i',
);

const messageOf = (error: unknown) =>
  String((error as { message?: unknown } | null)?.message ?? error);

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];

/** A provider's failure, with the assumption that it may quote a cell. */
export function asQueryError(error: unknown): QueryError {
  return error instanceof QueryError ? error : new QueryError(messageOf(error), { cause: error });
}

/**
 * Finds out whether a provider's failure may be shown to a model that must see no cell.
 *
 * `probe` runs the same query so that it reads no row: if that fails too, the mistake is in the
 * text. A planner can still evaluate a function that reads rows, so the probe's message must also
 * be a known kind of mistake, and quote only words of `known`: the query and the schema.
 */
export async function classifyFailure(
  error: unknown,
  probe: () => Promise<unknown>,
  known: () => Promise<string>,
): Promise<QueryError> {
  const failure = asQueryError(error);
  if (failure.valueFree) return failure;
  const message = await probe().then(() => '', messageOf);
  const [, before, quoted = '', after] = /^([^"]*)(?:"([^]*)")?([^]*)$/.exec(message)!;
  if (!MISTAKE.test(`${before} ${after}`)) return failure;
  // Between two quoted names stand the database's own words.
  const fragments = quoted.split(/" (?:of relation|must|does not|for table|in|is) [a-z ]*"/);
  const allowed = new Set(wordsOf(await known().catch(() => '')));
  const isSafe = wordsOf(fragments.join(' ')).every((word) => allowed.has(word));
  return isSafe ? new QueryError(message, { valueFree: true, cause: error }) : failure;
}
