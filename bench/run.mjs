// npm run bench [name [options]]: runs bench/<name>.bench.ts on a fresh build. The default is peers.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';

const args = process.argv.slice(2);
const name = args[0] && !args[0].startsWith('-') ? args.shift() : 'peers';
const names = readdirSync('bench').flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
if (!names.includes(name))
  throw new Error(`No benchmark "${name}". Choose from ${names.join(', ')}.`);

if (name === 'peers' && !existsSync('bench/node_modules')) {
  execSync('npm ci --ignore-scripts', { cwd: 'bench', stdio: 'inherit' });
}
execSync('npm run build', { stdio: 'inherit' });
const command = ['--import', 'tsx', `bench/${name}.bench.ts`, ...args];
execFileSync(process.execPath, command, { stdio: 'inherit' });
