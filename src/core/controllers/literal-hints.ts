// The commonest cause of a wrongly empty answer is a literal that is spelled differently in the data.
import type { DatabaseProvider } from '../database/provider.js';
import type { TurnContext } from '../orchestrator/controller.js';
import { asData } from './cell-data.js';
import { findComparisons, type Comparison } from './comparisons.js';
import { findValues } from './stored-values.js';

const MOST_LITERALS = 6;
const NEXT_STEP =
  'Send a corrected query, which replaces this one. If no likely spelling matches, say so.';

async function explain(
  database: DatabaseProvider,
  { tables, column, operator, literal }: Comparison,
  { signal, modelAccess = 'schema' }: TurnContext,
): Promise<string | undefined> {
  // Null where the table has no such column, or is a CTE.
  const matches = (table: string, condition: string): Promise<boolean | null> =>
    database.executeQuery(`SELECT 1 FROM ${table} WHERE ${condition} LIMIT 1`, { signal }).then(
      (rows) => rows.length > 0,
      () => null,
    );
  const exact = await Promise.all(
    tables.map((table) => matches(table, `${column} ${operator} ${literal}`)),
  );
  const table = tables[exact.indexOf(false)];
  if (exact.includes(true) || table === undefined) return undefined;

  const caseless = (text: string): string => `lower(${text})`;
  const spaceless = (text: string): string => `replace(${text}, ' ', '')`;
  const relaxations: [string, (text: string) => string][] = [
    ['case is', caseless],
    ['spaces are', spaceless],
    ['case and spaces are', (text) => caseless(spaceless(text))],
  ];
  let hint = `${literal} matches nothing in ${column} of ${table}`;
  let remedy = ', even when case and spaces are ignored.';
  for (const [ignored, relax] of relaxations) {
    const condition = `${relax(column)} ${operator} ${relax(literal)}`;
    if (!(await matches(table, condition))) continue;
    remedy = ` as written. It matches when ${ignored} ignored: ${condition}`;
    break;
  }
  hint += remedy;
  if (modelAccess === 'schema') return hint;
  const search = literal.slice(1, -1).replaceAll("''", "'").replaceAll('%', '');
  const nearest = await findValues(database, { table, column, search, limit: 5 }, signal);
  return `${hint}\nThe nearest stored values: ${asData(nearest)}`;
}

/** One line for each text literal of the query that no stored value matches, and what to do. */
export async function explainLiterals(
  database: DatabaseProvider,
  query: string,
  context: TurnContext,
): Promise<string[]> {
  const hints: string[] = [];
  for (const comparison of findComparisons(query, database.dialect).slice(0, MOST_LITERALS)) {
    // A hint is a courtesy: failing to make one must not fail a valid query.
    const hint = await explain(database, comparison, context).catch(() => undefined);
    if (hint) hints.push(hint);
  }
  return hints.length > 0 ? [...hints, NEXT_STEP] : [];
}
