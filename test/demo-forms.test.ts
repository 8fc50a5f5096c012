// A person at the demo's three forms, with real key presses.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, it } from 'node:test';
import { LLMock } from '@copilotkit/aimock';
import { launch, serve } from './support/site.js';

const BOOKING = {
  guest: 'Sam Sample',
  contact: 'sam@example.com',
  arrival: '2031-05-02',
  room: 'Double',
  extras: ['Breakfast'],
};

let browser, site, model;

before(async () => {
  [browser, site] = await Promise.all([launch(), serve('site')]);
  model = new LLMock({ port: 0, host: '127.0.0.1' });
  const fill = (values) => ({
    toolCalls: [{ name: 'fill_form', arguments: JSON.stringify({ values }) }],
  });
  const lastIs = (pattern) => ({
    predicate: ({ messages }) => pattern.test(JSON.stringify(messages.at(-1).content)),
  });
  model.on(lastIs(/Refused ..nights/), fill({ nights: 3 }));
  model.on(lastIs(/^"Accepted/), { content: 'Please check the form.' });
  model.on(lastIs(/A double for Sam/), fill({ ...BOOKING, nights: 2.5 }));
  model.on(lastIs(/We need a cot/), fill({ extras: ['Cot'] }));
  await model.start();
});

after(async () => {
  await Promise.all([browser?.close(), model?.stop()]);
  site?.close();
});

async function open() {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  await page.goto(`${site.url}/forms.html`);
  await page.waitForSelector('ai-grid >>> [role=gridcell]', { visible: true });
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core') });
  return page;
}

async function assertAccessible(page) {
  for (const value of ['dark', 'light']) {
    await page.emulateMediaFeatures([
      { name: 'prefers-color-scheme', value },
      { name: 'prefers-reduced-motion', value: 'reduce' },
    ]);
    const { violations } = await page.evaluate(() => globalThis.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${value} ${id}: ${nodes[0].html}`),
      [],
    );
  }
}

const valueOf = (page, selector) => page.$eval(selector, ({ value }) => value);
const waitForValue = (page, selector, text) =>
  page.waitForFunction(
    (at, wanted) => document.querySelector(at).value === wanted,
    {},
    selector,
    text,
  );

/** Types each text, with a press of Tab between them. */
async function typeAcross(page, selector, ...texts) {
  await page.focus(selector);
  for (const [at, text] of texts.entries()) {
    if (at > 0) await page.keyboard.press('Tab');
    await page.keyboard.type(text);
  }
}

async function retype(page, selector, text) {
  await page.focus(selector);
  await page.$eval(selector, (input) => input.select());
  await page.keyboard.type(text);
}

it('signs up, past a mismatch, a refused picture and a server error', async () => {
  const page = await open();
  await page.type('#last', '\n');
  await page.waitForSelector('#first[aria-invalid]:focus');
  await typeAcross(
    page,
    '#first',
    'Sam',
    'Sample',
    'sam@example.com',
    'long enough',
    'long enough!',
    '',
  );
  await page.waitForSelector('#confirm + [role=alert]::-p-text(The passwords differ.)');
  const avatar = await page.$('#avatar');
  await avatar.uploadFile(resolve('package.json'));
  await page.waitForSelector('[role=alert]::-p-text(package.json is not an allowed type)');
  await avatar.uploadFile(resolve('demo/logo.svg'));
  await page.waitForFunction(() => document.querySelector('.ai-file-preview img')?.naturalWidth);
  await assertAccessible(page);

  await retype(page, '#password', 'long enough!');
  await page.waitForSelector('#confirm:not([aria-invalid])');
  await page.keyboard.press('Enter');
  await waitForValue(page, '#welcome', 'Welcome, Sam. Your picture is logo.svg.');

  await typeAcross(
    page,
    '#first',
    'Sam',
    'Again',
    'sam@example.com',
    'long enough',
    'long enough\n',
  );
  await page.waitForSelector('#email:focus + [role=alert]::-p-text(has an account already)');
  assert.equal(await valueOf(page, '#last'), 'Again');
  await page.close();
});

it('goes from two columns to one at phone width, with no sideways scrolling', async () => {
  const page = await open();
  const isOneRow = () =>
    page.$$eval('#first, #last', ([first, last]) => first.offsetTop === last.offsetTop);
  assert.equal(await isOneRow(), true);
  await page.setViewport({ width: 360, height: 740 });
  assert.equal(await isOneRow(), false);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await page.close();
});

async function connectModel(page) {
  await page.click('#needs-model button');
  await page.type('[name=endpoint]', `${model.url}/v1`);
  await page.type('[name=model]', 'scripted\n');
  await page.waitForSelector('#needs-model', { hidden: true });
}

it('says that it needs a model, and then fills the booking by chat', async () => {
  const page = await open();
  await connectModel(page);
  await typeAcross(page, '#voucher', 'PRIVATE-1', '', '', '', 'PRIVATE-2');
  await page.type('ai-chat >>> textarea', 'A double for Sam Sample, please.\n');
  await page.waitForSelector('#booking >>> [part=filled]', { visible: true });
  const posted = () =>
    page.$eval('#booking form', (form) => Object.fromEntries(new FormData(form)));
  const typed = { voucher: 'PRIVATE-1', wishes: 'PRIVATE-2' };
  assert.deepEqual(await posted(), {
    ...BOOKING,
    nights: '3',
    room: 'double',
    extras: 'breakfast',
    ...typed,
  });
  assert.equal(await valueOf(page, '#booked'), '');
  assert.doesNotMatch(JSON.stringify(model.getRequests()), /PRIVATE|voucher/);
  await assertAccessible(page);

  await page.focus('#booking >>> [aria-label="Revert Guest"]');
  await page.keyboard.press('Enter');
  await waitForValue(page, '#guest', '');
  await page.keyboard.type('Sam Other');
  await page.$eval('ai-chat', (chat) => chat.undo());
  await waitForValue(page, '#nights', '');
  assert.deepEqual(await posted(), {
    guest: 'Sam Other',
    contact: '',
    arrival: '',
    nights: '',
    room: '',
    ...typed,
  });
  await page.close();
});

it('fills the booking from an attached letter', async (test) => {
  const folder = mkdtempSync(join(tmpdir(), 'askgrid-'));
  test.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'letter.txt'), 'Hello,\nWe need a cot.\n');
  const page = await open();
  await connectModel(page);
  const attach = await page.waitForSelector('ai-chat >>> [part~=attach]', { visible: true });
  const [chooser] = await Promise.all([page.waitForFileChooser(), attach.click()]);
  await chooser.accept([join(folder, 'letter.txt')]);
  await page.waitForSelector('ai-chat >>> ::-p-text(letter.txt)', { visible: true });
  await page.type('ai-chat >>> textarea', 'Use this letter.\n');
  await page.waitForSelector('[value=cot][data-ai-filled]:checked');
  await page.close();
});

it('selects, edits, saves and deletes a row by keyboard', async () => {
  const page = await open();
  const rows = () =>
    page.$eval('ai-grid', async (grid) => {
      await grid.whenIdle();
      return grid.getRows(0, 1000);
    });
  const [first, second, ...rest] = await rows();
  await page.click('ai-grid >>> [role=gridcell]');
  await waitForValue(page, '#name', first[1]);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Space');
  await waitForValue(page, '#name', second[1]);

  await retype(page, '#salary', '-5\n');
  await page.waitForSelector('#salary[aria-invalid]');
  await assertAccessible(page);
  await retype(page, '#salary', '12345\n');
  await page.waitForSelector('ai-grid >>> ::-p-text(12,345)', { visible: true });
  assert.deepEqual(await rows(), [first, second.with(3, 12345), ...rest]);

  await page.focus('#editor >>> .danger');
  await page.keyboard.type('\n\n');
  await page.waitForSelector('#editor >>> [part=status]::-p-text(was deleted)', { visible: true });
  assert.deepEqual(await rows(), [first, ...rest]);
  await page.close();
});
