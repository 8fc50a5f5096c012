// The SQL engine in a real browser: LIKE, paging, sorting, recovery and memory.
// Usage: tsx bench/engine.bench.ts [rows] [rounds]
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundleForBrowser } from '../scripts/build/serve-bundled.mjs';
import { launch, serve } from '../test/support/site.js';
import { salesCsv } from './data.js';

const [rows = 1_000_000, rounds = 3] = process.argv.slice(2).map(Number);

/** Plain sql.js on the same file, to compare with. */
const PLAIN_WORKER = `
  importScripts('/sql.js');
  let db;
  onmessage = async ({ data }) => {
    if (typeof data === 'string') db.exec(data);
    else {
      const SQL = await initSqlJs({ locateFile: () => '/sql.wasm' });
      db = new SQL.Database(new Uint8Array(await data.arrayBuffer()));
    }
    postMessage(null);
  };`;

const PAGE = `<!doctype html><script type="module">
  import { SqlDatabase } from '/askgrid.js';

  const db = new SqlDatabase();
  const worker = new Worker('/plain.js');
  const plain = (message) =>
    new Promise((resolve) => {
      worker.onmessage = resolve;
      worker.postMessage(message);
    });
  const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

  async function time(work) {
    const start = performance.now();
    await work();
    return performance.now() - start;
  }

  /** The median time of each piece of work. They take turns, so that a slow spell hits all. */
  async function race(rounds, ...works) {
    const times = works.map(() => []);
    for (let round = 0; round < rounds; round++) {
      for (const [index, work] of works.entries()) times[index].push(await time(work));
    }
    return times.map(median);
  }

  window.steps = {
    async load() {
      const file = await (await fetch('/sales.csv')).blob();
      const ms = await time(() => db.load(file, { table: 'sales' }));
      await plain(await db.export());
      return ms;
    },

    versusPlain: (sql, rounds) => race(rounds, () => db.query(sql), () => plain(sql)),

    async paging(sql) {
      let result;
      const first = await time(async () => (result = await db.open(sql)));
      const waits = [];
      let total;
      const counting = time(async () => (total = await result.count()));
      do waits.push(await time(() => db.query('SELECT 1')));
      while (total === undefined);
      const pages = [];
      for (let step = 1; step <= 50; step++) {
        pages.push(await time(() => result.getRows(Math.floor((total - 100) * step / 50), 100)));
      }
      result.close();
      const [slowest, wait] = [Math.max(...pages), Math.max(...waits)];
      return { first, count: await counting, wait, page: median(pages), slowest };
    },

    async sort(name, rounds) {
      const result = await db.open('SELECT * FROM sales');
      const column = result.columns.findIndex((it) => it.name === name);
      const [ours] = await race(rounds, async () => {
        const sorted = await result.arrange({ sort: [{ column, direction: 'desc' }] });
        await sorted.getRows((await sorted.count()) - 100, 100);
        sorted.close();
      });
      result.close();
      const sql = 'SELECT max(r) FROM (SELECT rowid AS r FROM sales ORDER BY ' + name + ' DESC LIMIT -1)';
      return [ours, await time(() => plain(sql))];
    },

    async recovery(rounds) {
      const endless = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n';
      const times = [];
      for (let round = 0; round < rounds; round++) {
        await db.run('UPDATE sales SET quantity = ? WHERE rowid = 1', [round]);
        await db.query(endless, { signal: AbortSignal.timeout(300) }).catch(() => {});
        times.push(await time(() => db.query('SELECT * FROM sales LIMIT 1')));
      }
      return median(times);
    },

    async memoryAfter(queries) {
      for (let n = 0; n < queries; n++) {
        const result = await db.open(
          'SELECT DISTINCT * FROM sales WHERE rowid BETWEEN ' + n + ' AND ' + (n + 500),
        );
        (await result.arrange({ sort: [{ column: 3, direction: 'asc' }] })).close();
        result.close();
      }
      await db.query('SELECT 1');
    },
  };
</script>`;

const resolve = createRequire(import.meta.url).resolve;
const site = await serve('bench');
site.files.set('/index.html', PAGE);
site.files.set('/askgrid.js', await bundleForBrowser('src/worker/index.ts'));
site.files.set('/plain.js', PLAIN_WORKER);
site.files.set('/sql.js', readFileSync(resolve('sql.js/dist/sql-wasm-browser.js')));
site.files.set('/sql.wasm', readFileSync(resolve('sql.js/dist/sql-wasm-browser.wasm')));
site.files.set('/sales.csv', salesCsv(rows));

const browser = await launch();
const page = await browser.newPage();
const step = (name, ...args) => page.evaluate((name, args) => steps[name](...args), name, args);
const ms = (time) => `${time.toFixed(time < 20 ? 1 : 0)} ms`;
const ratio = (a, b) => `${(a / b).toFixed(2)}×`;

/** The bytes that the engine's worker holds after a collection, array buffers included. */
async function engineMemory() {
  const { client } = page.workers().findLast((worker) => worker.url().startsWith('blob:'));
  await client.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await client.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

try {
  await page.goto(site.url);
  const load = await step('load');
  console.log(`${rows.toLocaleString('en')} rows, loaded in ${ms(load)}\n`);

  for (const filter of [
    "customer LIKE '%mer 12%'",
    "note LIKE '%DELIVERY'",
    "region LIKE 'no%'",
    "lower(region) = 'north'",
  ]) {
    const sql = `SELECT count(*) FROM sales WHERE ${filter}`;
    const [ours, plain] = await step('versusPlain', sql, rounds + 2);
    console.log(`${filter}: ${ratio(ours, plain)} the built-in's time (${ms(ours)})`);
  }

  for (const sql of [
    'SELECT * FROM sales',
    "SELECT * FROM sales WHERE region = 'North' AND quantity > 20",
    'SELECT * FROM sales ORDER BY unit_price',
    'SELECT s.*, 1 FROM sales s JOIN (SELECT 1)',
  ]) {
    const { first, count, wait, page, slowest } = await step('paging', sql);
    console.log(`\n${sql}\n  first page ${ms(first)}, count ${ms(count)}`);
    console.log(`  meanwhile, another query waited at most ${ms(wait)}`);
    console.log(`  100 rows at any offset: ${ms(page)}; the slowest ${ratio(slowest, page)} that`);
  }

  console.log();
  for (const column of ['unit_price', 'customer', 'order_date']) {
    const [ours, plain] = await step('sort', column, rounds);
    console.log(`header sort by ${column}: ${ms(ours)}, ${ratio(plain, ours)} as fast as SQLite`);
  }

  const recovery = await step('recovery', rounds);
  console.log(`\nfrom Stop to the next answer: ${ms(recovery)}, ${ratio(recovery, load)} a load`);

  await step('memoryAfter', 100);
  const before = await engineMemory();
  await step('memoryAfter', 1000);
  console.log(`memory after 1,000 more queries: ${ratio(await engineMemory(), before)}`);
} finally {
  await browser.close();
  site.close();
}
