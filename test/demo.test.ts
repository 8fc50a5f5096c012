// A person at the built demo, with a model that speaks HTTP.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { LLMock } from '@copilotkit/aimock';
import { launch, serve } from './support/site.js';

const GOOD = `SELECT name AS "Name", salary AS "Salary" FROM employees ORDER BY salary DESC LIMIT 3`;
const KEY = 'visitor-key-123';

let browser, site, model;

before(async () => {
  // Served from the folder above it, so that the site is under a sub-path.
  [browser, site] = await Promise.all([launch(), serve('.')]);
  model = new LLMock({ port: 0, host: '127.0.0.1' });
  const update = (query) => ({
    toolCalls: [{ name: 'update_grid_data', arguments: JSON.stringify({ query }) }],
  });
  const lastIs = (pattern) => ({
    predicate: ({ messages }) => pattern.test(messages.at(-1).content),
  });
  model.on(lastIs(/Who earns most\?$/), update(GOOD.replace('salary AS', 'salery AS')));
  model.on(lastIs(/salery.*salary/s), update(GOOD));
  model.on(lastIs(/^Accepted/), { content: 'These are the **three** highest salaries.' });
  await model.start();
});

after(async () => {
  await Promise.all([browser?.close(), model?.stop()]);
  site?.close();
});

async function openDemo() {
  const page = await browser.newPage();
  await page.goto(`${site.url}/site/`);
  await page.waitForSelector('ai-grid >>> [role=gridcell]', { visible: true });
  return page;
}

async function ask(page, question) {
  await page.type('ai-chat >>> textarea', `${question}\n`);
  return page.$eval('ai-workspace', async (workspace) => {
    await workspace.whenIdle();
    const [chat, grid] = ['ai-chat', 'ai-grid'].map((tag) => workspace.querySelector(tag));
    const names = grid.columns.map(({ name }) => name);
    return { error: chat.error?.message, names, rows: await grid.getRows(0, 1000) };
  });
}

it('goes from a typed question through bad SQL and its error to rows', async () => {
  const page = await openDemo();
  const keyWentTo = new Set();
  page.on('request', (request) => {
    const sent = JSON.stringify([request.url(), request.headers(), request.postData()]);
    if (sent.includes(KEY)) keyWentTo.add(request.url());
  });
  await page.click('#model-settings');
  await page.type('[name=endpoint]', `${model.url}/v1`);
  await page.type('[name=model]', 'scripted');
  await page.type('[name=key]', `${KEY}\n`);

  const { error, names, rows } = await ask(page, 'Who earns most?');
  assert.deepEqual([error, names, rows.length], [undefined, ['Name', 'Salary'], 3]);
  assert.equal(model.getRequests().length, 3);
  await page.waitForSelector(`ai-grid >>> [role=gridcell] ::-p-text(${rows[0][0]})`, {
    visible: true,
  });
  await page.waitForSelector('ai-chat >>> strong::-p-text(three)', { visible: true });

  assert.deepEqual([...keyWentTo], [`${model.url}/v1/chat/completions`]);
  const stored = await page.evaluate(() =>
    JSON.stringify([localStorage, sessionStorage, document.cookie]),
  );
  assert.ok(!stored.includes(KEY));
  await page.close();
});

it('answers each of its suggestions with no model', async () => {
  const page = await openDemo();
  const suggestions = await page.$eval('ai-chat', (chat) => chat.suggestions);
  assert.ok(suggestions.length >= 3);
  const states = new Set();
  for (const question of suggestions) {
    assert.equal((await ask(page, question)).error, undefined);
    states.add(
      await page.$$eval('ai-grid, ai-chart', (views) =>
        JSON.stringify(views.map((view) => view.getState())),
      ),
    );
  }
  assert.equal(states.size, suggestions.length);
  assert.ok(!states.has('[null,null]'));
  await page.close();
});
