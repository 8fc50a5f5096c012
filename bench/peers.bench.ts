// askgrid beside AG Grid, Perspective and DuckDB-wasm: one browser build, the same bytes, a new
// browser for each run, the libraries taking turns. Options: --runs 3 --rows 100000,1000000 --only askgrid
import { existsSync, readFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import Papa from 'papaparse';
import { bundleForBrowser } from '../scripts/build/serve-bundled.mjs';
import { launch, serve } from '../test/support/site.js';
import { salesCsv } from './data.js';

const MEASURES = {
  load: 'CSV bytes to a painted grid, ms',
  sortNumbers: 'Sort by a number, ms',
  sortNames: 'Sort by a text of 50,000 values, ms',
  sortLabels: 'Sort by a text of 8 values, ms',
  longestTask: 'Longest main-thread task, ms',
  filter: 'Last token to painted rows, ms',
  toolCall: 'Tool call to painted rows, ms',
  group: 'GROUP BY two columns, ms',
  memory: 'Peak memory of the tab, MB',
};

const { values: options } = parseArgs({
  options: {
    runs: { type: 'string', default: '3' },
    rows: { type: 'string', default: '100000,1000000' },
    only: { type: 'string', default: 'askgrid,ag-grid,perspective,duckdb' },
  },
});
const libraries = options.only.split(',');

/** The right answers, worked out with none of the libraries that are being timed. */
function expectedOf(bytes, rows) {
  const text = new TextDecoder().decode(bytes);
  const { data } = Papa.parse(text, { header: true, skipEmptyLines: true });
  const row = Math.floor(rows * 0.9);
  return {
    rows,
    row,
    price: Float64Array.from(data, (sale) => sale.unit_price).sort()[row],
    customer: data.map((sale) => sale.customer).sort()[row],
    product: data.map((sale) => sale.product).sort()[row],
    groups: new Set(data.map((sale) => `${sale.region} ${sale.product}`)).size,
  };
}

/** The high-water mark of the tab's process, workers included. Only Linux tells it. */
async function peakMemory(browser) {
  const session = await browser.target().createCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const peaks = processInfo
    .filter(({ type, id }) => type === 'renderer' && existsSync(`/proc/${id}/status`))
    .map(({ id }) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1] / 1024);
  return peaks.length > 0 ? Math.max(...peaks) : undefined;
}

async function runOnce(site, library, expected) {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(site.url);
    const args = JSON.stringify([library, expected]);
    const result = await page.evaluate(
      `import('/bench/peers/measure.js').then(({ measure }) => measure(...${args}))`,
    );
    return { ...result, memory: await peakMemory(browser), browser: await browser.version() };
  } finally {
    await browser.close();
  }
}

function tableOf(runs) {
  const median = (library, key) => {
    const values = runs[library].map((run) => run[key]).sort((a, b) => a - b);
    return values[Math.floor(values.length / 2)];
  };
  const cell = (library, key) => {
    const [value, ours] = [median(library, key), runs.askgrid && median('askgrid', key)];
    if (value === undefined) return '–';
    if (value === 0) return 'under 50';
    const ratio = library !== 'askgrid' && ours ? ` (${(value / ours).toFixed(2)}×)` : '';
    return `${Math.round(value).toLocaleString('en')}${ratio}`;
  };
  return Object.fromEntries(
    Object.entries(MEASURES).map(([key, title]) => [
      title,
      Object.fromEntries(libraries.map((library) => [library, cell(library, key)])),
    ]),
  );
}

const site = await serve();
site.files.set('/index.html', '<!doctype html><html lang="en"><title>Benchmark</title><body>');
site.files.set(
  '/duckdb.js',
  await bundleForBrowser('bench/node_modules/@duckdb/duckdb-wasm/dist/duckdb-browser.mjs'),
);
try {
  for (const rows of options.rows.split(',').map(Number)) {
    const bytes = salesCsv(rows);
    const expected = expectedOf(bytes, rows);
    site.files.set('/sales.csv', bytes);
    const runs = Object.fromEntries(libraries.map((library) => [library, []]));
    for (let run = 0; run < Number(options.runs); run++) {
      for (const library of libraries) runs[library].push(await runOnce(site, library, expected));
    }
    const machine = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
    console.log(`\n${rows.toLocaleString('en')} rows, ${Math.round(bytes.length / 1e6)} MB`);
    console.log(`Medians of ${options.runs}; ${runs[libraries[0]][0].browser}; ${machine}`);
    console.table(tableOf(runs));
  }
} finally {
  site.close();
}
