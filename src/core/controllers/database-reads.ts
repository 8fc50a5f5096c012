// What the database tools do. It loads with the first prompt.
import type { DatabaseProvider } from '../database/provider.js';
import type { TableSchema } from '../database/schema.js';
import { schemaText } from '../database/schema-text.js';
import { quoteName } from '../database/sql-text.js';
import type { TurnContext } from '../orchestrator/controller.js';
import { asData, errorForModel } from './cell-data.js';
import { checkQuery } from './query-check.js';
import { describeValues, findValues, qualifiedName } from './stored-values.js';

const MOST_ROWS = 50;

export interface SchemaRequest {
  tables?: string[];
  search?: string;
}

export interface ValuesRequest {
  table: string;
  column: string;
  search?: string;
}

/** Scanning every column is slow, so the overview is kept until the data changes. */
const overviews = new WeakMap<DatabaseProvider, string>();

async function overview(
  database: DatabaseProvider,
  tables: TableSchema[],
  signal: AbortSignal,
): Promise<string> {
  const kept = overviews.get(database);
  if (kept) return kept;
  let isCurrent = Boolean(database.subscribe);
  const unsubscribe = database.subscribe?.(() => {
    isCurrent = false;
    overviews.delete(database);
    unsubscribe?.();
  });
  const text = await describeValues(database, tables, signal);
  if (isCurrent) overviews.set(database, text);
  return text;
}

const unquote = (name: string): string => name.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"');

function isNamed(table: TableSchema, name: string): boolean {
  const spellings = [table.name, qualifiedName(table), `${table.namespace}.${table.name}`];
  return spellings.some(
    (spelling) => unquote(spelling).toLowerCase() === unquote(name).toLowerCase(),
  );
}

export async function readSchema(
  database: DatabaseProvider,
  { tables, search }: SchemaRequest,
  { signal, modelAccess = 'schema' }: TurnContext,
): Promise<string> {
  const { dialect } = database;
  const isNarrowed = Boolean(tables?.length || search);
  const schema = isNarrowed || modelAccess !== 'schema' ? await database.describe?.() : undefined;
  let text =
    schema && isNarrowed
      ? schemaText(schema, { dialect, tables, search })
      : await database.getSchema();
  if (dialect && !text.includes(dialect)) text = `Dialect: ${dialect}\n${text}`;
  if (!schema || modelAccess === 'schema') return text;
  if (!isNarrowed) return `${text}\n\n${await overview(database, schema.tables, signal)}`;
  const named = schema.tables.filter((table) => tables?.some((name) => isNamed(table, name)));
  return named.length > 0 ? `${text}\n\n${await describeValues(database, named, signal)}` : text;
}

export async function readValues(
  database: DatabaseProvider,
  request: ValuesRequest,
  context: TurnContext,
): Promise<string> {
  try {
    const known = (await database.describe?.())?.tables.find((one) => isNamed(one, request.table));
    const table = known ? qualifiedName(known) : quoteName(unquote(request.table));
    // Qualified, since some databases take an unknown quoted name for text.
    const column = `${table}.${quoteName(unquote(request.column))}`;
    const { search } = request;
    return asData(await findValues(database, { table, column, search }, context.signal));
  } catch (error) {
    throw errorForModel(error, context);
  }
}

export async function readRows(
  database: DatabaseProvider,
  query: string,
  context: TurnContext,
): Promise<string> {
  const { result, report } = await checkQuery(database, query, context);
  try {
    const rows = await result.getRows(0, MOST_ROWS + 1, { signal: context.signal });
    const cut = rows.length > MOST_ROWS ? `\nThese are only the first ${MOST_ROWS} rows.` : '';
    return `${report}\n${asData(rows.slice(0, MOST_ROWS))}${cut}`;
  } catch (error) {
    throw errorForModel(error, context);
  } finally {
    result.close();
  }
}
