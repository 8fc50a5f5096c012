// Runs one suite with node --test: node scripts/test.mjs node|package|services|git [path filter…]
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const SUITES = {
  services: (path) => path.endsWith('.service.test.ts'),
  git: (path) => path.endsWith('.git.test.ts'),
  package: (path) => path.startsWith('test/'),
  node: (path) => /^(src\/core|src\/server|scripts|demo)\/|\.node\.test\.ts$/.test(path),
};

const [suite, ...filters] = process.argv.slice(2);
const files = ['src', 'test', 'scripts', 'demo']
  .flatMap((dir) => readdirSync(dir, { recursive: true }).map((path) => `${dir}/${path}`))
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.test.ts') && !path.includes('node_modules'))
  .filter((path) => Object.keys(SUITES).find((name) => SUITES[name](path)) === suite)
  .filter((path) => filters.length === 0 || filters.some((text) => path.includes(text)));

if (files.length === 0) throw new Error(`No test matches: ${process.argv.slice(2).join(' ')}`);
const flags = ['--import', 'tsx', '--test', '--test-reporter=spec', '--test-timeout=600000'];
// The other suites start browsers and servers, which would starve each other.
if (suite !== 'node') flags.push('--test-concurrency=1');
const { status } = spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' });
process.exit(status ?? 1);
