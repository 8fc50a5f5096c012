import { readdirSync, readFileSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import esbuild, { minify } from 'rollup-plugin-esbuild';
import { rollupInline } from './scripts/build/inline.mjs';
import { collectInputs } from './scripts/build/licences.mjs';
import { minifyStyles } from './scripts/build/styles.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const elements = readdirSync('src/components').filter((name) => name.startsWith('ai-'));

const plugins = (options) => [
  rollupInline(),
  minifyStyles(),
  esbuild({ target: 'es2022', sourceMap: false, ...options }),
  nodeResolve({ browser: true, exportConditions: ['production'] }),
  commonjs({ include: /node_modules/ }),
];

const productionMode = {
  name: 'production-mode',
  transform: (code) => ({
    code: code.replaceAll('process.env.NODE_ENV', '"production"'),
    map: null,
  }),
};

function onwarn(warning, warn) {
  if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(warning.message);
  // The shared signal classes hand out each other's instances, so their modules form a cycle.
  if (warning.code === 'CIRCULAR_DEPENDENCY' && /signals.shared/.test(warning.ids[0])) return;
  if (warning.code === 'EMPTY_BUNDLE') return;
  if (!(warning.id ?? warning.ids?.[0] ?? '').includes('node_modules')) warn(warning);
}

/** For npm: a module for each source file. Lit stays external, since a bundled Lit fails in Node. */
export const npm = {
  input: [
    ...['index', 'signals', 'forms', 'core/index', 'server/index', 'server/cli/main'],
    'components/embed/vue',
    ...[...elements, 'react'].map((name) => `components/${name}/index`),
  ].map((name) => `src/${name}.ts`),
  external: (id) =>
    id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`)),
  plugins: plugins(),
  onwarn,
  output: {
    dir: 'dist',
    preserveModules: true,
    preserveModulesRoot: 'src',
    // Tells React's server components that the wrappers belong to the browser.
    banner: ({ name }) => (name === 'components/react/index' ? "'use client';" : ''),
  },
};

const minified = [minify({ target: 'es2022', legalComments: 'none' })];

/** For script tags: a module with lazy chunks. */
export const cdn = {
  input: { askgrid: 'src/index.ts' },
  plugins: [...plugins(), productionMode, collectInputs()],
  preserveEntrySignatures: 'allow-extension',
  onwarn,
  output: { dir: 'dist/cdn', chunkFileNames: 'chunks/[name]-[hash].js', plugins: minified },
};

/** For file:// pages, which cannot load modules: one file. */
export const classic = {
  ...cdn,
  input: 'src/index.ts',
  output: {
    file: 'dist/cdn/askgrid.classic.js',
    format: 'iife',
    name: 'Askgrid',
    inlineDynamicImports: true,
    plugins: minified,
  },
};

export default [npm, cdn, classic];
