// Two people at the built demo's rooms page.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { openPage, startScript, typeQuestion } from './command.fixture.js';
import { launch, serve } from './support/site.js';
import { see, stateOf } from './workspace-site.fixture.js';

const LIST = '.channel ai-message-list';
const QUESTION = 'Total revenue by product category';

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

async function enter(context, url, name) {
  const { page, problems } = await openPage(context, url);
  await page.waitForSelector('.channel nav a');
  await page.click('#name', { count: 3 });
  await page.type('#name', `${name}\n`);
  await stateOf(page);
  return { page, problems };
}

async function say(page, text) {
  await page.bringToFront();
  await page.type('.channel ai-message-input >>> textarea', `${text}\n`);
}

const linesOf = (page) =>
  page.$eval(LIST, ({ items }) => items.map(({ author, text }) => `${author}: ${text}`));

async function talk(url, contexts) {
  const ann = await enter(contexts[0], `${url}#channel=sales`, 'Ann');
  await say(ann.page, 'Is <b>anyone</b> here?');
  await typeQuestion(ann.page, QUESTION);
  const ben = await enter(contexts[1], await ann.page.$eval('#again', ({ href }) => href), 'Ben');
  await say(ben.page, 'Just me');
  await see(ann.page, LIST, 'Just me');
  assert.deepEqual(await linesOf(ann.page), ['Ann: Is <b>anyone</b> here?', 'Ben: Just me']);
  assert.deepEqual(await linesOf(ben.page), await linesOf(ann.page));
  const shared = await stateOf(ben.page);
  assert.deepEqual([shared.prompts, shared.authors, shared.rows.length], [[QUESTION], ['Ann'], 5]);

  await ben.page.click('.channel nav a');
  await see(ben.page, '.channel', 'Nobody has written');
  assert.match(ben.page.url(), /#channel=general$/);
  assert.deepEqual((await stateOf(ben.page)).prompts, []);
  await ben.page.goBack();
  await see(ben.page, LIST, 'Just me');
  assert.deepEqual(await stateOf(ben.page), shared);
  assert.deepEqual([...ann.problems, ...ben.problems], []);
}

it('connects two tabs of a static site under a sub-path', async (test) => {
  const [site, context] = await Promise.all([serve('.'), browser.createBrowserContext()]);
  test.after(() => context.close().then(site.close));
  await talk(`${site.url}/site/rooms.html`, [context, context]);
});

it('connects two browsers under npm start', async (test) => {
  const env = { PORT: '0', REDIS_URL: '' };
  const { url } = await startScript(test, ['scripts/start.mjs'], { env });
  const contexts = await Promise.all([1, 2].map(() => browser.createBrowserContext()));
  test.after(() => Promise.all(contexts.map((context) => context.close())));
  await talk(`${url}rooms.html`, contexts);
});
