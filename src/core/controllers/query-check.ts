import { openResult } from '../database/paging.js';
import type { DatabaseProvider } from '../database/provider.js';
import type { ResultSet } from '../database/result-set.js';
import type { TurnContext } from '../orchestrator/controller.js';
import { errorForModel } from './cell-data.js';

/** How long a count may hold up the model's next step. */
const COUNT_WAIT_MS = 250;

export interface CheckedQuery {
  result: ResultSet;
  /** Undefined if counting took too long. */
  rowCount?: number;
  /** For the model: the column names, the row count and, if nothing matched, why. */
  report: string;
}

async function countSoon(result: ResultSet, { signal }: TurnContext): Promise<number | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), COUNT_WAIT_MS);
  });
  try {
    return await Promise.race([result.count({ signal }), late]);
  } finally {
    clearTimeout(timer);
  }
}

/** True for no rows, and for the one row of zeros and NULLs that aggregates make of no rows. */
async function foundNothing(result: ResultSet, rowCount?: number): Promise<boolean> {
  if (rowCount !== 1) return rowCount === 0;
  const [row] = await result.getRows(0, 1);
  return row.every((cell) => cell === null || cell === 0);
}

/** Opens a model's query and describes the result, with no cell that the model may not see. */
export async function checkQuery(
  database: DatabaseProvider,
  query: string,
  context: TurnContext,
): Promise<CheckedQuery> {
  let result: ResultSet | undefined;
  try {
    result = await openResult(database, query, { signal: context.signal });
    const rowCount = await countSoon(result, context);
    const names = result.columns.map(({ name }) => name);
    const lines = [
      `Columns: ${JSON.stringify(names)}`,
      `Rows: ${rowCount ?? `at least ${result.knownRows}`}`,
    ];
    if (query.includes("'") && (await foundNothing(result, rowCount))) {
      const { explainLiterals } = await import('./literal-hints.js');
      lines.push(...(await explainLiterals(database, query, context)));
    }
    context.signal.throwIfAborted();
    return { result, rowCount, report: lines.join('\n') };
  } catch (error) {
    result?.close();
    throw errorForModel(error, context);
  }
}
