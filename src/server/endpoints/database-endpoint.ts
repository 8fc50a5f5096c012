import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { DatabaseProvider, QueryResult } from '../../core/database/provider.js';
import { QueryError } from '../../core/database/query-error.js';
import { QUERY_FAILED, QUERY_REFUSED } from '../../core/endpoints/database-calls.js';
import { EndpointError } from '../../core/endpoints/endpoint-error.js';
import { requireAccessRule, type AccessOptions, type Handler, type User } from '../access.js';
import { defineEndpoint } from './define-endpoint.js';
import type { CallContext } from './method.js';

const SQL: StandardSchemaV1<string> = {
  '~standard': {
    version: 1,
    vendor: 'askgrid',
    validate: (value) =>
      typeof value === 'string' ? { value } : { issues: [{ message: 'Expected SQL as text.' }] },
  },
};

/**
 * Serves a database to `remoteDatabase`. Pass a function to choose one for each caller. A caller
 * can send any SQL, so the provider must be read-only, as `postgresProvider` is.
 */
export function databaseEndpoint<Who extends User = User>(
  source:
    | DatabaseProvider
    | ((context: CallContext<Who>) => DatabaseProvider | Promise<DatabaseProvider>),
  options: AccessOptions<{ method: string }, Who>,
): Handler {
  requireAccessRule('databaseEndpoint', options);

  async function answer(
    context: CallContext<Who>,
    read: (database: DatabaseProvider) => Promise<object>,
  ): Promise<object> {
    const database = typeof source === 'function' ? await source(context) : source;
    try {
      return { ...(await read(database)), dialect: database.dialect };
    } catch (error) {
      // Any other error is the server's own, and can name its hosts and roles.
      if (!(error instanceof QueryError)) throw error;
      const code = error.valueFree ? QUERY_REFUSED : QUERY_FAILED;
      throw new EndpointError(error.message, { code });
    }
  }

  return defineEndpoint({
    ...options,
    authorize: options.authorize ?? (() => true),
    maxBodySize: 2 ** 20,
    methods: {
      getSchema: {
        run: (_, context) => answer(context, async (it) => ({ text: await it.getSchema() })),
      },
      describe: {
        run: (_, context) =>
          answer(context, async (it) => ({ schema: (await it.describe?.()) ?? { tables: [] } })),
      },
      query: {
        input: SQL,
        run: (sql, context) => answer(context, (it) => query(it, sql, context.signal)),
      },
    },
  });
}

async function query(
  database: DatabaseProvider,
  sql: string,
  signal: AbortSignal,
): Promise<QueryResult> {
  if (database.query) return database.query(sql, { signal });
  const records = await database.executeQuery(sql, { signal });
  const names = [...new Set(records.flatMap(Object.keys))];
  const rows = records.map((record) =>
    names.map((name) => (Object.hasOwn(record, name) ? (record[name] ?? null) : null)),
  );
  return { columns: names.map((name) => ({ name })), rows };
}
