// The engine under the policies that real pages set, from the built package.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launch, serve } from './support/site.js';

const SCRIPTS = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const TRUSTED = "require-trusted-types-for 'script'; trusted-types lit-html";

describe('the engine under a Content Security Policy', () => {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());

  /** Loads a table and queries it. Gives the answer, or the message of the error. */
  async function outcome(policy, options = {}) {
    const site = await serve('.', { 'content-security-policy': policy });
    site.files.set('/index.html', '<!doctype html><title>Policy</title>');
    const page = await browser.newPage();
    try {
      await page.goto(site.url);
      return await page.evaluate(async (options) => {
        const { SqlDatabase } = await import('/dist/cdn/askgrid.js');
        const database = new SqlDatabase(options);
        try {
          await database.load(new File(['name\nÉmile\n'], 't.csv'));
          return (await database.query('SELECT upper(name) FROM t')).rows[0][0];
        } catch (error) {
          return error.message;
        }
      }, options);
    } finally {
      await page.close();
      site.close();
    }
  }

  it('works with blob: workers and the askgrid policy', async () => {
    assert.equal(await outcome(`${SCRIPTS}; worker-src blob:; ${TRUSTED} askgrid`), 'ÉMILE');
  });

  it('works without blob: when given a workerUrl', async () => {
    const options = { workerUrl: '/dist/cdn/worker.js' };
    assert.equal(await outcome(`${SCRIPTS}; ${TRUSTED} askgrid`, options), 'ÉMILE');
  });

  it('names the directive that is missing', async () => {
    assert.match(
      await outcome("script-src 'self'; worker-src blob:"),
      /'wasm-unsafe-eval' to its script-src/,
    );
    assert.match(await outcome(SCRIPTS), /worker-src blob:/);
    assert.match(
      await outcome(`${SCRIPTS}; worker-src blob:; ${TRUSTED}`),
      /"askgrid" to the trusted-types/,
    );
  });

  it('names a workerUrl that is not there', async () => {
    assert.match(await outcome(SCRIPTS, { workerUrl: '/missing.js' }), /\/missing\.js is a copy/);
  });
});
