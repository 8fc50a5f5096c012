// A throw-away PostgreSQL server on a free loopback port, for service tests and benchmarks.
import { execFileSync, spawn } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { aptInstall } from '../../scripts/apt.mjs';
import { freePort } from './free-port.js';
import { whenServing } from './service.js';

const DEBIAN = '/usr/lib/postgresql';

function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => +b - +a) : [];
  const folders = versions.map((version) => join(DEBIAN, version, 'bin'));
  return [...folders, ...(process.env.PATH ?? '').split(delimiter)].find((folder) =>
    ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))),
  );
}

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/** `url(role)` connects with no password. The superuser is `postgres`. */
export async function startPostgres() {
  const programs = findPrograms() ?? (aptInstall('postgresql') && findPrograms());
  if (!programs) throw new Error('Install PostgreSQL, and put initdb and postgres on the PATH.');

  const folder = mkdtempSync(join(tmpdir(), 'askgrid-postgres-'));
  const user = unprivileged();
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  const setup = ['-D', folder, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '-N'];
  execFileSync(join(programs, 'initdb'), setup, options);

  const port = await freePort();
  const settings = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-F'];
  const server = spawn(join(programs, 'postgres'), settings, {
    ...options,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const stop = await whenServing(server, {
    name: 'PostgreSQL',
    log: server.stderr,
    readyText: 'ready to accept connections',
    signal: 'SIGQUIT',
    folder,
  });
  return { url: (role = 'postgres') => `postgres://${role}@127.0.0.1:${port}/postgres`, stop };
}
