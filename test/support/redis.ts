// A throw-away Redis server on a free loopback port, for service tests.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { aptInstall } from '../../scripts/apt.mjs';
import { freePort } from './free-port.js';
import { whenServing } from './service.js';

function findProgram() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, 'redis-server')).find(existsSync);
}

/** It keeps nothing on disk. Give it the `port` of one that has stopped, to take its place. */
export async function startRedis(port?: number) {
  const program = findProgram() ?? (aptInstall('redis-server') && findProgram());
  if (!program) throw new Error('Install Redis, and put redis-server on the PATH.');

  port ??= await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'askgrid-redis-'));
  const settings = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', folder];
  const server = spawn(program, settings, { stdio: ['ignore', 'pipe', 'inherit'] });
  const stop = await whenServing(server, {
    name: 'Redis',
    log: server.stdout,
    readyText: 'Ready to accept connections',
    signal: 'SIGKILL',
    folder,
  });
  return { port, url: `redis://127.0.0.1:${port}`, stop };
}
