// Bundlers and frameworks, each with nothing configured for askgrid's sake.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { run } from './installed-app.js';
import { askIn, SALES } from './main-job.js';
import { markup, page } from './script-tags.js';

const inspect = (tab) => tab.waitForSelector('output::-p-text(Changed by model)');

export function bundlerCases(app) {
  const mountPoint = (inner = '') =>
    `<div id="app" data-endpoint="${app.model.url}/v1">${inner}</div>`;
  const moduleTag = (src) => `<script type="module" src="${src}"></script>`;

  async function viteOptions(name, entry) {
    const { default: vue } = await import('@vitejs/plugin-vue');
    const compilerOptions = { isCustomElement: (tag) => tag.startsWith('ai-') };
    writeFileSync(join(app.dir, `${name}.html`), page(moduleTag(entry), mountPoint()));
    const plugins = [vue({ template: { compilerOptions } })];
    return { root: app.dir, configFile: false, logLevel: 'error', plugins };
  }

  for (const [name, entry] of [
    ['react', './react-client.tsx'],
    ['vue', './vue-client.js'],
  ]) {
    it(`works in a Vite build with ${name}`, async () => {
      const { build } = await import('vite');
      const output = { outDir: name, rollupOptions: { input: join(app.dir, `${name}.html`) } };
      await build({ ...(await viteOptions(name, entry)), base: './', build: output });
      await askIn(app.browser, `${app.site.url}/${name}/${name}.html`, { inspect });
    });
  }

  it('works in Vite’s dev server', async () => {
    const { createServer } = await import('vite');
    const options = await viteOptions('index', './react-client.tsx');
    writeFileSync(join(app.dir, 'sales.csv'), SALES);
    const optimizeDeps = { entries: 'index.html' };
    const server = await createServer({
      ...options,
      optimizeDeps,
      server: { host: '127.0.0.1', port: 0 },
    });
    await server.listen();
    await askIn(app.browser, server.resolvedUrls.local[0], { inspect }).finally(() =>
      server.close(),
    );
  });

  it('works with webpack', async () => {
    const { default: webpack } = await import('webpack');
    const stats = await promisify(webpack)({
      mode: 'production',
      context: app.dir,
      entry: './plain.js',
      output: { path: join(app.dir, 'webpack') },
      // Minifying proves nothing here, and takes most of the time.
      optimization: { minimize: false },
    });
    assert.deepEqual(stats.compilation.errors, []);
    app.site.files.set('/webpack/index.html', page('<script src="main.js"></script>', markup(app)));
    await askIn(app.browser, `${app.site.url}/webpack/`);
  });

  const bundle = (entry, outfile, options) =>
    esbuild.build({
      absWorkingDir: app.dir,
      entryPoints: [entry],
      outfile,
      bundle: true,
      format: 'esm',
      ...options,
    });

  it('works with esbuild', async () => {
    await bundle('plain.js', 'esbuild/main.js');
    app.site.files.set('/esbuild/index.html', page(moduleTag('main.js'), markup(app)));
    await askIn(app.browser, `${app.site.url}/esbuild/`);
  });

  it('renders on a server, and hydrates', async () => {
    await bundle('react-server.tsx', 'ssr/server.js', { platform: 'node', packages: 'external' });
    await bundle('react-client.tsx', 'ssr/client.js');
    const html = (await run(app.dir, process.execPath, 'ssr/server.js')).trim();
    assert.match(html, /^<ai-workspace.*<ai-grid/);
    app.site.files.set('/ssr/index.html', page(moduleTag('client.js'), mountPoint(html)));
    await askIn(app.browser, `${app.site.url}/ssr/`, { inspect });
  });
}
