// The same requests on the same rows, in SQLite and in PostgreSQL, give the same answers.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import pg from 'pg';
import { startPostgres } from '../../../../test/support/postgres.js';
import { postgresProvider } from '../../../server/postgres/postgres-provider.js';
import { COMPANY, databaseOf, pageOf } from './page.fixture.js';

const SCRIPT = COMPANY.replace(/(-\d\d'), ([01])\)/g, (_, day, flag) => `${day}, ${flag === '1'})`);

let server, pool;
before(async () => {
  server = await startPostgres();
  pool = new pg.Pool({ connectionString: server.url() });
  await pool.query(SCRIPT);
});
after(async () => {
  await pool?.end();
  await server?.stop();
});

async function lastAnswer(database, requests) {
  const { ask } = pageOf(database);
  let answer;
  for (const request of requests) {
    answer = await ask(request);
    assert.doesNotMatch(answer.text, /othing (was )?changed/);
  }
  const cell = (value) => (typeof value === 'boolean' ? Number(value) : value);
  return [answer.names, ...answer.rows.map((row) => row.map(cell))];
}

for (const requests of [
  ['employees in sales sorted by name'],
  ['remote employees hired before March 2022'],
  ['names of employees containing "north"'],
  ['who is the highest paid employee?'],
  ['names of employees with salary above average'],
  ['average and median salary'],
  ['departments with no employees'],
  ['top product in each category'],
  ['revenue by month'],
  ['revenue by quarter'],
  ['revenue by week'],
  ['revenue in February'],
  ['revenue 2023 vs 2024'],
  ['revenue by category', 'only paid', 'by year instead'],
  ['top 2 employees by salary', 'sort by name', 'hide the salary'],
]) {
  test(`answers "${requests.join('", "')}" as on SQLite`, async () => {
    assert.deepEqual(
      await lastAnswer(postgresProvider(pool, { allowSuperuser: true }), requests),
      await lastAnswer(databaseOf(SCRIPT), requests),
    );
  });
}
