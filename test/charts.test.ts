// Charts and dashboards from the built package: under a strict policy, and in the demo.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import { launch, serve } from './support/site.js';

const POLICY = `default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:;
  require-trusted-types-for 'script'`.replace(/\s+/g, ' ');

const PAGE = `<!doctype html><html lang="en"><link rel="icon" href="logo.svg">
  <script type="module" src="askgrid/askgrid.js"></script>
  <ai-workspace src="company.sqlite">
    <ai-chart></ai-chart><ai-grid></ai-grid><ai-dashboard></ai-dashboard><ai-chat></ai-chat>
  </ai-workspace>`;

const MONTHS = `SELECT strftime('%Y-%m', order_date) AS month, region, sum(revenue) AS revenue
  FROM orders JOIN customers c ON c.id = customer_id GROUP BY 1, 2`;
const TOP_TEN = `SELECT c.name, sum(revenue) AS revenue
  FROM orders JOIN customers c ON c.id = customer_id GROUP BY c.id ORDER BY 2 DESC LIMIT 10`;

let browser, demo, strict;

before(async () => {
  browser = await launch();
  demo = await serve('site');
  strict = await serve('site', { 'content-security-policy': POLICY });
  strict.files.set('/both.html', PAGE);
});

after(async () => {
  await browser?.close();
  demo?.close();
  strict?.close();
});

const whenIdle = (page) => page.$eval('ai-workspace', (workspace) => workspace.whenIdle());

async function open(site, path) {
  const page = await browser.newPage();
  const [faults, scripts] = [[], []];
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
  page.on('request', (request) => {
    const file = `site${new URL(request.url()).pathname}`;
    if (file.endsWith('.js') && existsSync(file)) scripts.push(readFileSync(file, 'utf8'));
  });
  await page.goto(`${site.url}/${path}`);
  await whenIdle(page);
  return { page, faults, hasLoaded: (text) => scripts.some((code) => code.includes(text)) };
}

/** Sends a prompt to a model that makes one tool call, and returns all that the model was sent. */
async function prompt(page, text, name, args) {
  const call = { id: 'call', name, arguments: JSON.stringify(args) };
  const run = `(async (chat, text, call) => {
    let sent;
    chat.provider = {
      async *stream({ messages }) {
        sent = JSON.stringify(messages);
        const isAnswered = messages.at(-1).role === 'tool';
        yield isAnswered ? { type: 'text', text: 'Done.' } : { type: 'tool-call', call };
        yield { type: 'finish', reason: isAnswered ? 'stop' : 'tool-calls' };
      },
    };
    return { status: (await chat.prompt(text)).status, sent };
  })(document.querySelector('ai-chat'), ${JSON.stringify(text)}, ${JSON.stringify(call)})`;
  const { status, sent } = await page.evaluate(run);
  assert.equal(status, 'completed', sent);
  await whenIdle(page);
  return sent;
}

it('drives a chart and a grid from one chat, and loads ECharts only as needed', async () => {
  const { page, faults, hasLoaded } = await open(strict, 'both.html');
  const parts = () => ['_echarts_instance_', '"series.line"', '"series.sankey"'].map(hasLoaded);
  assert.deepEqual(parts(), [false, false, false]);

  const spec = { type: 'area', x: 'month', y: 'revenue', series: 'region', title: 'By month' };
  await prompt(page, 'Plot revenue by month for each region', 'update_chart', {
    query: MONTHS,
    spec,
  });
  assert.deepEqual(parts(), [true, true, false]);
  await prompt(page, 'Stack it', 'update_chart', { spec: { stack: 'stacked' } });
  const sent = await prompt(page, 'Add a table of the top ten', 'update_grid_data', {
    query: TOP_TEN,
  });
  assert.deepEqual(await page.$eval('ai-chart', (chart) => chart.spec), {
    ...spec,
    stack: 'stacked',
  });
  assert.equal(await page.$eval('ai-grid', (grid) => grid.rowCount), 10);

  await page.hover('ai-chart >>> canvas');
  await page.waitForSelector('ai-chart >>> [part=tooltip]:popover-open', { visible: true });
  const regions = await page.$$eval('ai-chart >>> [part=tooltip] .name', (names) =>
    names.map(({ textContent }) => textContent.trim()),
  );
  assert.ok(regions.length > 1 && regions.every((region) => !sent.includes(region)));

  const downloadPath = mkdtempSync(join(tmpdir(), 'charts-'));
  const session = await browser.target().createCDPSession();
  await session.send('Browser.setDownloadBehavior', {
    behavior: 'allow',
    downloadPath,
    eventsEnabled: true,
  });
  for (const [format, start] of [
    ['PNG', 'PNG'],
    ['SVG', '<svg'],
  ]) {
    const saved = new Promise((resolve) =>
      session.on(
        'Browser.downloadProgress',
        ({ state }) => state === 'completed' && resolve(state),
      ),
    );
    await page.click('ai-chart >>> [part=download-button]');
    await page.click(`ai-chart >>> button::-p-text(Download as ${format})`);
    await whenIdle(page);
    assert.equal(await page.$eval('ai-chart', (chart) => chart.error?.message), undefined);
    await saved;
    const file = readFileSync(join(downloadPath, `By month.${format.toLowerCase()}`));
    assert.ok(file.subarray(0, 4).includes(start));
  }
  rmSync(downloadPath, { recursive: true });
  assert.deepEqual(faults, []);
  await page.close();
});

it('lays labels out after bundling: those of a funnel stand in one column', async () => {
  const { page } = await open(strict, 'both.html');
  const query = "SELECT 'Seen' AS stage, 200 AS n UNION ALL SELECT 'Won', 20";
  await prompt(page, 'Funnel', 'update_chart', { query, spec: { type: 'funnel' } });
  const svg = await page.$eval('ai-chart', async (chart) => (await chart.export('svg')).text());
  const xOf = (label) => new RegExp(`translate\\(([\\d.]+)[^>]*>${label}<`).exec(svg)[1];
  assert.equal(xOf('Seen'), xOf('Won'));
  await page.close();
});

it('writes its labels in the colour that the system forces', async () => {
  const { page } = await open(strict, 'both.html');
  const session = await page.createCDPSession();
  const features = [{ name: 'forced-colors', value: 'active' }];
  await session.send('Emulation.setEmulatedMedia', { features });
  const query = "SELECT 'Seen' AS stage, 200 AS n";
  await prompt(page, 'Columns', 'update_chart', { query, spec: { type: 'column' } });
  const svg = await page.$eval('ai-chart', async (chart) => (await chart.export('svg')).text());
  assert.match(svg, /fill="rgb\(0,0,0\)"[^>]*>Seen</);
  await page.close();
});

it('plots, stacks and adds a table with the offline provider', async () => {
  strict.files.set('/no-dashboard.html', PAGE.replace('<ai-dashboard></ai-dashboard>', ''));
  const { page } = await open(strict, 'no-dashboard.html');
  const ask = async (text) => {
    await page.$eval('ai-chat', (chat, text) => chat.prompt(text), text);
    await whenIdle(page);
    return page.$eval('ai-chart', (chart) => chart.spec);
  };
  const plotted = await ask('Plot revenue by month for each region');
  assert.deepEqual([plotted.type, plotted.series], ['line', 'Region']);
  const stacked = { ...plotted, type: 'area', stack: 'stacked' };
  assert.deepEqual(await ask('Stack it'), stacked);
  assert.deepEqual(await ask('Add a table of the top ten customers'), stacked);
  assert.equal(await page.$eval('ai-grid', (grid) => grid.rowCount), 10);
  await page.close();
});

it("has a demo dashboard that takes each of its suggestions, and a person's edits", async () => {
  const { page, faults } = await open(demo, 'dashboard.html');
  await page.waitForFunction(() => document.querySelector('ai-dashboard').getState());
  const read = () =>
    page.$eval('ai-dashboard', async (dashboard) => {
      await dashboard.whenIdle();
      return dashboard.error?.message ?? dashboard.getState().tiles.map(({ id }) => id);
    });
  const first = await read();
  assert.equal(first.length, 8, first);
  assert.match(
    await page.$eval('ai-dashboard >>> [part=figure]', (figure) => figure.textContent),
    /^\$[\d,]+$/,
  );

  const suggestions = await page.$eval('ai-chat', (chat) => chat.suggestions);
  for (const question of suggestions) {
    await page.type('ai-chat >>> textarea', `${question}\n`);
    await whenIdle(page);
  }
  assert.equal((await read()).length, first.length + suggestions.length);
  await page.click('ai-dashboard >>> [aria-label="Remove Orders"]');
  assert.ok(!(await read()).includes('orders'));

  await page.setViewport({ width: 375, height: 700 });
  await read();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  await page.click('#reset');
  assert.deepEqual(await read(), first);
  assert.deepEqual(faults, []);
  await page.close();
});
