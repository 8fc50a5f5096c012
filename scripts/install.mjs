// Installs what is missing: the npm packages and, with --browser, a Chromium.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { aptInstall } from './apt.mjs';
import { cacheDir, downloadRecord, findChromium } from './browser.mjs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function packagesAreCurrent() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, wanted]) => !path || wanted.optional || installed[path]?.version === wanted.version,
  );
}

async function downloadChrome() {
  const { detectBrowserPlatform, install, resolveBuildId } = await import('@puppeteer/browsers');
  const buildId = await resolveBuildId('chrome', detectBrowserPlatform(), 'stable');
  mkdirSync(cacheDir, { recursive: true });
  const { executablePath } = await install({ browser: 'chrome', buildId, cacheDir });
  writeFileSync(downloadRecord, executablePath);
}

if (!packagesAreCurrent()) execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });

if (process.argv.includes('--browser') && !findChromium()) {
  console.log('No Chromium found, so installing one. Set CHROME_PATH to use your own.');
  if (!aptInstall('chromium', 'fonts-liberation')) await downloadChrome();
}
