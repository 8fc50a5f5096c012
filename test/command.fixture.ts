// Runs the built command, as a person would.
import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const COMMAND = resolve('dist/server/cli/main.js');

/** The developer's own model settings must not reach a test. */
function environment(env) {
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith('ASKGRID_'));
  return { ...Object.fromEntries(kept), ...env };
}

export function runToEnd(args, { env, cwd } = {}) {
  const options = { env: environment(env), cwd, encoding: 'utf8', timeout: 180_000 };
  return spawnSync(process.execPath, [COMMAND, '--no-open', ...args], options);
}

/** Starts a server that runs until the test ends. Resolves once it has printed its address. */
export function startScript(test, args, { env, cwd } = {}) {
  const child = spawn(process.execPath, args, { env: environment(env), cwd });
  test.after(() => child.kill());
  let log = '';
  return new Promise((started, failed) => {
    const read = (chunk) => {
      log += chunk;
      if (log.includes('Ctrl+C')) started({ url: /http:\S+/.exec(log)[0], log: () => log });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('close', () => failed(new Error(log)));
  });
}

export function startCommand(test, args, options) {
  return startScript(test, [COMMAND, '--port', '0', '--no-open', ...args], options);
}

/** Opens the page, and collects what goes wrong in it. */
export async function openPage(browser, url) {
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.goto(url);
  await page.$eval('ai-workspace', (workspace) => workspace.whenIdle());
  return { page, problems };
}

/** Types a question with real keys, and waits for the turn and the views. */
export async function typeQuestion(page, question) {
  await page.$eval('ai-chat', (chat) => {
    window.answered = new Promise((done) => chat.addEventListener('ai-response', done));
  });
  await (await page.waitForSelector('ai-chat >>> textarea')).type(`${question}\n`);
  await page.$eval('ai-workspace', (workspace) => window.answered.then(() => workspace.whenIdle()));
}
