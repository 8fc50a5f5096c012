import { describe, it } from 'node:test';
import { assert } from 'chai';
import { storeContract } from './store-contract.fixture.js';
import { memorySessionStore } from './stores.js';

describe('memorySessionStore', () => {
  const shared = memorySessionStore();
  storeContract(it, () => shared);

  it('refuses what does not fit, and keeps what it had', async () => {
    const store = memorySessionStore({ maxBytes: 5000 });
    await store.save('key', new Uint8Array(3000));
    const error = await store.save('key', new Uint8Array(6000)).catch((thrown) => thrown);
    assert.equal(error.kind, 'quota');
    assert.lengthOf((await store.load('key')).data, 3000);
  });
});
