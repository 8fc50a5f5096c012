import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { after, before, describe, it } from 'node:test';
import { LLMock } from '@copilotkit/aimock';
import { deferred, post, rawRequest, serveDuring } from '../src/server/http/serve.fixture.js';
import {
  COMMAND,
  openPage,
  runToEnd,
  startCommand,
  startScript,
  typeQuestion,
} from './command.fixture.js';
import { launch } from './support/site.js';

const SALES = 'region,amount\nNorth,10\nSouth,32\nNorth,5\n';
const ODD_NAME = "Q1 & 'é' 100% #2.csv";
const KEY = 'sk-test-0123456789';
const isWindows = process.platform === 'win32';
const cwd = mkdtempSync(join(tmpdir(), 'askgrid-command-'));
mkdirSync(join(cwd, 'old'));
for (const name of ['sales.csv', 'old/sales.csv', 'private.csv', ODD_NAME]) {
  writeFileSync(join(cwd, name), SALES);
}
after(() => rmSync(cwd, { recursive: true }));

/** A model that quotes the key that it was sent. */
async function echoingModel(test) {
  const seen = [];
  const url = await serveDuring(test, ({ headers }, response) => {
    seen.push(headers.authorization);
    response.writeHead(401).end(`Wrong key: ${headers.authorization}`);
  });
  return { seen, env: { ASKGRID_LLM_URL: url, ASKGRID_LLM_MODEL: 'test-model' } };
}

it('prints its help and its version', () => {
  assert.match(runToEnd(['--help']).stdout, /--model-access[^]*ASKGRID_LLM_KEY/);
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  assert.equal(runToEnd(['--version']).stdout.trim(), version);
});

it('explains a mistake, with no stack and no secret', async (test) => {
  const taken = new URL(await serveDuring(test, () => {})).port;
  const cases = [
    [['missing.csv'], /no file "missing\.csv"/],
    [['old'], /is a folder/],
    [['--port', 'http'], /--port must be a whole number/],
    [['--port', taken], /is in use/],
    [['--model-access', 'all'], /schema, values, rows/],
    [[`--llm-key=${KEY}`], /ASKGRID_LLM_KEY/],
    [['--llm-model', 'm'], /ASKGRID_LLM_URL/],
    [['--llm-model', 'm', '--llm-url', 'localhost:1'], /http:\/\//],
    [['--database', 'sales.db'], /postgres:\/\//],
  ];
  for (const [args, expected] of cases) {
    const { status, stderr } = runToEnd(args, { cwd });
    assert.equal(status, 1);
    assert.match(stderr, expected);
    assert.doesNotMatch(stderr, /^\s+at |sk-test/m);
  }
});

it('opens its address in a browser, which inherits no key', { skip: isWindows }, async (test) => {
  const opened = deferred();
  const listener = await serveDuring(test, async (request, response) => {
    opened.resolve(await text(request));
    response.end();
  });
  const opener = `#!${process.execPath}
    const body = process.argv[2] + ' ' + process.env.ASKGRID_LLM_KEY;
    fetch('${listener}', { method: 'POST', body });`;
  mkdirSync(join(cwd, 'bin'));
  for (const name of ['open', 'xdg-open']) {
    writeFileSync(join(cwd, 'bin', name), opener, { mode: 0o755 });
  }
  const env = { ...(await echoingModel(test)).env, ASKGRID_LLM_KEY: KEY, PATH: join(cwd, 'bin') };
  const { url } = await startScript(test, [COMMAND, '--port', '0'], { env });
  assert.equal(await opened.promise, `${url} undefined`);
});

it('serves only the named files, and only to its own page', async (test) => {
  const { url, log } = await startCommand(test, ['sales.csv'], { cwd });
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  assert.match(log(), /offline provider[^]*ASKGRID_LLM_URL/);
  assert.equal((await rawRequest(url, '/files/sales.csv')).text, SALES);
  const others = [
    ...['/private.csv', '/files/private.csv', '/files/', '/files/%', '/api/llm/chat/completions'],
    ...['/askgrid/../index.js', '/askgrid/..%2Findex.js', '/askgrid/..%5Cindex.js'],
  ];
  for (const path of others) assert.equal((await rawRequest(url, path)).status, 404, path);

  const crossSite = { 'sec-fetch-site': 'cross-site' };
  for (const headers of [{ host: 'other.test' }, { origin: 'https://other.test' }, crossSite]) {
    assert.equal((await rawRequest(url, '/files/sales.csv', { headers })).status, 403);
  }
  assert.equal((await rawRequest(url, '/', { headers: crossSite })).status, 200);
});

it('uses its own key variable and no other, and shows the key nowhere', async (test) => {
  const model = await echoingModel(test);
  for (const env of [{ OPENAI_API_KEY: KEY }, { ASKGRID_LLM_KEY: KEY }]) {
    const { url, log } = await startCommand(test, [], { env: { ...model.env, ...env } });
    const refusal = await (await fetch(post(`${url}api/llm/chat/completions`, {}))).text();
    assert.match(refusal, /Wrong key/);
    assert.ok(!(refusal + (await rawRequest(url, '/')).text + log()).includes(KEY));
  }
  assert.deepEqual(model.seen, [undefined, `Bearer ${KEY}`]);
});

it('demands the printed token on any host but loopback', async (test) => {
  const model = await echoingModel(test);
  const args = ['sales.csv', '--host', '0.0.0.0'];
  const { url } = await startCommand(test, args, { cwd, env: model.env });
  const { origin, search, hostname } = new URL(url);
  assert.equal(hostname, '127.0.0.1');
  for (const path of ['/', '/?token=', '/?token=wrong', '/files/sales.csv']) {
    assert.equal((await rawRequest(origin, path)).status, 403, path);
  }
  assert.equal((await fetch(post(`${origin}/api/llm/chat/completions`, {}))).status, 403);
  assert.deepEqual(model.seen, []);

  const [cookie] = (await rawRequest(origin, `/${search}`)).headers['set-cookie'];
  assert.match(cookie, /HttpOnly/);
  const headers = { cookie: cookie.split(';')[0] };
  assert.equal((await rawRequest(origin, '/files/sales.csv', { headers })).text, SALES);
});

it('gives the demo the same model under npm start', async (test) => {
  const model = await echoingModel(test);
  const start = (env) => startScript(test, ['scripts/start.mjs'], { env: { PORT: '0', ...env } });
  const config = async ({ url }) => (await fetch(`${url}config.json`)).json();

  const plain = await start({});
  assert.match((await rawRequest(plain.url, '/')).text, /<ai-workspace/);
  assert.deepEqual(await config(plain), {});

  const connected = await start({ ...model.env, ASKGRID_LLM_KEY: KEY });
  const expected = { endpoint: '/api/llm', api: 'openai-chat', model: 'test-model' };
  assert.deepEqual(await config(connected), expected);
  await fetch(post(`${connected.url}api/llm/chat/completions`, {}));
  assert.deepEqual(model.seen, [`Bearer ${KEY}`]);
});

describe('its page', () => {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());
  const rowsOf = (page) => page.$eval('ai-grid', (grid) => grid.getRows(0, 10));

  it('loads each file as a table of its own, and answers offline', async (test) => {
    const { url } = await startCommand(test, ['sales.csv', 'old/sales.csv', ODD_NAME], { cwd });
    const { page, problems } = await openPage(browser, url);
    const { tables } = await page.$eval('ai-workspace', ({ database }) => database.describe());
    assert.equal(tables.length, 3);
    assert.equal(await page.title(), `sales.csv, sales_2.csv, ${ODD_NAME} · askgrid`);
    await typeQuestion(page, 'How many rows are in sales?');
    assert.deepEqual(await rowsOf(page), [[3]]);
    assert.deepEqual(problems, []);
  });

  it('lets the model see values only when --model-access says so', async (test) => {
    const mock = new LLMock({ port: 0, host: '127.0.0.1' });
    await mock.onMessage('Hello', { content: 'Hello.' }).start();
    test.after(() => mock.stop());
    const model = ['--llm-url', `${mock.url}/v1`, '--llm-model', 'm'];
    const seen = [];
    for (const flags of [[], ['--model-access', 'values']]) {
      const { url } = await startCommand(test, ['sales.csv', ...model, ...flags], { cwd });
      const { page } = await openPage(browser, url);
      await typeQuestion(page, 'Hello');
      seen.push(JSON.stringify(mock.getLastRequest().body).includes('North'));
    }
    assert.deepEqual(seen, [false, true]);
  });

  it('asks the model through the proxy, and shows the chart once there is one', async (test) => {
    const query = 'SELECT region, sum(amount) AS total FROM sales GROUP BY 1';
    const spec = { type: 'column', x: 'region', y: 'total' };
    const toolCalls = [
      { name: 'update_grid_data', arguments: { query } },
      { name: 'update_chart', arguments: { query, spec } },
    ];
    const mock = new LLMock({ port: 0, host: '127.0.0.1' });
    mock.on({ hasToolResult: true }, { content: 'Done.' }).onMessage('Totals', { toolCalls });
    await mock.start();
    test.after(() => mock.stop());

    const model = ['--llm-url', `${mock.url}/v1`, '--llm-api', 'anthropic', '--llm-model', 'm'];
    // With a token, so that the page's own requests must carry it too.
    const { url } = await startCommand(test, ['sales.csv', '--host', '0.0.0.0', ...model], { cwd });
    const { page, problems } = await openPage(browser, url);
    await typeQuestion(page, 'Totals');
    assert.deepEqual((await rowsOf(page)).flat(), ['North', 15, 'South', 32]);
    await page.waitForSelector('ai-chart', { visible: true });
    assert.deepEqual(problems, []);
  });
});
