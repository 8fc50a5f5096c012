// Compares a line of 100,000 points with one of 1,000, and both with the 17 ms of a frame.
import { bundleForBrowser } from '../scripts/build/serve-bundled.mjs';
import { launch, serve } from '../test/support/site.js';

const BUDGET_MS = 17;

const PAGE = `<!doctype html><html lang="en"><title>Chart</title>
  <ai-chart></ai-chart>
  <script type="module">
    import { SqlDatabase } from '/askgrid.js';
    const chart = document.querySelector('ai-chart');
    chart.database = new SqlDatabase();
    const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];
    const tasks = new PerformanceObserver((list) => longTasks.push(...list.getEntries()));
    tasks.observe({ type: 'longtask' });
    let longTasks = [];

    async function frames(count, act) {
      const times = [];
      for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < count; frame++) {
        await act(frame);
        await new Promise(requestAnimationFrame);
        times.push(-last + (last = performance.now()));
      }
      return median(times);
    }

    window.measure = async (points) => {
      longTasks = [];
      chart.style.width = '1200px';
      const query = \`WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < \${points})
        SELECT datetime(n * 60, 'unixepoch') AS at, abs(n % 9000 - 4500) + n * 7919 % 400 AS level FROM s\`;
      chart.restoreState({ query, spec: { type: 'line' } });
      await chart.whenIdle();
      if (chart.rowCount !== points) throw chart.error ?? new Error('Rows are missing.');
      await frames(3, () => {});
      const longest = Math.max(50, ...longTasks.map(({ duration }) => duration));
      const canvas = chart.shadowRoot.querySelector('canvas');
      const hover = await frames(120, (frame) => {
        const place = { clientX: 120 + frame * 8, clientY: 200, bubbles: true };
        canvas.dispatchEvent(new MouseEvent('mousemove', place));
      });
      if (!chart.shadowRoot.querySelector('.tooltip:popover-open')) throw new Error('No tooltip.');
      const resize = await frames(20, (frame) => {
        chart.style.width = 1196 - frame * 4 + 'px';
        return chart.whenIdle();
      });
      return { longest, hover, resize };
    };
  </script>`;

const site = await serve();
site.files.set('/index.html', PAGE);
site.files.set('/askgrid.js', await bundleForBrowser('src/index.ts'));
const browser = await launch();
try {
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.evaluate('measure(500)');
  for (const points of [1000, 100_000]) {
    const { longest, hover, resize } = await page.evaluate(`measure(${points})`);
    const ratio = (time: number) => `${(time / BUDGET_MS).toFixed(1)}×`;
    // The browser reports no task under 50 ms.
    console.log(
      `${points.toLocaleString('en').padStart(7)} points, in frames of ${BUDGET_MS} ms: ` +
        `hover ${ratio(hover)}, resize ${ratio(resize)} (medians); ` +
        `longest task of the first drawing at most ${ratio(longest)}`,
    );
  }
} finally {
  await browser.close();
  site.close();
}
