import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

export function openBrowser(url: string): void {
  const [command, ...args] = OPENERS[process.platform] ?? ['xdg-open'];
  const child = spawn(command, [...args, url], {
    stdio: 'ignore',
    detached: true,
    // A browser that starts now would keep this environment for as long as it runs.
    env: { ...process.env, ASKGRID_LLM_KEY: undefined, PGPASSWORD: undefined },
  });
  child.on('error', () => console.log('  No browser could be opened. Follow the link above.'));
  child.unref();
}
