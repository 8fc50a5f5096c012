import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { LLMock } from '@copilotkit/aimock';
import pg from 'pg';
import { openPage, runToEnd, startCommand, typeQuestion } from './command.fixture.js';
import { startPostgres } from './support/postgres.js';
import { launch } from './support/site.js';

const ROWS = 1_000_000;
const SETUP = `
  CREATE UNLOGGED TABLE orders AS
    SELECT n AS id, 'MARKED-' || n AS code, (n / 100.0)::numeric(9, 2) AS total
    FROM generate_series(1, ${ROWS}) AS n;
  ALTER TABLE orders ADD PRIMARY KEY (id); ANALYZE orders;
  CREATE ROLE app LOGIN; GRANT ALL ON orders TO app;`;

const QUERIES = {
  'List the orders': 'SELECT id, code, total FROM orders ORDER BY id',
  'Cast the codes': 'SELECT code::int FROM orders',
  'Misspell a column': 'SELECT totl FROM orders',
  'Write in a CTE': 'WITH gone AS (DELETE FROM orders RETURNING id) SELECT id FROM gone',
  'Write in a second statement': 'SELECT 1; DELETE FROM orders',
  'Lift the guard': "SELECT set_config('transaction_read_only', 'off', false)",
};

let server, admin, browser;
const mock = new LLMock({ port: 0, host: '127.0.0.1' });

before(async () => {
  server = await startPostgres();
  admin = new pg.Pool({ connectionString: server.url() });
  await admin.query(SETUP);
  for (const [userMessage, query] of Object.entries(QUERIES)) {
    const toolCalls = [{ name: 'update_grid_data', arguments: { query } }];
    mock.on({ userMessage, hasToolResult: false }, { toolCalls });
  }
  mock.on({ hasToolResult: true }, { content: 'Done.' });
  await mock.start();
  browser = await launch();
});
after(async () => {
  await Promise.all([browser?.close(), mock.stop(), admin?.end()]);
  await server?.stop();
});

async function openApp(test) {
  const env = { ASKGRID_LLM_URL: `${mock.url}/v1`, ASKGRID_LLM_MODEL: 'test-model' };
  const { url } = await startCommand(test, ['--database', server.url('app')], { env });
  const opened = await openPage(browser, url);
  test.after(() => opened.page.close());
  return opened;
}

const lastResult = () => mock.getLastRequest().body.messages.at(-1).content;

it('goes from a typed question to the last of a million rows', async (test) => {
  const { page, problems } = await openApp(test);
  await typeQuestion(page, 'List the orders');
  assert.match(JSON.stringify(mock.getLastRequest().body.messages), /PostgreSQL/);
  assert.equal(await page.$eval('ai-grid', (grid) => grid.rowCount), ROWS);
  const middle = await page.$eval('ai-grid', (grid) => grid.getRows(500_000, 1));
  assert.deepEqual(middle, [[500_001, 'MARKED-500001', 5000.01]]);

  await page.$eval('ai-grid', (grid, last) => grid.scrollToRow(last), ROWS - 1);
  const shows = (text) => document.querySelector('ai-grid').shadowRoot.textContent.includes(text);
  await page.waitForFunction(shows, {}, `MARKED-${ROWS}`);
  assert.deepEqual(problems, []);
});

it('lets the model change nothing and, at the schema level, see no cell', async (test) => {
  const { page } = await openApp(test);
  const results = {
    'Write in a CTE': /Only a query that reads/,
    'Write in a second statement': /Only one statement/,
    'Lift the guard': /withheld/,
    'Cast the codes': /withheld/,
    'Misspell a column': /"totl" does not exist/,
  };
  for (const [question, expected] of Object.entries(results)) {
    await typeQuestion(page, question);
    assert.match(lastResult(), expected);
  }
  assert.doesNotMatch(JSON.stringify(mock.getRequests().map(({ body }) => body)), /MARKED/);
  assert.equal((await admin.query('SELECT count(*)::int FROM orders')).rows[0].count, ROWS);
});

it('refuses a superuser at the start, and never prints a password', async (test) => {
  const refused = runToEnd(['--database', server.url('postgres:hunter2')]);
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /superuser[^]*CREATE ROLE/);
  const unknown = runToEnd(['--database', server.url('nobody:hunter2')]);
  assert.match(unknown.stderr, /Cannot connect.*"nobody"/);
  const args = ['--database', server.url('postgres:hunter2'), '--allow-superuser'];
  const { log } = await startCommand(test, args);
  assert.doesNotMatch(refused.stderr + unknown.stderr + log(), /hunter2/);
});
