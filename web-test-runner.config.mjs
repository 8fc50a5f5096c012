import { chromeLauncher } from '@web/test-runner';
import {
  emulateMediaPlugin,
  sendKeysPlugin,
  sendMousePlugin,
  setViewportPlugin,
} from '@web/test-runner-commands/plugins';
import { launchOptions } from './scripts/browser.mjs';
import { serveBundled } from './scripts/build/serve-bundled.mjs';

export default {
  files: ['src/{worker,components}/**/*.test.ts', '!**/*.{node,service}.test.ts'],
  hostname: '127.0.0.1',
  // Focus, key presses and animation frames reach only the foremost page.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: launchOptions(process.env.TEST_BROWSER) })],
  plugins: [
    serveBundled(),
    sendKeysPlugin(),
    sendMousePlugin(),
    setViewportPlugin(),
    emulateMediaPlugin(),
  ],
  testRunnerHtml: (framework) =>
    `<!doctype html><html lang="en"><title>Test</title>
     <body><script type="module" src="${framework}"></script></body></html>`,
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
};
