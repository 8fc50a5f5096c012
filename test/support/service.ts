import { once } from 'node:events';
import { rmSync } from 'node:fs';

/**
 * Waits until a spawned server writes `readyText` to its `log` stream. Resolves to a function that
 * ends it with `signal`, and removes its `folder`.
 */
export async function whenServing(server, { name, log, readyText, signal, folder }) {
  const exited = once(server, 'exit');
  const quit = () => server.kill(signal);
  process.once('exit', quit);

  await new Promise<void>((resolve, reject) => {
    let text = '';
    log.on('data', (chunk) => {
      text = (text + chunk).slice(-4000);
      if (text.includes(readyText)) resolve();
    });
    exited.then(() => reject(new Error(`${name} did not start:\n${text}`)), reject);
  });

  return async () => {
    process.off('exit', quit);
    quit();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
}
