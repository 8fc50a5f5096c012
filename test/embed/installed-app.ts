// Someone else's project, outside the checkout, that has installed askgrid.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export async function run(cwd, command, ...args) {
  const options = {
    cwd,
    maxBuffer: 2 ** 26,
    shell: command === 'npm' && process.platform === 'win32',
  };
  try {
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (cause) {
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}

export function emptyApp() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'askgrid-app-')));
  writeFileSync(join(dir, 'package.json'), '{ "private": true, "type": "module" }');
  cpSync('test/embed/apps', dir, { recursive: true });
  return dir;
}

/** Installs the packed build, beside the versions of `others` that we develop with. */
export async function installPacked(dir, others) {
  const pack = ['pack', '--ignore-scripts', '--json', '--pack-destination', dir];
  const output = await run('.', 'npm', ...pack);
  const tarball = join(dir, /"filename": "(.+?)"/.exec(output)[1]);
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const pinned = others.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
  await run(dir, 'npm', 'install', '--prefer-offline', '--no-audit', tarball, ...pinned);
  return tarball;
}
