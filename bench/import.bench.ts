// Bytes to a queryable table: SqlDatabase.load against papaparse with stmt.run, in one browser.
// Usage: tsx bench/import.bench.ts [rows] [rounds]
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundleForBrowser } from '../scripts/build/serve-bundled.mjs';
import { launch, serve } from '../test/support/site.js';
import { SALES_COLUMNS, salesCsv } from './data.js';

const [rows = 1_000_000, rounds = 3] = process.argv.slice(2).map(Number);
const LARGER = 5;

/** The usual way, at its best: in a worker, one transaction, one prepared statement. */
const BASELINE_WORKER = `
  importScripts('/papaparse.js', '/sql.js');
  onmessage = async ({ data: file }) => {
    const SQL = await initSqlJs({ locateFile: () => '/sql.wasm' });
    const db = new SQL.Database();
    let insert;
    db.run('BEGIN');
    Papa.parse(await file.text(), {
      dynamicTyping: true,
      skipEmptyLines: true,
      step({ data }) {
        if (insert) return insert.run(data);
        db.run('CREATE TABLE sales (' + data.join() + ')');
        insert = db.prepare('INSERT INTO sales VALUES (' + data.map(() => '?').join() + ')');
      },
    });
    db.run('COMMIT');
    postMessage(db.exec('SELECT max(rowid) FROM sales')[0].values[0][0]);
  };`;

const PAGE = `<!doctype html><script type="module">
  import { SqlDatabase } from '/askgrid.js';

  async function ours(source) {
    const db = new SqlDatabase();
    const [{ columns }] = await db.load(source, { table: 'sales' });
    const [{ count }] = await db.executeQuery('SELECT max(rowid) AS count FROM sales');
    return { count, types: columns.map((column) => column.type).join() };
  }

  function baseline(file) {
    const worker = new Worker('/baseline.js');
    worker.postMessage(file);
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve({ count: data });
      worker.onerror = ({ message }) => reject(new Error(message));
    });
  }

  async function objects(file) {
    const lines = (await file.text()).trimEnd().split('\\n');
    const names = lines.shift().split(',');
    return lines.map((line) => {
      const cells = line.replace(', ', ' ').split(',');
      return Object.fromEntries(cells.map((cell, at) => [names[at], Number(cell) || cell]));
    });
  }

  window.measure = async (method, path) => {
    const file = await (await fetch(path)).blob();
    const source = method === 'objects' ? await objects(file) : file;
    await new Promise((resolve) => requestIdleCallback(resolve));
    const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
    const tasks = [];
    observer.observe({ type: 'longtask' });
    const start = performance.now();
    const result = await (method === 'baseline' ? baseline : ours)(source);
    const ms = performance.now() - start;
    tasks.push(...observer.takeRecords());
    return { ...result, ms, longestTask: Math.max(0, ...tasks.map((task) => task.duration)) };
  };
</script>`;

interface Measure {
  count: number;
  types?: string;
  ms: number;
  /** 0 when no task reached the 50 ms from which the browser reports them. */
  longestTask: number;
  /** The growth of the page's process at its peak, where the system tells. */
  megabytes: number;
}

const site = await serve();
const packaged = (path: string): Buffer =>
  readFileSync(createRequire(import.meta.url).resolve(path));
site.files.set('/index.html', PAGE);
site.files.set('/baseline.js', BASELINE_WORKER);
site.files.set('/askgrid.js', await bundleForBrowser('src/worker/index.ts'));
site.files.set('/papaparse.js', packaged('papaparse/papaparse.min.js'));
site.files.set('/sql.js', packaged('sql.js/dist/sql-wasm.js'));
site.files.set('/sql.wasm', packaged('sql.js/dist/sql-wasm.wasm'));
const browser = await launch();
const session = await browser.target().createCDPSession();

/** The highest peak of resident memory among the renderers, in MB. NaN outside Linux. */
async function peakMemory(): Promise<number> {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const peaks = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => {
      try {
        return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))![1]) / 1024;
      } catch {
        return 0;
      }
    });
  return Math.max(...peaks) || NaN;
}

/** One run in a process of its own, start-up of the workers and of SQLite included. */
async function measure(method: string, count: number): Promise<Measure> {
  const path = `/${count}.csv`;
  if (!site.files.has(path)) site.files.set(path, salesCsv(count));
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    await page.goto(site.url);
    const before = await peakMemory();
    const result = (await page.evaluate(`measure('${method}', '${path}')`)) as Measure;
    const isTyped = method !== 'ours' || result.types === Object.values(SALES_COLUMNS).join();
    if (result.count !== count || !isTyped) throw new Error(`Wrong: ${JSON.stringify(result)}`);
    return { ...result, megabytes: (await peakMemory()) - before };
  } finally {
    await context.close();
  }
}

const median = (runs: Measure[]): Measure => runs.toSorted((a, b) => a.ms - b.ms)[runs.length >> 1];
const times = (ratio: number): string => `${ratio.toFixed(1)}×`;
const task = (ms: number): string => (ms ? `${ms.toFixed(0)} ms` : 'under 50 ms');

try {
  const runs: Record<string, Measure[]> = { ours: [], baseline: [] };
  for (let round = 0; round < rounds; round++) {
    for (const method of Object.keys(runs)) runs[method].push(await measure(method, rows));
  }
  const [ours, baseline] = [median(runs.ours), median(runs.baseline)];
  console.log(`Import of ${rows} rows and 10 columns, median of ${rounds}`);
  console.log(
    `  askgrid ${ours.ms.toFixed(0)} ms, papaparse and stmt.run ${baseline.ms.toFixed(0)} ms`,
  );
  console.log(`  ${times(baseline.ms / ours.ms)} faster (target: 3×)`);

  const large = await measure('ours', rows * LARGER);
  const memory = `${times(large.megabytes / ours.megabytes)} the memory`;
  const peaks = `${ours.megabytes.toFixed(0)} MB, then ${large.megabytes.toFixed(0)} MB`;
  console.log(`  ${LARGER}× the rows: ${times(large.ms / ours.ms)} the time, ${memory} (${peaks})`);
  const longest = Math.max(...runs.ours.map((run) => run.longestTask));
  console.log(`  longest main-thread task: ${task(longest)} (target: 100 ms)`);
  console.log(`  with ${LARGER}× the rows: ${task(large.longestTask)}`);

  const objects = await measure('objects', rows);
  console.log(
    `  as an array of objects: ${objects.ms.toFixed(0)} ms, longest task ${task(objects.longestTask)}`,
  );
} finally {
  await browser.close();
  site.close();
}
