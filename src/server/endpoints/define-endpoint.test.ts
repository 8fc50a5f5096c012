import assert from 'node:assert/strict';
import { it } from 'node:test';
import express from 'express';
import * as v from 'valibot';
import { z } from 'zod';
import { QueryError } from '../../core/database/query-error.js';
import { createClient, EndpointError, remoteDatabase } from '../../core/endpoints/index.js';
import { toNodeListener } from '../http/node-listener.js';
import { deferred, post, serveDuring } from '../http/serve.fixture.js';
import { databaseEndpoint } from './database-endpoint.js';
import { defineEndpoint } from './define-endpoint.js';

const URL = 'http://localhost/api/things';
const through = (handler) => ({ fetch: (url, init) => handler(new Request(url, init)) });
const clientOf = (options, more) =>
  createClient(URL, { ...through(defineEndpoint(options)), ...more });
const open = (run, input) => ({ anonymous: true, run, ...(input && { input }) });

it('carries dates, bigints and bytes both ways, in Node and in Express', async (test) => {
  const input = z.object({ at: z.date(), id: z.bigint(), bytes: z.instanceof(Uint8Array) });
  const methods = { echo: open((value) => value, input) };
  const listener = toNodeListener(defineEndpoint({ methods }));
  const hosts = [
    listener,
    express().use('/api/things', listener),
    express().use(express.json()).use('/api/things', listener),
  ];
  const value = { at: new Date(5), id: 2n ** 70n, bytes: Uint8Array.of(0, 255) };
  for (const host of hosts) {
    const client = createClient(`${await serveDuring(test, host)}/api/things/?v=1`);
    assert.deepEqual(await client.echo(value), value);
  }
});

it('denies a method unless it is anonymous or authorize allows it', async () => {
  const methods = { ping: open(() => 'pong'), whoAmI: { run: (_, { user }) => user } };
  assert.equal(await clientOf({ methods }).ping(), 'pong');
  await assert.rejects(clientOf({ methods }).whoAmI(), { status: 403, code: 'denied' });
  await assert.rejects(clientOf({ methods }).missing(), { status: 403 });

  const authorize = ({ headers }, { method }) => headers.get('x-user') === 'a' && { id: method };
  const as = (user) =>
    clientOf({ methods, authorize }, { headers: async () => ({ 'x-user': user }) });
  assert.deepEqual(await as('a').whoAmI(), { id: 'whoAmI' });
  await assert.rejects(as('a').missing(), { status: 404 });
  await assert.rejects(as('b').whoAmI(), { status: 403 });
});

it('reports invalid input field by field, and does not run', async () => {
  const schemas = [
    z.object({ homes: z.array(z.object({ zip: z.string().length(5, 'Five digits') })) }),
    v.object({ homes: v.array(v.object({ zip: v.pipe(v.string(), v.length(5, 'Five digits')) })) }),
  ];
  for (const schema of schemas) {
    const client = clientOf({ methods: { save: open(assert.fail, schema) } });
    await assert.rejects(client.save({ homes: [{ zip: '12345' }, { zip: '1' }] }), {
      name: 'EndpointError',
      status: 422,
      message: /homes\.1\.zip: Five digits/,
      issues: [{ path: ['homes', 1, 'zip'], message: 'Five digits' }],
    });
  }
});

it('gives a method only what its schema has checked', async () => {
  const methods = {
    length: open(
      (n) => n,
      z.string().transform((it) => it.length),
    ),
  };
  const client = clientOf({ methods: { ...methods, bare: open((input) => input) } });
  assert.equal(await client.length('abc'), 3);
  assert.equal(await client.bare('abc'), undefined);
});

it("passes on an EndpointError, and keeps any other error for the server's log", async () => {
  const logged = [];
  const issues = [{ path: ['email'], message: 'Taken' }];
  const client = clientOf({
    onError: (error) => logged.push(error.message),
    methods: {
      refuse: open(() => Promise.reject(new EndpointError('Not saved', { issues }))),
      crash: open(() => Promise.reject(Object.assign(new Error('secret'), { issues }))),
    },
  });
  await assert.rejects(client.refuse(), { message: 'Not saved', issues });
  const hidden = { status: 500, message: 'The server had an internal error.', issues: undefined };
  await assert.rejects(client.crash(), hidden);
  assert.deepEqual(logged, ['secret']);
});

it('answers malformed requests with a 4xx', async () => {
  const methods = { echo: open((value) => value, z.any()) };
  const endpoint = defineEndpoint({ methods, authorize: () => true, maxBodySize: 2000 });
  const deep = `{"input":${'['.repeat(500)}${']'.repeat(500)}}`;
  for (const body of ['', 'null', '{"input":{"$bigint":"x"}}', '{"input":{"$map":1}}', deep]) {
    assert.equal((await endpoint(post(`${URL}/echo`, body))).status, 400, body);
  }
  assert.equal((await endpoint(post(`${URL}/echo`, { input: 'x'.repeat(2000) }))).status, 413);
  assert.equal((await endpoint(new Request(`${URL}/echo`))).status, 405);
  for (const name of ['constructor', '__proto__']) {
    assert.equal((await endpoint(post(`${URL}/${name}`, {}))).status, 404);
  }
});

it('refuses a definition that could not work', () => {
  assert.throws(() => defineEndpoint({}), /methods/);
  assert.throws(() => defineEndpoint({ methods: { then: open(() => {}) } }), /then/);
  assert.throws(() => defineEndpoint({ methods: { a: () => {} } }), /run/);
  assert.throws(() => defineEndpoint({ methods: { a: open(() => {}, {}) } }), /Standard Schema/);
});

it('has a client that can be awaited, and that explains a wrong URL', async () => {
  const client = await createClient(URL, { fetch: async () => new Response('<html>') });
  await assert.rejects(client.ping(), { code: 'response', message: /api\/things\/ping/ });
});

it("aborts a method's signal when the caller cancels", async (test) => {
  const stopper = new AbortController();
  const aborted = deferred();
  const wait = open((_, { signal }) => {
    signal.addEventListener('abort', aborted.resolve);
    stopper.abort();
    return aborted.promise.then(() => {});
  });
  const url = await serveDuring(test, toNodeListener(defineEndpoint({ methods: { wait } })));
  await assert.rejects(createClient(url).wait(undefined, stopper), { name: 'AbortError' });
  await aborted.promise;
});

it('serves any provider, and keeps which of its errors are free of values', async () => {
  const failures = {
    typo: new QueryError('No such column', { valueFree: true }),
    cast: new QueryError('Cannot cast "cell"'),
    down: new Error('db.internal is down'),
  };
  const provider = ({ user }) => ({
    dialect: 'Test',
    getSchema: () => `tables of ${user.id}`,
    executeQuery: async (sql) => (failures[sql] ? Promise.reject(failures[sql]) : [{ n: 1n }]),
  });
  assert.throws(() => databaseEndpoint(provider, {}), /authorize/);
  const endpoint = databaseEndpoint(provider, { authorize: () => ({ id: 'a' }), onError() {} });
  const database = remoteDatabase(URL, through(endpoint));
  assert.equal(await database.getSchema(), 'tables of a');
  assert.equal(database.dialect, 'Test');
  assert.deepEqual(await database.executeQuery('rows'), [{ n: 1n }]);
  await assert.rejects(database.query('typo'), { message: 'No such column', valueFree: true });
  await assert.rejects(database.query('cast'), { message: 'Cannot cast "cell"', valueFree: false });
  await assert.rejects(database.query('down'), { message: 'The server had an internal error.' });
});
