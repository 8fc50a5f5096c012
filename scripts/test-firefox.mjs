// Runs the browser tests and the script-tag cases in Firefox, which it installs if it is missing.
import { execSync } from 'node:child_process';
import { aptInstall } from './apt.mjs';
import { findFirefox } from './browser.mjs';

if (!findFirefox() && !aptInstall('firefox-esr', 'fonts-liberation')) {
  throw new Error('No Firefox found. Install it, or set FIREFOX_PATH.');
}
const options = { stdio: 'inherit', env: { ...process.env, TEST_BROWSER: 'firefox' } };
execSync('npm run test:browser', options);
execSync('npm run test:package -- embed/matrix test/grid', options);
