import type { DatabaseProvider } from '../database/provider.js';
import { markBuiltIn } from '../orchestrator/built-in-tool.js';
import type { ModelAccess, ToolSpec, TurnContext } from '../orchestrator/controller.js';
import type { SchemaRequest, ValuesRequest } from './database-reads.js';

const reads = (): Promise<typeof import('./database-reads.js')> => import('./database-reads.js');

/** The part of the system prompt that every controller which takes SQL shares. */
export const SQL_PROMPT = `Writing SQL
- Write one read-only SELECT (WITH is fine) in the dialect that the schema names. Use only tables \
and columns from the schema.
- Put text in single quotes. Double quotes are for names and aliases only.
- Never SELECT *. Pick the columns that answer the question, and give each an alias in the \
person's language that a non-technical reader understands: AS "Hire date". Join to show names in \
place of ids.
- Use LIMIT only when the person asks for a top N or a fixed number of rows. Views page through \
any number of rows.
- Return plain numbers and dates, with no currency signs or thousands marks. Views format them.
- Dividing integers drops the fraction (7 / 2 is 3), so multiply by 1.0 first.
- In SQLite, booleans are 1 and 0, and date columns are text such as '2024-03-31': use date() and \
strftime(). median(x), percentile(x, 0 to 100), stddev(x) and REGEXP exist.
- When you have not seen how a text value is spelled, compare it with lower() or LIKE.`;

/**
 * The tools that let a model learn about a database: `get_database_schema`, and as far as
 * `modelAccess` allows, `find_values` and `run_query`.
 */
export function databaseTools(
  database: DatabaseProvider,
  { modelAccess = 'schema' }: { modelAccess?: ModelAccess } = {},
): ToolSpec[] {
  const readSchema = async (args: unknown, context: TurnContext): Promise<string> =>
    (await reads()).readSchema(database, (args ?? {}) as SchemaRequest, context);
  const schema: ToolSpec = {
    name: 'get_database_schema',
    description:
      'Describes tables, columns and keys. The schema already comes with the conversation: call ' +
      'this only when it lists table names without their columns.',
    parameters: {
      type: 'object',
      properties: {
        tables: { type: 'array', items: { type: 'string' }, description: 'Tables to describe.' },
        search: { type: 'string', description: 'A word to look for in table and column names.' },
      },
    },
    execute: readSchema,
  };
  const values: ToolSpec = {
    name: 'find_values',
    description: 'Lists up to 30 distinct values of a column, to learn how they are spelled.',
    parameters: {
      type: 'object',
      properties: {
        table: { type: 'string' },
        column: { type: 'string' },
        search: { type: 'string', description: 'The values nearest to this text come first.' },
      },
      required: ['table', 'column'],
    },
    execute: async (args, context) =>
      (await reads()).readValues(database, args as ValuesRequest, { ...context, modelAccess }),
  };
  const rows: ToolSpec = {
    name: 'run_query',
    description:
      'Runs a SELECT and gives you up to 50 rows, so that you can answer in words. ' +
      'It changes no view, and the person does not see the rows.',
    parameters: { type: 'object', properties: { query: { type: 'string' } }, required: ['query'] },
    execute: async (args, context) => {
      const { query } = args as { query: string };
      return (await reads()).readRows(database, query, { ...context, modelAccess });
    },
  };
  const tools = [markBuiltIn(schema, { database, preload: (context) => readSchema({}, context) })];
  if (modelAccess !== 'schema') tools.push(markBuiltIn(values, { database }));
  if (modelAccess === 'rows') tools.push(markBuiltIn(rows, { database }));
  return tools;
}
