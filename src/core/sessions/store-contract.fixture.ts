import { assert } from 'chai';

const bytes = (text) => new TextEncoder().encode(text);
const text = (stored) => stored && new TextDecoder().decode(stored.data);
const failure = (promise) =>
  promise.then(
    () => assert.fail('It did not reject.'),
    (error) => error,
  );

/** What every SessionStore must do. Each call of `open` gives a handle on the same data. */
export function storeContract(it, open) {
  const newKey = () => `key ${Math.random()}`;

  it('gives back every byte, and forgets what is deleted', async () => {
    const [store, key] = [open(), newKey()];
    const data = Uint8Array.from({ length: 70_000 }, (_, index) => index % 256);
    assert.isUndefined(await store.load(key));
    const revision = await store.save(key, data.subarray(3));
    const stored = await open().load(key);
    assert.equal(stored.revision, revision);
    assert.isTrue(
      stored.data.length === 69_997 && stored.data.every((byte, at) => byte === data[at + 3]),
    );
    await store.delete(key);
    await store.delete(key);
    assert.isUndefined(await store.load(key));
  });

  it('keeps odd keys apart, and empty data apart from none', async () => {
    const store = open();
    const keys = ['__proto__', '..', 'a/b', 'a%2Fb', 'a b', 'a+b', '?x=1&y#z', '日本語'];
    for (const key of keys) await store.save(key, bytes(key === '..' ? '' : key));
    for (const key of keys) assert.equal(text(await store.load(key)), key === '..' ? '' : key);
  });

  it('refuses a stale revision, and keeps what is stored', async () => {
    const [store, key] = [open(), newKey()];
    const first = await store.save(key, bytes('one'), { revision: null });
    const second = await store.save(key, bytes('two'), { revision: first });
    for (const revision of [first, null]) {
      assert.equal((await failure(store.save(key, bytes('x'), { revision }))).kind, 'conflict');
    }
    assert.equal(text(await store.load(key)), 'two');
    await store.delete(key);
    await store.save(key, bytes('three'));
    assert.equal(
      (await failure(store.save(key, bytes('x'), { revision: second }))).kind,
      'conflict',
    );
  });

  it('loses nothing to concurrent writers, even with one that read and then crashed', async () => {
    const key = newKey();
    await open().load(key);
    const append = async (letter) => {
      for (const store = open(); ;) {
        const stored = await store.load(key);
        const options = { revision: stored?.revision ?? null };
        const error = await store.save(key, bytes((text(stored) ?? '') + letter), options).then(
          () => null,
          (thrown) => thrown,
        );
        if (!error) return;
        assert.equal(error.kind, 'conflict');
      }
    };
    await Promise.all([...'abcdef'].map(append));
    assert.sameMembers([...text(await open().load(key))], [...'abcdef']);
  });

  it('never shows a reader half a save', async () => {
    const [store, key] = [open(), newKey()];
    const save = (byte) => store.save(key, new Uint8Array(200_000).fill(byte));
    await save(0);
    const rounds = [1, 2, 3, 4].map((byte) => Promise.all([save(byte), open().load(key)]));
    for (const [, { data }] of await Promise.all(rounds)) {
      assert.deepEqual([data.length, new Set(data).size], [200_000, 1]);
    }
  });

  it('drops data when its time to live is over, and only then', async () => {
    const [store, brief, long, renewed] = [open(), newKey(), newKey(), newKey()];
    await store.save(long, bytes('long'), { ttl: 3_600_000 });
    await store.save(renewed, bytes('old'), { ttl: 40 });
    await store.save(renewed, bytes('new'));
    await store.save(brief, bytes('brief'), { ttl: 50 });
    while (await store.load(brief)) await new Promise((resolve) => setTimeout(resolve, 10));
    await store.save(brief, bytes('again'), { revision: null });
    assert.deepEqual(
      [text(await store.load(long)), text(await store.load(renewed))],
      ['long', 'new'],
    );
  });

  it('refuses data that is not bytes, and a time to live that is none', async () => {
    assert.instanceOf(await failure(open().save(newKey(), 'text')), TypeError);
    assert.instanceOf(await failure(open().save(newKey(), bytes(''), { ttl: -1 })), TypeError);
  });
}
