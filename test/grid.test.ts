// What the test runner's page cannot do: real wheels and scrollbars, time zones, forced colours.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import puppeteer from 'puppeteer-core';
import { findFirefox, launchOptions } from '../scripts/browser.mjs';
import { serve } from './support/site.js';

const ROWS = 10_000_000;

const SCRIPT = `
  import '/dist/cdn/askgrid.js';
  const grid = (window.grid = document.querySelector('ai-grid'));
  const rows = (start, count) => Array.from(
    { length: Math.max(0, Math.min(count, ${ROWS} - start)) },
    (_, at) => [start + at + 1, '2025-01-01'],
  );
  grid.database = {
    open: async () => ({
      columns: [{ name: 'id', type: 'integer' }, { name: 'day', type: 'date' }],
      knownRows: ${ROWS},
      count: async () => ${ROWS},
      getRows: async (start, count) => rows(start, count),
      close() {},
    }),
  };
  window.find = (selector) => grid.shadowRoot.querySelector(selector);
  window.lastInView = () => {
    const { left, bottom } = find('[role=grid]').getBoundingClientRect();
    return Number(grid.shadowRoot.elementFromPoint(left + 20, bottom - 10)
      .closest('[role=row]')?.firstChild.textContent);
  };`;

const PAGE = `<!doctype html><html lang="en-GB"><title>Grid</title>
  <script type="module" src="/page.js"></script>
  <ai-grid query="rows" selection-mode="multiple"></ai-grid>`;

const POLICY = `default-src 'self'; require-trusted-types-for 'script'`;

for (const name of ['chromium', 'firefox']) {
  describe(`the grid in ${name}`, { skip: name === 'firefox' && !findFirefox() }, () => {
    let browser, site, page;

    before(async () => {
      site = await serve('.', { 'content-security-policy': POLICY });
      site.files.set('/index.html', PAGE).set('/page.js', SCRIPT);
      browser = await puppeteer.launch({
        ...launchOptions(name),
        timeout: 120_000,
        ignoreDefaultArgs: ['--hide-scrollbars'],
        extraPrefsFirefox: { 'widget.gtk.overlay-scrollbars.enabled': false },
      });
      page = await browser.newPage();
    });

    after(async () => {
      await browser?.close();
      site?.close();
    });

    async function open(row = 0) {
      await page.goto(site.url);
      await page.evaluate(`grid.whenIdle()`);
      if (row > 0) await page.evaluate(`grid.scrollToRow(${row}), grid.whenIdle()`);
    }

    it('moves a few rows for a wheel notch, and reaches the last of ten million', async () => {
      await open(ROWS / 2);
      await page.mouse.move(200, 200);
      for (let notches = 1; notches <= 3; notches++) {
        await page.mouse.wheel({ deltaY: 108 });
        await page.waitForFunction((row) => lastInView() === row, {}, ROWS / 2 + 1 + 3 * notches);
      }
      await open(ROWS - 3);
      await page.mouse.wheel({ deltaY: 108 });
      await page.waitForFunction((row) => lastInView() === row, {}, ROWS);
    });

    it('reaches the last row by a drag of the scrollbar', async () => {
      await open();
      const { right, top, bottom } = await page.evaluate(
        `find('[role=grid]').getBoundingClientRect().toJSON()`,
      );
      // Chromium has a button above the thumb.
      await page.mouse.move(right - 4, top + (name === 'chromium' ? 18 : 8));
      await page.mouse.down();
      await page.mouse.move(right - 4, bottom + 20, { steps: 10 });
      await page.mouse.up();
      await page.waitForFunction((last) => lastInView() === last, {}, ROWS);
    });

    it('reaches the last row by keyboard, and pages back from it', async () => {
      await open();
      await page.click('ai-grid >>> [part=cell]');
      await page.keyboard.down('Control');
      await page.keyboard.press('End');
      await page.keyboard.up('Control');
      await page.waitForFunction((last) => lastInView() === last, {}, ROWS);
      const focused = () =>
        page.evaluate(`grid.whenIdle().then(() => find(':focus').parentElement.ariaRowIndex - 1)`);
      assert.equal(await focused(), ROWS);
      await page.keyboard.press('PageUp');
      const pageLength = ROWS - (await focused());
      assert.ok(pageLength > 5 && pageLength < 15, `a page of ${pageLength} rows`);
    });

    it('shows the same day in Los Angeles and in Amsterdam', async () => {
      for (const zone of ['America/Los_Angeles', 'Europe/Amsterdam']) {
        await page.emulateTimezone(zone);
        await open();
        const text = await page.evaluate(`find('[part=cell] + [part=cell]').textContent`);
        assert.equal(text, '1 Jan 2025', zone);
      }
    });

    if (name !== 'chromium') return;

    it('marks a selected row in forced colours', async () => {
      const session = await page.createCDPSession();
      const features = [{ name: 'forced-colors', value: 'active' }];
      await session.send('Emulation.setEmulatedMedia', { features });
      await open();
      await page.click('ai-grid >>> [part=cell]');
      const colourOf = (isSelected) =>
        page.evaluate(`getComputedStyle(find('[aria-selected=${isSelected}]')).backgroundColor`);
      assert.notEqual(await colourOf(true), await colourOf(false));
    });
  });
}
