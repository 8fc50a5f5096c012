import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { startRedis } from '../../../test/support/redis.js';
import { storeContract } from '../../core/sessions/store-contract.fixture.js';
import { redisSessionStore } from './redis-store.js';

describe('redisSessionStore', () => {
  let redis;
  const stores = [];
  const open = (url = redis.url) => stores[stores.push(redisSessionStore(url)) - 1];
  before(async () => (redis = await startRedis()));
  after(async () => {
    await Promise.all(stores.map((store) => store.close()));
    await redis.stop();
  });

  storeContract(it, open);

  it('fails at once while Redis is down, and works when it is up', async (test) => {
    const gone = await startRedis();
    await gone.stop();
    const store = open(gone.url);
    await assert.rejects(store.load('key'), { kind: 'unavailable' });
    test.after((await startRedis(gone.port)).stop);
    assert.equal(await store.load('key'), undefined);
  });
});
