// Saved workspaces in the built package: real reloads, tabs, downloads and browser storage.
import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import { launch } from './support/site.js';
import { ask, SALES, see, startSite, stateOf, TOTALS } from './workspace-site.fixture.js';

const SAMPLE = 'test/samples/version-1.askgrid.json';

let browser, folder;
before(async () => {
  browser = await launch();
  folder = mkdtempSync(join(tmpdir(), 'askgrid-saving-'));
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function fileWith(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function choose(page, tag, path) {
  await (await page.$(`${tag} >>> input[type=file]`)).uploadFile(path);
  return stateOf(page);
}
const dropSales = (page) => choose(page, 'ai-files', fileWith('sales.csv', SALES));
const openFile = (page, path) => choose(page, 'ai-workspace >>> ai-workspace-bar', path);

async function reload(page) {
  await page.reload();
  return stateOf(page);
}

it('brings back a dropped file, the conversation and every view, and no secret', async (test) => {
  const { person, model } = await startSite(test, browser);
  const page = await (await person()).open('persist="work"');
  await page.$eval('ai-chat', (chat) => (chat.headers = { authorization: 'Bearer hush' }));
  await dropSales(page);
  await ask(page, 'Totals by region', 'Chart them', 'Add a tile');
  await page.type('[name=word]', 'hush');
  await page.type('[name=note]', 'A draft');
  const before = await stateOf(page);
  assert.deepEqual([before.rows, before.errors], [TOTALS, []]);
  assert.ok(before.members.chart && before.members.dashboard);

  assert.deepEqual(await reload(page), before);
  await see(page, 'ai-dashboard', '1,284');
  assert.equal(await page.$eval('[name=note]', ({ value }) => value), 'A draft');
  const stored = await page.evaluate(`import('/dist/cdn/askgrid.js')
    .then(({ indexedDBSessionStore }) => indexedDBSessionStore().load('work'))
    .then(({ data }) => new TextDecoder().decode(data))`);
  assert.ok(stored.includes('A draft') && !stored.includes('hush'));

  await ask(page, 'Count the sales');
  assert.deepEqual((await stateOf(page)).rows, [[3]]);
  assert.match(JSON.stringify(model.getRequests().at(-1).body.messages), /Totals by region/);
});

it('keeps the work of two tabs', async (test) => {
  const ann = await (await startSite(test, browser)).person();
  const [one, other] = [await ann.open('persist="work"'), await ann.open('persist="work"')];
  await dropSales(one);
  await ask(one, 'Totals by region');
  await choose(other, 'ai-files', fileWith('costs.csv', 'cost\n7'));
  await ask(other, 'Add a tile');
  await other.close();
  const { prompts, rows, errors } = await reload(one);
  assert.deepEqual([prompts, rows, errors], [['Totals by region', 'Add a tile'], TOTALS, []]);
  await see(one, 'ai-files', 'costs');
});

it('downloads a file that opens in another browser', async (test) => {
  const { person } = await startSite(test, browser);
  const downloadBehavior = { policy: 'allow', downloadPath: folder };
  const page = await (await person('', { downloadBehavior })).open('persist="work"');
  await dropSales(page);
  await ask(page, 'Totals by region', 'Add a tile');
  await (await see(page, 'ai-workspace >>> ai-workspace-bar', 'Download')).click();
  while (!readdirSync(folder).includes('work.askgrid.json')) await stateOf(page);

  const elsewhere = await (await person()).open('persist="other"');
  await openFile(elsewhere, join(folder, 'work.askgrid.json'));
  assert.deepEqual(await reload(elsewhere), await stateOf(page));
});

it('opens the sample of format 1, and no bad file changes it', async (test) => {
  const { person, model } = await startSite(test, browser);
  const page = await (await person()).open('persist="work"');
  const opened = await openFile(page, SAMPLE);
  assert.deepEqual(opened.prompts, ['Totals by region', 'Chart them', 'Add a tile']);
  assert.deepEqual([opened.rows, opened.errors], [TOTALS.toReversed(), []]);
  assert.equal(await page.$eval('[name=note]', ({ value }) => value), 'A draft');
  await see(page, 'ai-dashboard', '1,284');
  assert.equal(opened.members.chart.spec.type, 'bar');

  const sample = JSON.parse(readFileSync(SAMPLE, 'utf8'));
  const [file] = sample.files;
  const cutOff = { ...file, id: 'cut', data: file.data.slice(0, 400) };
  const emptied = (more) => JSON.stringify({ ...sample, members: {}, ...more });
  const BAD = [
    ['', /damaged/],
    ['{"rows":[]}', /not a workspace/],
    [emptied({ version: 2 }), /newer askgrid/],
    [emptied({ members: { chat: { turns: [{}] } } }), /damaged conversation/],
    [emptied({ files: [{ ...file, data: '!' }] }), /table that cannot be opened/],
    [emptied({ files: [file, cutOff] }), /table that cannot be opened/],
  ];
  for (const [at, [text, message]] of BAD.entries()) {
    const { errors, ...state } = await openFile(page, fileWith(`bad${at}.json`, text));
    assert.match(errors.join(), message);
    assert.deepEqual({ ...state, errors: [] }, opened);
  }
  assert.deepEqual(await reload(page), opened);
  await ask(page, 'Count the sales');
  assert.match(JSON.stringify(model.getRequests().at(-1).body.messages), /Chart them/);
});

it('says that the browser’s quota is full, and keeps what was stored', async (test) => {
  const { person, url } = await startSite(test, browser);
  const ann = await person();
  // Before IndexedDB is first opened, since it remembers how much room it has.
  const devtools = await (await ann.open('')).createCDPSession();
  await devtools.send('Storage.overrideQuotaForOrigin', { origin: url, quotaSize: 500_000 });
  const page = await ann.open('persist="work"');
  await dropSales(page);
  await ask(page, 'Totals by region');
  const noise = Array.from({ length: 200_000 }, Math.random).join('\n');
  const { errors } = await choose(page, 'ai-files', fileWith('large.csv', `n\n${noise}`));
  assert.match(errors.join(), /not being saved.*full/);
  const { prompts, rows } = await reload(page);
  assert.deepEqual([prompts, rows], [['Totals by region'], TOTALS]);
});

it('saves on a server, where each visitor has their own keys', async (test) => {
  const { person, api } = await startSite(test, browser);
  const attributes = `persist="work" server="${api.url}"`;
  const page = await (await person()).open(attributes);
  await dropSales(page);
  await ask(page, 'Totals by region');
  assert.deepEqual((await reload(page)).rows, TOTALS);
  assert.deepEqual(await page.evaluate(() => indexedDB.databases()), []);

  const stranger = await (await person()).open(attributes);
  assert.deepEqual((await stateOf(stranger)).prompts, []);
  // A page's own first call may be a save, before it has the cookie.
  await stranger.browserContext().deleteCookie(...(await stranger.browserContext().cookies()));
  const kept = await stranger.evaluate(`import('/dist/cdn/askgrid.js').then(async (askgrid) => {
    const store = askgrid.httpSessionStore('${api.url}');
    await store.save('own', new Uint8Array([7]));
    return (await store.load('own')).data[0];
  })`);
  assert.equal(kept, 7);
});

it('fetches the code that saves and shares only for a page that uses it', async (test) => {
  const { person, api } = await startSite(test, browser);
  // Words that only one of the parts has, so that the test holds however the build splits them.
  const MARKS = {
    workspace: 'askgrid-workspace',
    indexedDB: 'createObjectStore',
    http: 'if-none-match',
    tabs: 'BroadcastChannel',
    socket: 'maxReconnectionDelay',
  };
  const partsOf = async (attributes) => {
    const page = await (await person()).open(`src="/sales.csv" ${attributes}`);
    await ask(page, 'Totals by region');
    const urls = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    const paths = urls.flatMap((url) => /dist\/cdn\/.*/.exec(url) ?? []);
    const code = paths.map((path) => readFileSync(path, 'utf8')).join();
    return Object.keys(MARKS).filter((part) => code.includes(MARKS[part]));
  };
  assert.deepEqual(await partsOf(''), []);
  assert.deepEqual(await partsOf('persist="a" room="a"'), ['workspace', 'indexedDB', 'tabs']);
  const served = `persist="a" room="a" server="${api.url}"`;
  assert.deepEqual(await partsOf(served), ['workspace', 'http', 'socket']);
});
