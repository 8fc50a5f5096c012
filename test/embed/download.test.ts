// What the README's first example downloads, gzipped, until a question's rows are on the screen.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { launch, serve } from '../support/site.js';
import { askIn, SALES, startModel } from './main-job.js';
import { page } from './script-tags.js';

const kB = (paths) =>
  paths.reduce((sum, path) => sum + gzipSync(readFileSync(path), { level: 9 }).length, 0) / 1000;

it('downloads at most 480 kB, and at most 90 kB before the engine', async (t) => {
  const [browser, model, site] = await Promise.all([launch(), startModel(), serve('.')]);
  t.after(() => Promise.all([browser.close(), model.stop(), site.close()]));
  const example = /```html\n([^]*?)```/
    .exec(readFileSync('README.md', 'utf8'))[1]
    .replace(/src="[^"]*askgrid\.js"/, 'src="/dist/cdn/askgrid.js"')
    .replace('/api/llm', `${model.url}/v1`);
  site.files.set('/sales.csv', SALES).set('/index.html', page('', example));

  const paths = [];
  const record = (request) => paths.push(...(/dist\/cdn\/.*/.exec(request.url()) ?? []));
  await askIn(browser, site.url, { prepare: (tab) => tab.on('request', record) });

  const engineStarts = paths.findIndex((path) => /engine|sqlite/.test(path));
  assert.ok(engineStarts > 0);
  const [before, total] = [kB(paths.slice(0, engineStarts)), kB(paths)];
  const sizes = paths.map((path) => `${kB([path]).toFixed(1).padStart(7)} ${path}`).join('\n');
  t.diagnostic(`${total.toFixed(1)} kB in all, ${before.toFixed(1)} kB before the engine`);
  assert.ok(total <= 480 && before <= 90, `${total} kB and ${before} kB:\n${sizes}`);
});
