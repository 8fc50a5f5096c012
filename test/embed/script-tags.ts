// The cases that need no bundler. They run in Chromium, and with TEST_BROWSER=firefox in Firefox.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { serve } from '../support/site.js';
import { askIn, QUERY } from './main-job.js';

const CDN = 'node_modules/askgrid/dist/cdn';

const HOSTILE = `<style>
  * { box-sizing: content-box; margin: 9px; line-height: 4; letter-spacing: 5px; text-transform: uppercase }
  body { text-align: center; white-space: pre; font-style: italic; text-indent: 3em; word-spacing: 2em }
  div, span, button, textarea, input, svg, [role] { display: none !important }
</style>`;

export const page = (head, body) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>App</title>${head}<body>${body}`;

export const markup = ({ site, model }, attributes = '', more = '') =>
  `<ai-workspace src="${site.url}/sales.csv" ${attributes}>
     <ai-chat endpoint="${model.url}/v1"></ai-chat><ai-grid></ai-grid>${more}
   </ai-workspace>`;

/** `app` is filled in before the first test runs. */
export function scriptTagCases(app) {
  const moduleTag = () => `<script type="module" src="${app.site.url}/${CDN}/askgrid.js"></script>`;
  const classicTag = `<script src="${CDN}/askgrid.classic.js"></script>`;

  /** On a second server, so that the script and the data come from another origin. */
  async function visit(html, options = {}, headers = {}) {
    const host = await serve(app.dir, headers);
    host.files.set('/index.html', html);
    await (options.use ?? askIn)(app.browser, host.url, options).finally(host.close);
  }

  function policy({ wasm = "'wasm-unsafe-eval'", workers = 'blob:' } = {}) {
    const rules = [
      "default-src 'none'",
      "img-src 'self'",
      `script-src ${app.site.url} ${wasm}`,
      `worker-src ${workers}`,
      `connect-src ${app.site.url} ${app.model.url}`,
      "require-trusted-types-for 'script'",
      'trusted-types askgrid lit-html',
    ];
    return { 'content-security-policy': rules.join('; ') };
  }

  it('works from a module script on another origin', () => visit(page(moduleTag(), markup(app))));

  it('works from the classic script on file://', async () => {
    const path = join(app.dir, 'local.html');
    writeFileSync(path, page(classicTag, markup(app)));
    const inspect = async (tab) =>
      assert.equal(await tab.evaluate('typeof Askgrid.SqlDatabase'), 'function');
    await askIn(app.browser, pathToFileURL(path).href, { inspect });
  });

  it('works under a strict CSP with Trusted Types, charts too', () => {
    const state = { query: QUERY, spec: { type: 'column', x: 'Region', y: ['Total'] } };
    const draw = async (chart, state) => {
      chart.restoreState(state);
      await chart.whenIdle();
      return chart.error?.message ?? null;
    };
    const inspect = async (tab) => assert.equal(await tab.$eval('ai-chart', draw, state), null);
    const views = '<ai-chart></ai-chart><ai-files></ai-files>';
    return visit(page(moduleTag(), markup(app, '', views)), { inspect }, policy());
  });

  it('works with worker-url where blob: workers are forbidden', () => {
    const html = page(moduleTag(), markup(app, `worker-url="/${CDN}/worker.js"`));
    return visit(html, {}, policy({ workers: "'self'" }));
  });

  for (const [directive, lack] of [
    ['wasm-unsafe-eval', { wasm: '' }],
    ['worker-src', { workers: "'none'" }],
  ]) {
    it(`names ${directive} when the CSP lacks it`, () => {
      async function use(browser, url) {
        const tab = await browser.newPage();
        await tab.goto(url);
        const shown = await tab.$eval('ai-workspace', async (workspace) => {
          await workspace.whenIdle();
          return workspace.shadowRoot.textContent;
        });
        await tab.close();
        assert.ok(shown.includes(directive), shown);
      }
      return visit(page(moduleTag(), markup(app)), { use }, policy(lack));
    });
  }

  it('works inside another shadow root', () => {
    const inner = `<div><template shadowrootmode="open">${markup(app)}</template></div>`;
    return visit(page(moduleTag(), inner));
  });

  it('keeps its look under a hostile style sheet', () => {
    async function inspect(_, cell) {
      const look = await cell.evaluate((element) => {
        const { letterSpacing, textTransform, fontStyle, textIndent, wordSpacing } =
          getComputedStyle(element);
        return [letterSpacing, textTransform, fontStyle, textIndent, wordSpacing].join();
      });
      assert.equal(look, 'normal,none,normal,0px,0px');
    }
    return visit(page(HOSTILE + moduleTag(), markup(app)), { inspect });
  });

  it('works when it is loaded twice', () => visit(page(classicTag + moduleTag(), markup(app))));

  it('keeps early properties and a moved state, and ends its worker on removal', () => {
    const early = `<ai-workspace><ai-chat></ai-chat><ai-grid></ai-grid></ai-workspace><aside></aside>
      <script>
        const running = (window.running = new Set());
        window.Worker = class extends Worker {
          constructor(...args) { super(...args); running.add(this); }
          terminate() { super.terminate(); running.delete(this); }
        };
        const sales = [['North', 1000], ['South', 50], ['North', 234]];
        document.querySelector('ai-workspace').data = { sales: sales.map(([region, amount]) => ({ region, amount })) };
        document.querySelector('ai-chat').endpoint = '${app.model.url}/v1';
      </script>`;
    async function inspect(tab) {
      const moved = await tab.$eval('ai-workspace', async (workspace) => {
        document.querySelector('aside').append(workspace);
        await workspace.whenIdle();
        const [chat, grid] = workspace.children;
        const kept = [
          chat.history.length,
          grid.getState().query,
          grid.rowCount,
          window.running.size > 0,
        ];
        workspace.remove();
        return kept;
      });
      assert.deepEqual(moved, [4, QUERY, 2, true]);
      await tab.waitForFunction('running.size === 0');
    }
    return visit(page(moduleTag(), early), { inspect });
  });

  it('warns if another library owns one of its tags', async () => {
    const rival = `<script>
      window.warnings = [];
      console.warn = (text) => warnings.push(text);
      customElements.define('ai-form', class extends HTMLElement {});
    </script>`;
    const inspect = async (tab) => assert.match(await tab.evaluate('warnings.join()'), /<ai-form>/);
    await visit(page(rival + moduleTag(), markup(app)), { inspect });
  });
}
