import type { DatabaseProvider, QueryOptions, QueryResult } from '../../core/database/provider.js';
import { toRecords } from '../../core/endpoints/records.js';
import { schemaText } from '../../core/database/schema-text.js';
import { refusal, singleQuery } from '../../core/database/sql-tokens.js';
import { checkLimits } from '../check-limits.js';
import { readCatalogue } from './catalogue.js';
import type { PostgresPool } from './driver.js';
import { queryFailure } from './failures.js';
import { readOnly, type Transaction } from './transaction.js';
import { toQueryResult } from './values.js';

const dialect = 'PostgreSQL';

/** A query can take on any role that the session's own is a member of, through `set_config`. */
const IS_SUPERUSER = `SELECT FROM pg_catalog.pg_roles
  WHERE rolsuper AND pg_catalog.pg_has_role(session_user, oid, 'MEMBER') LIMIT 1`;

export const SUPERUSER_REFUSED =
  "The database role is a superuser or can become one, so a query could read the server's files.";

export interface PostgresOptions {
  /** How many milliseconds a query may run. The default is 30,000. */
  queryTimeout?: number;
  /** A longer result is refused, never cut. Views read by pages. The default is 100,000. */
  maxRows?: number;
  /** The most bytes in one result. The default is 64 MiB. */
  maxResultSize?: number;
  /** Accepts a superuser's role. A read-only transaction does not hold one back. */
  allowSuperuser?: boolean;
}

/** A read-only `DatabaseProvider` on a `pg` pool. `databaseEndpoint` serves it to pages. */
export function postgresProvider(
  pool: PostgresPool,
  options: PostgresOptions = {},
): DatabaseProvider & Required<Pick<DatabaseProvider, 'query' | 'describe' | 'dialect'>> {
  if (typeof pool?.connect !== 'function') {
    throw new TypeError('postgresProvider needs a pool: new pg.Pool({ connectionString }).');
  }
  const { queryTimeout: timeout = 30_000, maxRows = 100_000, maxResultSize = 2 ** 26 } = options;
  checkLimits({ queryTimeout: timeout, maxRows, maxResultSize });
  const checkedSessions = new WeakSet<object>();
  // The pool drops an idle connection that the server has closed, but throws if nobody listens.
  if (pool.listenerCount?.('error') === 0) pool.on?.('error', () => {});

  async function checkRole({ session, run }: Transaction): Promise<void> {
    if (options.allowSuperuser === true || checkedSessions.has(session)) return;
    if ((await run(IS_SUPERUSER)).rows.length > 0) {
      throw refusal(`${SUPERUSER_REFUSED} Connect with a read-only role, or set allowSuperuser.`);
    }
    checkedSessions.add(session);
  }

  function transact<T>(work: (it: Transaction) => Promise<T>, signal?: AbortSignal): Promise<T> {
    return readOnly(pool, { timeout, maxBytes: maxResultSize, signal }, async (transaction) => {
      await checkRole(transaction);
      return work(transaction);
    });
  }

  async function query(sql: string, { signal }: QueryOptions = {}): Promise<QueryResult> {
    // A cursor takes nothing but a query that reads, and lets the server stop at the row cap.
    const cursor = `DECLARE askgrid NO SCROLL CURSOR FOR ${singleQuery(sql, dialect)}`;
    const failIn = (phase: 'parse' | 'run') => (error: unknown) => {
      throw queryFailure(error, phase, timeout);
    };
    const result = await transact(async ({ parse, run }) => {
      await parse(cursor).catch(failIn('parse'));
      await run(cursor).catch(failIn('run'));
      return run(`FETCH ${maxRows + 1} FROM askgrid`).catch(failIn('run'));
    }, signal);
    if (result.rows.length > maxRows) {
      throw refusal(`The result has more than ${maxRows} rows. Aggregate it, or add a LIMIT.`);
    }
    return toQueryResult(result);
  }

  const describe = () => transact(readCatalogue);
  return {
    dialect,
    describe,
    query,
    getSchema: async () => schemaText(await describe(), { dialect }),
    executeQuery: async (sql, call) => toRecords(await query(sql, call)),
  };
}
