// Reads cell values for the model. Nothing here may run at the `schema` access level.
import type { DatabaseProvider, Value } from '../database/provider.js';
import type { TableSchema } from '../database/schema.js';
import { quoteName, quoteText } from '../database/sql-text.js';
import { asData } from './cell-data.js';

const LONGEST_VALUE = 100;
const MOST_LISTED = 30;
const MOST_COMPARED = 2000;
const OVERVIEW_CHARACTERS = 6000;
const GOOD_MATCH = 0.5;

function letterPairs(text: string): Set<string> {
  const padded = ` ${text.toLowerCase().trim()} `;
  return new Set(Array.from(padded.slice(1), (_, at) => padded.slice(at, at + 2)));
}

/** From 0 to 1: the share of neighbouring letter pairs that two texts have in common. */
function likeness(a: Set<string>, b: Set<string>): number {
  return (2 * [...a].filter((pair) => b.has(pair)).length) / (a.size + b.size);
}

/** Short distinct values of a column, the nearest to `search` first. Names are already SQL. */
export async function findValues(
  database: DatabaseProvider,
  request: { table: string; column: string; search?: string; limit?: number },
  signal: AbortSignal,
): Promise<Value[]> {
  const { table, column, search = '', limit = MOST_LISTED } = request;
  const text = `CAST(${column} AS TEXT)`;
  const distinct = async (condition: string, count: number): Promise<Value[]> => {
    const where = `length(${text}) <= ${LONGEST_VALUE} AND ${condition}`;
    const sql = `SELECT DISTINCT ${column} AS v FROM ${table} WHERE ${where} LIMIT ${count}`;
    return (await database.executeQuery(sql, { signal })).map((row) => row.v);
  };
  if (!search.trim()) return distinct('1 = 1', limit);
  const pattern = quoteText(`%${search.trim().toLowerCase()}%`);
  const candidates = new Set([
    ...(await distinct(`lower(${text}) LIKE ${pattern}`, MOST_COMPARED)),
    ...(await distinct('1 = 1', MOST_COMPARED)),
  ]);
  const wanted = letterPairs(search);
  const ranked = [...candidates]
    .map((value) => {
      const contains = String(value).toLowerCase().includes(search.trim().toLowerCase());
      return { value, score: Number(contains) + likeness(wanted, letterPairs(String(value))) };
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, limit);
  // Beside a good match, unrelated values only mislead. With none, they show what there is.
  const least = ranked[0]?.score >= GOOD_MATCH ? GOOD_MATCH : 0;
  return ranked.filter(({ score }) => score >= least).map(({ value }) => value);
}

export function qualifiedName({ namespace, name }: TableSchema): string {
  return namespace ? `${quoteName(namespace)}.${quoteName(name)}` : quoteName(name);
}

async function describeTable(
  database: DatabaseProvider,
  schema: TableSchema,
  signal: AbortSignal,
): Promise<string[]> {
  const table = qualifiedName(schema);
  const lines: string[] = [];
  const keys = [...schema.primaryKey, ...schema.foreignKeys.flatMap(({ columns }) => columns)];
  const ranged = schema.columns
    .filter(
      ({ name, type }) => /real|date/.test(type) || (type === 'integer' && !keys.includes(name)),
    )
    .slice(0, 100);
  if (ranged.length > 0) {
    const ends = ranged.map(({ name }, at) => {
      return `min(${quoteName(name)}) AS low${at}, max(${quoteName(name)}) AS high${at}`;
    });
    const [row] = await database.executeQuery(`SELECT ${ends.join()} FROM ${table}`, { signal });
    ranged.forEach(({ name }, at) => {
      const range = { min: row[`low${at}`], max: row[`high${at}`] };
      lines.push(`${table}.${quoteName(name)}: ${asData(range)}`);
    });
  }
  for (const { name } of schema.columns.filter(({ type }) => type === 'text')) {
    const column = quoteName(name);
    const values = await findValues(database, { table, column, limit: MOST_LISTED + 1 }, signal);
    if (values.length === 0 || values.length > MOST_LISTED) continue;
    lines.push(`${table}.${column}: ${asData(values)}`);
  }
  return lines;
}

/** The ranges of number and date columns, and the values of text columns that have few. */
export async function describeValues(
  database: DatabaseProvider,
  tables: TableSchema[],
  signal: AbortSignal,
): Promise<string> {
  let text = 'Ranges, and the values of text columns that have few (find_values has the rest):';
  for (const table of tables.filter(({ kind }) => kind === 'table')) {
    for (const line of await describeTable(database, table, signal).catch(() => [])) {
      if (text.length + line.length > OVERVIEW_CHARACTERS) return text;
      text += `\n${line}`;
    }
    signal.throwIfAborted();
  }
  return text;
}
