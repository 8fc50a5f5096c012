import assert from 'node:assert/strict';
import { it } from 'node:test';
import { admit } from './access.js';
import { guarded } from './http/guarded.js';
import { RateLimit } from './http/rate-limit.js';

const call = (options, headers, method = 'POST') =>
  guarded(
    options,
    async () => new Response('ok'),
  )(new Request('http://localhost:3000/x', { method, headers }));
const statusOf = async (...args) => (await call(...args)).status;

it('answers to loopback and to listed hosts only', async () => {
  const options = { hosts: ['App.example.com', '*.preview.example.com'] };
  const good = ['127.0.0.1:1', '[::1]:1', 'LOCALHOST', 'app.example.com', 'a.preview.example.com'];
  const bad = [
    'other.test',
    'localhost.other.test',
    '127.0.0.1.other.test',
    'xpreview.example.com',
  ];
  for (const host of good) assert.equal(await statusOf(options, { host }), 200, host);
  for (const host of bad) assert.equal(await statusOf(options, { host }), 403, host);
});

it("refuses other origins' pages", async () => {
  assert.equal(await statusOf({}, { origin: 'http://localhost:3000' }), 200);
  for (const origin of ['http://localhost:3001', 'https://other.test', 'null']) {
    assert.equal(await statusOf({}, { origin }), 403, origin);
  }
  assert.equal(await statusOf({}, { 'sec-fetch-site': 'cross-site' }, 'GET'), 403);
  const viaReverseProxy = { origin: 'https://app.example.com', 'sec-fetch-site': 'same-origin' };
  assert.equal(await statusOf({}, viaReverseProxy), 200);
});

it('gives CORS to listed origins only', async () => {
  const options = { origins: ['https://app.example.com/'] };
  for (const method of ['OPTIONS', 'POST']) {
    const allowed = async (origin) =>
      (await call(options, { origin }, method)).headers.get('access-control-allow-origin');
    assert.equal(await allowed('https://app.example.com'), 'https://app.example.com');
    assert.equal(await allowed('https://other.test'), null);
  }
});

it('admits on a user or true, and on nothing else', async () => {
  const ask = (verdict) => admit({ authorize: async () => verdict, anonymous: true }, {}, {});
  assert.deepEqual(await ask({ id: 'a' }), { id: 'a' });
  assert.equal(await ask(true), undefined);
  for (const no of [false, null, undefined]) await assert.rejects(ask(no), { status: 403 });
  for (const odd of ['no', {}, new Response('', { status: 401 }), new Error('No')]) {
    await assert.rejects(ask(odd), TypeError);
  }
  await assert.rejects(admit({}, {}, {}), { status: 403 });
});

it("refills each caller's allowance evenly", () => {
  const rate = new RateLimit(2);
  const waits = [0, 0, 0, 15_000, 30_000, 30_000].map((now) => rate.take('a', now));
  assert.deepEqual(waits, [0, 0, 30_000, 15_000, 0, 30_000]);
  assert.equal(rate.take('b', 30_000), 0);
});
