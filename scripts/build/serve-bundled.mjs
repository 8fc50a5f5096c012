import { build } from 'esbuild';
import { esbuildInline } from './inline.mjs';

/** Bundles one source file for the browser, workers and wasm included, in a fraction of a second. */
export async function bundleForBrowser(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    tsconfig: 'tsconfig.json',
    ignoreAnnotations: true,
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [esbuildInline()],
  });
  return outputFiles[0].text;
}

/** A test-runner plugin that serves each TypeScript file as one bundle. */
export function serveBundled() {
  return {
    name: 'serve-bundled',
    async serve({ path }) {
      if (path.endsWith('.ts')) return { body: await bundleForBrowser(`.${path}`), type: 'js' };
    },
  };
}
