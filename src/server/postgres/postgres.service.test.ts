import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import pg from 'pg';
import { startPostgres } from '../../../test/support/postgres.js';
import { openResult } from '../../core/database/paging.js';
import { remoteDatabase } from '../../core/endpoints/remote-database.js';
import { databaseEndpoint } from '../endpoints/database-endpoint.js';
import { toNodeListener } from '../http/node-listener.js';
import { serveDuring } from '../http/serve.fixture.js';
import { postgresProvider } from './postgres-provider.js';

// The role `app` may write, so that these tests show what the provider alone prevents.
const SETUP = `
  CREATE ROLE app LOGIN; CREATE ROLE deputy LOGIN IN ROLE postgres;
  ALTER ROLE app SET DateStyle = 'SQL, DMY'; ALTER ROLE app SET TimeZone = 'Asia/Tokyo';
  CREATE TYPE mood AS ENUM ('MARKED-glad'); CREATE DOMAIN price AS numeric(9, 2);
  CREATE TABLE people (id serial PRIMARY KEY, name text, mood mood, tags text[], paid price);
  COMMENT ON TABLE people IS 'Staff'; COMMENT ON COLUMN people.name IS 'In full';
  INSERT INTO people (name) VALUES ('MARKED-name');
  CREATE SCHEMA hr; CREATE TABLE hr."Pay" (person int REFERENCES people, day date, secret int);
  CREATE TABLE hidden (a int); CREATE VIEW names AS SELECT name FROM people;
  CREATE FUNCTION wipe() RETURNS void LANGUAGE sql AS 'DELETE FROM people';
  GRANT ALL ON people, names, people_id_seq TO app; GRANT ALL ON SCHEMA public, hr TO app;
  GRANT SELECT (person, day) ON hr."Pay" TO app;`;

let server, admin, pool, database;
const pools = [];
function poolFor(role) {
  // With one connection, whatever a query leaves behind meets the next.
  pools.push(new pg.Pool({ connectionString: server.url(role), max: 1 }));
  return pools.at(-1);
}

before(async () => {
  server = await startPostgres();
  admin = poolFor('postgres');
  await admin.query(SETUP);
  pool = poolFor('app');
  database = postgresProvider(pool);
});
after(async () => {
  await Promise.all(pools.map((it) => it.end()));
  await server.stop();
});

async function remote(test) {
  const endpoint = databaseEndpoint(database, { anonymous: true });
  return remoteDatabase(await serveDuring(test, toNodeListener(endpoint)));
}

it('describes what the role may read, with comments and keys', async () => {
  const { tables } = await database.describe();
  assert.deepEqual(
    tables.map(({ namespace, name, kind }) => [namespace, name, kind]),
    [
      [undefined, 'names', 'view'],
      [undefined, 'people', 'table'],
      ['hr', 'Pay', 'table'],
    ],
  );
  assert.deepEqual(tables[1].columns, [
    { name: 'id', type: 'integer' },
    { name: 'name', type: 'text', description: 'In full' },
    { name: 'mood', type: 'text', description: '(enum mood)' },
    { name: 'tags', type: 'text', description: '(text[])' },
    { name: 'paid', type: 'real', description: '(price)' },
  ]);
  assert.deepEqual([tables[1].description, tables[1].primaryKey], ['Staff', ['id']]);
  const key = { columns: ['person'], table: 'people', references: ['id'] };
  assert.deepEqual(tables[2].foreignKeys, [key]);
  const text = await database.getSchema();
  assert.match(text, /PostgreSQL[^]*hr\."Pay"/);
  assert.doesNotMatch(text, /MARKED|secret|hidden/);
});

it('keeps every digit and every date, through the endpoint too', async (test) => {
  const cells = [
    ['9007199254740993::int8', 9007199254740993n],
    ['count(*)', 1],
    ['100.00', 100],
    ['-12.50', -12.5],
    ['12345678901234567890.1234567890', '12345678901234567890.123456789'],
    ['1e30', 10n ** 30n],
    ['0.1::float8 + 0.2', 0.30000000000000004],
    ["'-Infinity'::float8", -Infinity],
    ["'NaN'::numeric", NaN],
    ["date '2025-01-02'", '2025-01-02'],
    ["timestamp '2025-01-02 03:04:05.678901'", '2025-01-02 03:04:05.678901'],
    ["timestamptz '2025-01-02 00:00Z'", '2025-01-02 09:00:00+09:00'],
    ["'\\x00ff'::bytea", Uint8Array.of(0, 255)],
    [`'{"n": 9007199254740993}'::jsonb`, '{"n": 9007199254740993}'],
    ['false', false],
    ['NULL', null],
  ];
  const sql = `SELECT ${cells.map(([expression]) => `${expression} AS same`).join()}; -- done`;
  for (const source of [database, await remote(test)]) {
    assert.deepEqual((await source.query(sql)).rows, [cells.map(([, value]) => value)]);
  }
});

it('changes nothing, whatever the SQL', async () => {
  const state = async () => {
    const settings = `SELECT current_setting('search_path') a, current_setting('statement_timeout') b,
      current_setting('transaction_read_only') c, (SELECT count(*) FROM pg_class) d,
      (SELECT json_agg(people) FROM people) e, (SELECT last_value FROM people_id_seq) f,
      (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory') g,
      (SELECT count(*) FROM pg_largeobject_metadata) h`;
    return (await pool.query(settings)).rows;
  };
  const original = await state();
  const refused = [
    'DELETE FROM people',
    'WITH gone AS (DELETE FROM people RETURNING *) SELECT * FROM gone',
    'SELECT 1; DELETE FROM people',
    'SELECT 1; COMMIT; DELETE FROM people',
    'SELECT * INTO copied FROM people',
    'SELECT * FROM people FOR UPDATE',
    'SELECT wipe()',
    "SELECT nextval('people_id_seq')",
    "SELECT set_config('transaction_read_only', 'off', false), wipe()",
    "SELECT set_config('role', 'postgres', false)",
  ];
  for (const sql of refused) await assert.rejects(database.query(sql), { name: 'QueryError' }, sql);
  await database.query(`SELECT set_config('search_path', 'hr', false), pg_advisory_lock(1),
    set_config('statement_timeout', '1h', false)`);
  // Older servers allow this in a read-only transaction.
  await database.query('SELECT lo_create(0)').catch(() => {});
  assert.deepEqual(await state(), original);
});

it('calls an error free of values only when it is', async (test) => {
  const source = await remote(test);
  const free = {
    'SELECT nam FROM people': /"nam" does not exist.*people\.name/,
    'SELECT FROM WHERE': /syntax error/,
    'SELECT name, count(*) FROM people': /GROUP BY/,
    'SELECT secret FROM hr."Pay"': /Permission denied/,
  };
  for (const [sql, message] of Object.entries(free)) {
    await assert.rejects(openResult(source, sql), { message, valueFree: true }, sql);
  }
  const quoting = [
    'SELECT name::int FROM people',
    'SELECT name::regclass FROM people',
    "SELECT query_to_xml('SELECT \"' || name || '\"', true, true, '') FROM people",
    // The planner runs this one, before any row is fetched.
    "SELECT 1 FROM people WHERE id = table_to_xml('people', true, true, '')::text::int",
  ];
  for (const sql of quoting) {
    await assert.rejects(openResult(source, sql), { message: /MARKED/i, valueFree: false }, sql);
  }
});

it('refuses a superuser, or a member of one, unless told otherwise', async () => {
  for (const source of [admin, poolFor('deputy')]) {
    await assert.rejects(postgresProvider(source).query('SELECT 1'), /superuser/);
    await assert.rejects(postgresProvider(source).getSchema(), /superuser/);
    const allowed = postgresProvider(source, { allowSuperuser: true });
    assert.deepEqual(await allowed.executeQuery('SELECT 1 AS n'), [{ n: 1 }]);
  }
});

describe('limits', () => {
  const stillWorks = async () => assert.deepEqual((await database.query('VALUES (1)')).rows, [[1]]);

  /** Resolves once the server itself reports a sleeping query. */
  const untilSleeping = () =>
    admin.query(`DO $$ BEGIN
      WHILE NOT EXISTS (SELECT FROM pg_stat_activity WHERE usename = 'app' AND wait_event = 'PgSleep')
      LOOP PERFORM pg_sleep(0.01), pg_stat_clear_snapshot(); END LOOP; END $$`);

  it('refuses a result past the row cap, without reading on', async () => {
    const capped = postgresProvider(pool, { maxRows: 3 });
    assert.equal((await capped.query('SELECT generate_series(1, 3)')).rows.length, 3);
    await assert.rejects(capped.query('SELECT generate_series(1, 1e15)'), /more than 3 rows/);
  });

  it('refuses a result past the size cap', async () => {
    const capped = postgresProvider(pool, { maxResultSize: 100_000 });
    await assert.rejects(capped.query("SELECT repeat('x', 5000000)"), /over 100000 bytes/);
    await stillWorks();
  });

  it('stops a slow query, even one that lifts the timeout', async () => {
    const hasty = postgresProvider(pool, { queryTimeout: 200 });
    const sql = "SELECT set_config('statement_timeout', '0', true), pg_sleep(3600)";
    await assert.rejects(hasty.query(sql), { message: /stopped after 0.2 s/, valueFree: true });
    await stillWorks();
  });

  it('cancels on the server when the page does, with no spare connection', async (test) => {
    const patient = postgresProvider(pool, { queryTimeout: 3_600_000 });
    const endpoint = databaseEndpoint(patient, { anonymous: true });
    const source = remoteDatabase(await serveDuring(test, toNodeListener(endpoint)));
    const backend = async () => (await source.query('SELECT pg_backend_pid()')).rows;
    const first = await backend();
    const stopper = new AbortController();
    const running = source.query('SELECT pg_sleep(3600)', stopper);
    await untilSleeping();
    stopper.abort();
    await assert.rejects(running, { name: 'AbortError' });
    assert.deepEqual(await backend(), first);
  });

  it('survives the loss of its connection', async () => {
    const failed = assert.rejects(database.query('SELECT pg_sleep(3600)'), /terminat/);
    await untilSleeping();
    await admin.query(
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'app'",
    );
    await failed;
    await stillWorks();
  });
});

it('pages, sorts and filters for a view', async (test) => {
  const sql = `SELECT n, 'Row ' || n AS label, n / 3.0 AS third, n % 2 = 0 AS n, '{}'::json AS j
    FROM generate_series(1, 1000) AS n`;
  const result = await openResult(await remote(test), sql);
  assert.deepEqual(
    result.columns.map(({ name, type }) => `${name} ${type}`),
    ['n integer', 'label text', 'third real', 'n boolean', 'j text'],
  );
  assert.equal(await result.count(), 1000);
  assert.deepEqual(await result.getRows(998, 1), [[999, 'Row 999', 333, false, '{}']]);
  const arranged = await result.arrange({
    sort: [{ column: 2, direction: 'desc' }],
    filters: [{ column: 2, operator: 'less', value: 100 }],
    search: 'ROW 99',
  });
  assert.deepEqual(
    (await arranged.getRows(0, 10)).map(([n]) => n),
    // Each word may be in any column, and a third of 297 or 298 starts with 99.
    [299, 298, 297, 199, 99],
  );
  result.close();
});
