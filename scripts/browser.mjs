// Finds the browsers that tests and benchmarks drive. Imports nothing that needs installing.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const cacheDir = fileURLToPath(new URL('../.cache/', import.meta.url));

/** Holds the path of a browser that scripts/install.mjs downloaded. */
export const downloadRecord = join(cacheDir, 'chrome-path');

const onPath = (...names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name)));

export function findChromium() {
  const { CHROME_PATH, PROGRAMFILES = '', LOCALAPPDATA = '' } = process.env;
  if (CHROME_PATH) {
    if (existsSync(CHROME_PATH)) return CHROME_PATH;
    throw new Error(`CHROME_PATH names ${CHROME_PATH}, which does not exist.`);
  }
  return [
    ...onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    join(PROGRAMFILES, 'Google/Chrome/Application/chrome.exe'),
    join(LOCALAPPDATA, 'Google/Chrome/Application/chrome.exe'),
    existsSync(downloadRecord) ? readFileSync(downloadRecord, 'utf8') : '',
  ].find((path) => path && existsSync(path));
}

export function findFirefox() {
  return process.env.FIREFOX_PATH ?? onPath('firefox-esr', 'firefox').find(existsSync);
}

/** Puppeteer's launch options for `browser`: 'chromium' or 'firefox'. */
export function launchOptions(browser = 'chromium') {
  const executablePath = browser === 'firefox' ? findFirefox() : findChromium();
  if (!executablePath) throw new Error(`No ${browser} found. Install it, or run npm test.`);
  if (browser === 'firefox') return { browser, executablePath };
  const off = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'];
  const args = off.map((feature) => `--disable-${feature}`);
  // Chromium refuses to start as root with its sandbox on.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  return { executablePath, args };
}
