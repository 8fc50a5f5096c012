// Builds dist/. Name steps to run only those: node scripts/build.mjs cdn
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { rollup } from 'rollup';
import { cdn, classic, npm } from '../rollup.config.mjs';
import { bundleWorker } from './build/inline.mjs';
import { writeLicences } from './build/licences.mjs';
import { writeManifest } from './build/manifest.mjs';
import { buildSite } from './site/build.mjs';

async function bundle(config) {
  const result = await rollup(config);
  await result.write(config.output);
  await result.close();
}

const steps = {
  async npm() {
    await bundle(npm);
    chmodSync('dist/server/cli/main.js', 0o755);
  },
  cdn: () => bundle(cdn),
  classic: () => bundle(classic),
  async worker() {
    mkdirSync('dist/cdn', { recursive: true });
    writeFileSync('dist/cdn/worker.js', await bundleWorker('worker/standalone.worker'));
  },
  licences: writeLicences,
  manifest: writeManifest,
  site: buildSite,
  types() {
    const tsc = ['node_modules/typescript/bin/tsc', '--emitDeclarationOnly', '--noCheck'];
    execFileSync(process.execPath, tsc, { stdio: 'inherit' });
  },
};

const named = process.argv.slice(2);
if (named.length === 0) rmSync('dist', { recursive: true, force: true });
for (const name of named.length ? named : Object.keys(steps)) {
  if (!steps[name]) throw new Error(`No step "${name}". Choose from ${Object.keys(steps)}.`);
  await steps[name]();
}
