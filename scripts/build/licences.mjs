// The notices of every package whose code is inside one of our bundles or workers.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { workerInputs } from './inline.mjs';

const bundleInputs = new Set();

export function collectInputs() {
  return {
    name: 'collect-inputs',
    renderChunk: (_, { moduleIds }) => void moduleIds.forEach((id) => bundleInputs.add(id)),
  };
}

function noticeOf(dir) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(dir, 'package.json')));
  const texts = readdirSync(dir, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)/i.test(entry.name))
    .map((entry) => readFileSync(join(dir, entry.name), 'utf8').trim());
  const fallback = `By ${author?.name ?? author}. The package ships no licence text.`;
  return [name, `${name} ${version} (${license})\n\n${texts.join('\n\n') || fallback}`];
}

export function writeLicences() {
  const dirs = [...bundleInputs, ...workerInputs]
    .map((id) => /^\0?(.*node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/'))?.[1])
    .filter(Boolean)
    .map((dir) => resolve(dir));
  const notices = [...new Map([...new Set(dirs)].map(noticeOf)).values()].sort();
  const ours = `askgrid\n\n${readFileSync('LICENSE', 'utf8').trim()}`;
  const sqlite = 'SQLite, which sql.js compiles to WebAssembly, is in the public domain.';
  const text = [ours, sqlite, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`);
  writeFileSync('dist/cdn/LICENSES.txt', `${text}\n`);
}
