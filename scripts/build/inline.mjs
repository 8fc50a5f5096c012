// Workers and SQLite's wasm travel inside lazy JavaScript chunks. That is the one form which works
// from another origin, from file:// and under every bundler with no configuration.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { compress } from 'lzma1';

const PREFIX = /^inline-(worker|wasm):/;
const sourceDir = fileURLToPath(new URL('../../src/', import.meta.url));
const modules = new Map();

/** Files of other packages that went into a worker, for the licence notices. */
export const workerInputs = new Set();

/** Bundles `src/<entry>.ts` as one minified classic script. */
export async function bundleWorker(entry) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${sourceDir}${entry}.ts`],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    legalComments: 'none',
    write: false,
    metafile: true,
    plugins: [esbuildInline()],
  });
  for (const input of Object.keys(metafile.inputs)) workerInputs.add(input);
  return outputFiles[0].text;
}

/** src/worker/lzma.ts unpacks it. */
export function packedWasm() {
  const path = createRequire(import.meta.url).resolve('sql.js/dist/sql-wasm-browser.wasm');
  return Buffer.from(compress(readFileSync(path), 7)).toString('base64');
}

async function makeModule(id) {
  const isWasm = id.startsWith('inline-wasm:');
  const text = isWasm ? packedWasm() : await bundleWorker(id.replace(PREFIX, ''));
  return `export default ${JSON.stringify(text)};`;
}

function loadModule(id) {
  if (!modules.has(id)) modules.set(id, makeModule(id));
  return modules.get(id);
}

export function esbuildInline() {
  return {
    name: 'inline',
    setup(bundler) {
      bundler.onResolve({ filter: PREFIX }, ({ path }) => ({ path, namespace: 'inline' }));
      bundler.onLoad({ filter: /./, namespace: 'inline' }, async ({ path }) => ({
        contents: await loadModule(path),
      }));
    },
  };
}

export function rollupInline() {
  const ids = new Map();
  return {
    name: 'inline',
    resolveId(id) {
      if (!PREFIX.test(id)) return null;
      // A path below src/ gives the chunk a readable name.
      const path = `${sourceDir}inline/${id.split(/[:/]/).at(-1).replace('.', '-')}.js`;
      ids.set(path, id);
      return path;
    },
    load: (path) => (ids.has(path) ? loadModule(ids.get(path)) : null),
  };
}
