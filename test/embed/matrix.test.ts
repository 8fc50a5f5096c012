// The packed package in other people's pages.
import { rmSync } from 'node:fs';
import { after, before, describe } from 'node:test';
import { launch, serve } from '../support/site.js';
import { bundlerCases } from './bundlers.js';
import { emptyApp, installPacked } from './installed-app.js';
import { SALES, startModel } from './main-job.js';
import { packagingCases } from './packaging.js';
import { scriptTagCases } from './script-tags.js';

const FRAMEWORKS = ['react', 'react-dom', 'vue', '@types/react', '@types/react-dom', '@types/node'];
const IN_SAMPLES = ['zod', '@ai-sdk/openai', '@types/json-schema', '@types/pg'];
const browser = process.env.TEST_BROWSER ?? 'chromium';

describe(`the packed package, in ${browser}`, () => {
  const app = {};

  before(async () => {
    app.dir = emptyApp();
    app.tarball = await installPacked(app.dir, [...FRAMEWORKS, ...IN_SAMPLES]);
    app.model = await startModel('Here is **each** region.');
    app.site = await serve(app.dir);
    app.site.files.set('/sales.csv', SALES);
    app.browser = await launch(browser);
  });

  after(async () => {
    await Promise.all([app.browser?.close(), app.model?.stop(), app.site?.close()]);
    rmSync(app.dir, { recursive: true, force: true });
  });

  scriptTagCases(app);
  if (browser === 'chromium') {
    bundlerCases(app);
    packagingCases(app);
  }
});
