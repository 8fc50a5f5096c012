// What the tarball holds, and that its types and the manual's samples compile outside the checkout.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { it } from 'node:test';
import { publint } from 'publint';
import { run } from './installed-app.js';

export function packagingCases(app) {
  const read = (path) => readFileSync(join(app.dir, 'node_modules/askgrid', path), 'utf8');
  const elements = () =>
    JSON.parse(read('custom-elements.json')).modules.map((one) => one.declarations[0]);

  it('passes publint', async () => {
    const tarball = new Uint8Array(readFileSync(app.tarball)).buffer;
    assert.deepEqual((await publint({ pack: { tarball }, level: 'warning' })).messages, []);
  });

  it('imports every entry point in Node, and its manifest matches the classes', async () => {
    const names = ['core', 'signals', 'forms', 'react', 'server', 'vue'];
    for (const name of names)
      await run(app.dir, process.execPath, '-e', `import('askgrid/${name}')`);
    const script = `for (const { tagName, name } of ${JSON.stringify(elements().map(({ tagName, name }) => ({ tagName, name })))}) {
      const element = (await import('askgrid/' + tagName))[name];
      if (element === (await import('askgrid'))[name]) console.log(element.observedAttributes.sort().join());
    }`;
    const observed = await run(app.dir, process.execPath, '--input-type=module', '-e', script);
    const listed = elements().map(({ attributes = [] }) =>
      attributes
        .map(({ name }) => name)
        .sort()
        .join(),
    );
    assert.deepEqual(observed.split('\n').slice(0, -1), listed);
  });

  it('runs as a command', async () => {
    const version = await run(app.dir, 'npm', 'exec', '--no', '--', 'askgrid', '--version');
    assert.equal(version.trim(), JSON.parse(read('package.json')).version);
  });

  it('ships the licences of what it bundles, and no server code to browsers', () => {
    for (const name of ['lit-html', 'sql.js', 'echarts', 'comlink', 'hyparquet', 'marked']) {
      assert.match(read('dist/cdn/LICENSES.txt'), new RegExp(`^${name} \\d`, 'm'));
    }
    assert.doesNotMatch(read('dist/cdn/LICENSES.txt'), /^(hono|pg|redis|ws|react) \d/m);
  });

  it('has types that compile, with every sample of the manual', async () => {
    mkdirSync(join(app.dir, 'samples'));
    const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
    for (const path of pages.filter((name) => name.endsWith('.md'))) {
      const blocks = [...readFileSync(path, 'utf8').matchAll(/^```(tsx?|js)\n([^]*?)^```/gm)];
      blocks.forEach(([, language, code], at) => {
        const name = `${path.replace(/\W/g, '-')}-${at + 1}.${language === 'tsx' ? 'tsx' : 'ts'}`;
        writeFileSync(join(app.dir, 'samples', name), code);
      });
    }
    assert.ok(readdirSync(join(app.dir, 'samples')).length > 20);
    await run(app.dir, process.execPath, resolve('node_modules/typescript/bin/tsc'));
  });
}
