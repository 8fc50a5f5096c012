import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { storeContract } from '../../core/sessions/store-contract.fixture.js';
import { httpSessionStore, memorySessionStore } from '../../core/sessions/stores.js';
import { toNodeListener } from '../http/node-listener.js';
import { serveDuring } from '../http/serve.fixture.js';
import { sessionHandler } from './session-handler.js';

const DATA = new Uint8Array([1, 2, 3]);
const authorize = ({ headers }) => headers.has('x-user') && { id: headers.get('x-user') };
const storeOf = (url, user) => httpSessionStore(url, { headers: { 'x-user': user } });

function serveSessions(test, options) {
  const handler = sessionHandler({ store: memorySessionStore(), ...options });
  return serveDuring(test, toNodeListener(handler));
}

describe('httpSessionStore', () => {
  let url, stop;
  before(async () => {
    url = await serveSessions({ after: (close) => (stop = close) }, { authorize });
  });
  after(() => stop());
  storeContract(it, () => storeOf(url, 'ann'));
});

describe('sessionHandler', () => {
  it('lets a user reach only their own keys, and a stranger none', async (test) => {
    const url = await serveSessions(test, { authorize });
    await storeOf(url, 'ann').save('key', DATA);
    assert.equal(await storeOf(url, 'ben').load('key'), undefined);
    await storeOf(url, 'ben').delete('key');
    assert.deepEqual((await storeOf(url, 'ann').load('key')).data, DATA);
    await assert.rejects(httpSessionStore(url).load('key'), { kind: 'denied' });
  });

  it('keeps anonymous visitors apart by a cookie', async (test) => {
    const url = await serveSessions(test, { anonymous: true });
    const visit = async () => {
      const [cookie] = (await fetch(`${url}/sessions?key=key`)).headers
        .get('set-cookie')
        .split(';');
      return httpSessionStore(url, { headers: { cookie } });
    };
    const [one, other] = [await visit(), await visit()];
    await one.save('key', DATA);
    assert.deepEqual([(await one.load('key')).data, await other.load('key')], [DATA, undefined]);
  });

  it('refuses a save that no cookie could fetch again, and counts strangers by address', async (test) => {
    const url = await serveSessions(test, { anonymous: true, requestsPerMinute: 2 });
    const store = httpSessionStore(url);
    await assert.rejects(store.save('key', DATA), { kind: 'denied', message: /cookie/ });
    await assert.rejects(store.load('key'), /too many/);
  });

  it('limits size and rate, and keeps what is stored', async (test) => {
    const url = await serveSessions(test, { authorize, maxBytes: 10, requestsPerMinute: 3 });
    const store = storeOf(url, 'ann');
    await store.save('key', DATA);
    await assert.rejects(store.save('key', new Uint8Array(11)), { kind: 'quota' });
    assert.deepEqual((await store.load('key')).data, DATA);
    await assert.rejects(store.load('key'), /too many/);
  });

  it('does not start without an access rule', () => {
    assert.throws(() => sessionHandler({}), /authorize/);
  });
});

it('does not take a site’s fallback page for a saved workspace', async (test) => {
  const url = await serveDuring(test, (_request, response) => response.end('<!doctype html>'));
  await assert.rejects(httpSessionStore(url).load('key'), /not as a session handler/);
  await assert.rejects(httpSessionStore(url).save('key', DATA), { kind: 'unavailable' });
});
