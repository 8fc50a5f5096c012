import type { DatabaseProvider, QueryOptions } from '../database/provider.js';
import { QueryError } from '../database/query-error.js';
import { toRecords } from './records.js';
import { createClient, type ClientOptions, type HasCalls } from './create-client.js';
import { QUERY_FAILED, QUERY_REFUSED, type DatabaseCalls } from './database-calls.js';
import { EndpointError } from './endpoint-error.js';

/** Failures whose words are fixed. */
const VALUE_FREE = [QUERY_REFUSED, 'network', 'response', 'denied', 'internal', 'host', 'origin'];

/** The database that `databaseEndpoint` serves at `url`. It learns its `dialect` on first use. */
export function remoteDatabase(
  url: string | URL,
  options?: ClientOptions,
): DatabaseProvider & Required<Pick<DatabaseProvider, 'query' | 'describe'>> {
  const client = createClient<HasCalls<DatabaseCalls>>(url, options);

  async function read<T extends { dialect?: string }>(call: Promise<T>): Promise<T> {
    const answer = await call.catch((cause: unknown) => {
      if (!(cause instanceof EndpointError)) throw cause;
      const valueFree = VALUE_FREE.includes(cause.code);
      if (!valueFree && cause.code !== QUERY_FAILED) throw cause;
      throw new QueryError(cause.message, { valueFree, cause });
    });
    database.dialect = answer.dialect;
    return answer;
  }

  const database = {
    dialect: undefined as string | undefined,
    getSchema: async () => (await read(client.getSchema())).text,
    describe: async () => (await read(client.describe())).schema,
    async query(sql: string, call?: QueryOptions) {
      const { columns, rows } = await read(client.query(sql, call));
      return { columns, rows };
    },
    executeQuery: async (sql: string, call?: QueryOptions) =>
      toRecords(await database.query(sql, call)),
  };
  return database;
}
