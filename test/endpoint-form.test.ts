import assert from 'node:assert/strict';
import { it } from 'node:test';
import express from 'express';
import { z } from 'zod';
import { defineEndpoint } from '../src/server/endpoints/define-endpoint.js';
import { toNodeListener } from '../src/server/http/node-listener.js';
import { serveDuring } from '../src/server/http/serve.fixture.js';
import { launch } from './support/site.js';

const PAGE = `<!doctype html><title>Homes</title>
  <form><input name="homes.0.zip"><input name="homes.1.zip"></form>
  <script type="module">
    import { Binder, createClient } from '/askgrid.js';
    const binder = new Binder({ value: { homes: [{ zip: '12345' }, { zip: '1' }] } });
    binder.bindAll(document.forms[0]);
    window.save = async () => (await binder.submitTo(createClient('/api').save)).ok;
  </script>`;

it("shows an endpoint's validation errors on a Binder's fields", async (test) => {
  const saved = [];
  const input = z.object({
    homes: z.array(z.object({ zip: z.string().length(5, 'Five digits') })),
  });
  const save = { anonymous: true, input, run: (value) => saved.push(value) };
  const app = express()
    .use('/api', toNodeListener(defineEndpoint({ methods: { save } })))
    .use(express.static('dist/cdn'))
    .get('/', (_, response) => response.send(PAGE));
  const browser = await launch();
  test.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(await serveDuring(test, app));

  assert.equal(await page.evaluate('save()'), false);
  const field = await page.waitForSelector('[aria-invalid=true]');
  assert.equal(await field.evaluate(({ name }) => name), 'homes.1.zip');
  assert.match(await page.evaluate('document.body.innerText'), /Five digits/);

  await field.evaluate((input) => input.select());
  await field.type('54321');
  assert.equal(await page.evaluate('save()'), true);
  assert.deepEqual(saved, [{ homes: [{ zip: '12345' }, { zip: '54321' }] }]);
});
