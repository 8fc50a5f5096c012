// Installs the last commit from a git URL, which makes npm build it from nothing.
import { rmSync } from 'node:fs';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launch, serve } from '../support/site.js';
import { emptyApp, run } from './installed-app.js';
import { askIn, SALES, startModel } from './main-job.js';
import { markup, page } from './script-tags.js';

it('does the main job when installed from a git URL', async (t) => {
  const dir = emptyApp();
  t.after(() => rmSync(dir, { recursive: true, force: true }));
  const commit = (await run('.', 'git', 'rev-parse', 'HEAD')).trim();
  const url = `git+${pathToFileURL(process.cwd())}#${commit}`;
  await run(dir, 'npm', 'install', '--prefer-offline', '--no-audit', url);

  const [browser, model, site] = await Promise.all([launch(), startModel(), serve(dir)]);
  t.after(() => Promise.all([browser.close(), model.stop(), site.close()]));
  const script = '<script type="module" src="node_modules/askgrid/dist/cdn/askgrid.js"></script>';
  site.files.set('/sales.csv', SALES).set('/index.html', page(script, markup({ site, model })));
  await askIn(browser, site.url);
});
