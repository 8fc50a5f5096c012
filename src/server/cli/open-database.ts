import type { DatabaseProvider } from '../../core/database/provider.js';
import { postgresProvider, SUPERUSER_REFUSED } from '../postgres/postgres-provider.js';
import { UsageError } from './usage-error.js';

export interface OpenDatabase {
  provider: DatabaseProvider;
  /** The database's name, with nothing else of its URL. */
  name: string;
  tableCount: number;
}

const NO_DRIVER = `--database needs the pg package. Install it beside askgrid, or run:
  npx -p askgrid -p pg askgrid --database postgres://…`;

const READ_ONLY_ROLE = `${SUPERUSER_REFUSED}
Pass --allow-superuser to accept that, or connect with a read-only role:
  CREATE ROLE askgrid LOGIN PASSWORD '…';
  GRANT USAGE ON SCHEMA public TO askgrid;
  GRANT SELECT ON ALL TABLES IN SCHEMA public TO askgrid;`;

/** Connects at once, so that a wrong URL or role shows in the terminal and not in the page. */
export async function openDatabase(url: string, allowSuperuser: boolean): Promise<OpenDatabase> {
  const { default: pg } = await import('pg').catch(() => Promise.reject(new UsageError(NO_DRIVER)));
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: 30_000,
    fallback_application_name: 'askgrid',
    allowExitOnIdle: true,
  });
  const provider = postgresProvider(pool, { allowSuperuser });
  try {
    const { tables } = await provider.describe();
    const [{ name }] = await provider.executeQuery('SELECT current_database() AS name');
    return { provider, name: String(name), tableCount: tables.length };
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    if (message.startsWith(SUPERUSER_REFUSED)) throw new UsageError(READ_ONLY_ROLE);
    throw new UsageError(`Cannot connect to the database: ${message || code}.`);
  }
}
