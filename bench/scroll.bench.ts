// Scrolls a grid of a million rows in three ways, and compares each frame's main-thread time with
// the 17 ms that a frame may take. Script time includes any layout that a script forces.
import { bundleForBrowser } from '../scripts/build/serve-bundled.mjs';
import { launch, serve } from '../test/support/site.js';

const BUDGET_MS = 17;
const LONG_TASK_MS = 100;
const FRAMES = 200;
const ROWS = 1_000_000;

const CREATE_TABLE = `CREATE TABLE orders AS
  WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < ${ROWS})
  SELECT n AS id, date('2020-01-01', (n % 2000) || ' days') AS day,
    'Customer ' || (n * 7919 % 50000) AS customer, 'Region ' || (n % 7) AS region,
    'Product ' || (n * 31 % 400) AS product, n % 40 + 1 AS quantity,
    (n * 37 % 100000) / 100.0 AS price, (n % 30) / 100.0 AS discount,
    CASE WHEN n % 9 THEN 'Shipped' END AS status, n * 13 % 5000 AS weight
  FROM c`;

const PAGE = `<!doctype html><html lang="en"><title>Scroll</title>
  <ai-grid style="height: 760px" query="SELECT * FROM orders"></ai-grid>
  <script type="module">
    import { SqlDatabase } from '/askgrid.js';
    const grid = document.querySelector('ai-grid');
    const database = new SqlDatabase();
    window.ready = database.run(${JSON.stringify(CREATE_TABLE)}).then(() => {
      grid.database = database;
      return grid.whenIdle();
    });
    window.scrollGrid = async (step, frames) => {
      const table = grid.shadowRoot.querySelector('[role=grid]');
      for (let frame = 0; frame < frames; frame++) {
        await new Promise(requestAnimationFrame);
        console.timeStamp('frame');
        // Moved between frames, as by a person, and not inside one, where it would force a layout.
        await new Promise((resolve) => setTimeout(resolve));
        table.scrollTop += step ?? table.scrollHeight / frames;
      }
    };
  </script>`;

/** Pixels a frame. Without a step, the whole height is crossed, as by a drag of the scrollbar. */
const WAYS = { wheel: 120, fling: 1500, scrollbar: undefined };
const SCRIPT = new Set(['FunctionCall', 'EventDispatch', 'RunMicrotasks', 'FireAnimationFrame']);

interface TraceEvent {
  name: string;
  ts: number;
  dur?: number;
  pid: number;
  tid: number;
}

/** The events of the page's own thread from the first frame on, in order. */
function onMainThread(events: TraceEvent[]): TraceEvent[] {
  const { pid, tid, ts } = events.find(({ name }) => name === 'TimeStamp')!;
  return events
    .filter((event) => event.pid === pid && event.tid === tid && event.ts >= ts)
    .sort((a, b) => a.ts - b.ts);
}

/** Milliseconds spent in the `counted` events between one frame's mark and the next, ascending. */
function timePerFrame(events: TraceEvent[], counted: (name: string) => boolean): number[] {
  const frames: number[] = [];
  let countedUntil = 0;
  for (const { name, ts, dur = 0 } of onMainThread(events)) {
    if (name === 'TimeStamp') frames.push(0);
    if (frames.length === 0 || !counted(name) || ts + dur <= countedUntil) continue;
    // Events nest, so only the part that no outer event has covered is added.
    frames[frames.length - 1] += (ts + dur - Math.max(ts, countedUntil)) / 1000;
    countedUntil = ts + dur;
  }
  return frames.sort((a, b) => a - b);
}

function summary(times: number[]): string {
  const within = times.filter((time) => time < BUDGET_MS).length / times.length;
  const ratio = (share: number) => (times[Math.floor(times.length * share)] / BUDGET_MS).toFixed(2);
  return `${(within * 100).toFixed(1)}% in budget, median ${ratio(0.5)}×, p95 ${ratio(0.95)}×`;
}

const site = await serve();
site.files.set('/index.html', PAGE);
site.files.set('/askgrid.js', await bundleForBrowser('src/index.ts'));
const browser = await launch();
try {
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.evaluate('ready');
  const rowCount = await page.evaluate(`document.querySelector('ai-grid').rowCount`);
  if (rowCount !== ROWS) throw new Error(`The grid has ${rowCount} rows, not ${ROWS}.`);

  console.log(`${ROWS.toLocaleString('en')} rows of 10 columns, against ${BUDGET_MS} ms a frame`);
  for (const [way, step] of Object.entries(WAYS)) {
    await page.tracing.start({
      categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'v8.execute'],
    });
    await page.evaluate(`scrollGrid(${step}, ${FRAMES})`);
    const { traceEvents } = JSON.parse(new TextDecoder().decode(await page.tracing.stop()));
    const script = timePerFrame(traceEvents, (name) => SCRIPT.has(name));
    const all = timePerFrame(traceEvents, (name) => name === 'RunTask');
    const tasks = onMainThread(traceEvents).filter(({ name }) => name === 'RunTask');
    const longest = Math.max(...tasks.map(({ dur = 0 }) => dur / 1000)) / LONG_TASK_MS;
    console.log(`${way.padEnd(10)} script:       ${summary(script)}`);
    console.log(`${''.padEnd(10)} with paint:   ${summary(all)}`);
    console.log(`${''.padEnd(10)} longest task: ${longest.toFixed(2)}× of ${LONG_TASK_MS} ms`);
  }
} finally {
  await browser.close();
  site.close();
}
