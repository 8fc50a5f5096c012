import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { describe, it } from 'node:test';
import { createClient } from 'redis';
import { startRedis } from '../../../test/support/redis.js';
import { httpSessionStore } from '../../core/sessions/stores.js';
import { checkTree } from '../../core/signals/shared/invariants.fixture.js';
import { headCount, join, valuesOf, when } from './room.fixture.js';

const CLIENTS = 50;
const WRITES_EACH = 200;

async function startProcess(test, redis, port = 0) {
  const child = fork(new URL('./server-process.fixture.ts', import.meta.url), {
    execArgv: ['--import', 'tsx'],
    env: { ...process.env, REDIS_URL: redis.url, PORT: String(port) },
  });
  const exited = once(child, 'exit');
  const kill = () => child.kill('SIGKILL') && exited;
  test.after(kill);
  const failed = exited.then(() => assert.fail('The server process ended.'));
  [port] = await Promise.race([once(child, 'message'), failed]);
  return { port, url: `http://127.0.0.1:${port}`, kill };
}

async function startCluster(test) {
  const redis = await startRedis();
  test.after(redis.stop);
  const servers = await Promise.all([startProcess(test, redis), startProcess(test, redis)]);
  return { redis, servers };
}

/** Inserts and increments by turns, a few at a time. A lost or doubled one shows in both. */
async function write(tree, name, onConfirmed) {
  for (let done = 0; done < WRITES_EACH; done += 10) {
    const writes = [0, 1, 2, 3, 4].flatMap((step) => [
      tree.list('log').insertLast(`${name} ${done / 2 + step}`),
      tree.number('count').incrementBy(1),
    ]);
    for (const { result } of writes) {
      assert.equal((await result).confirmed, true);
      onConfirmed();
    }
  }
}

describe('rooms on Redis', () => {
  it('loses and doubles none of 10,000 commands when a process is killed', async (test) => {
    const { redis, servers } = await startCluster(test);
    const names = Array.from({ length: CLIENTS }, (_, at) => `client${at}`);
    const trees = names.map((name, at) => join(test, `${servers[at % 2].url}?user=${name}`));
    await when(() => trees.every((tree) => headCount(tree) === CLIENTS));

    let confirmed = 0;
    let restarted;
    const restart = async () => {
      await servers[0].kill();
      await when(() => trees[0].status.get() === 'offline');
      await startProcess(test, redis, servers[0].port);
    };
    const onConfirmed = () => {
      if (++confirmed === 3000) restarted = restart();
    };
    await Promise.all(trees.map((tree, at) => write(tree, names[at], onConfirmed)));
    await restarted;
    assert.equal(confirmed, 10_000);

    trees.push(join(test, `${servers[0].url}?user=late`));
    await when(() => trees.every((tree) => headCount(tree) === CLIENTS + 1));
    await trees[1].value('end').set(true).result;
    await when(() => trees.every((tree) => tree.value('end').get()));
    assert.equal(new Set(trees.map((tree) => checkTree(tree.replica.nodes))).size, 1);
    assert.equal(trees[0].number('count').peekConfirmed(), 5000);
    const log = valuesOf(trees[0].list('log'));
    for (const name of names) {
      const expected = Array.from({ length: WRITES_EACH / 2 }, (_, at) => `${name} ${at}`);
      assert.deepEqual(
        log.filter((line) => line.startsWith(`${name} `)),
        expected,
      );
    }

    const inspector = await createClient({ url: redis.url }).connect();
    const length = await inspector.xLen('askgrid:room:{room}:log');
    inspector.destroy();
    assert.ok(length > 0 && length < 4000, `Snapshots left ${length} items in the stream.`);
  });

  it('shares sessions, and sees off the guests of a process that stays dead', async (test) => {
    const { servers } = await startCluster(test);
    await httpSessionStore(servers[0].url).save('key', new Uint8Array([7]));
    const [, survivor] = servers.map(({ url }, at) => join(test, `${url}?user=${at}`));
    await when(() => headCount(survivor) === 2);
    await servers[0].kill();
    assert.deepEqual([...(await httpSessionStore(servers[1].url).load('key')).data], [7]);
    await when(() => headCount(survivor) === 1);
  });

  it('holds writes while Redis is down, and agrees again after it has lost all', async (test) => {
    const { redis, servers } = await startCluster(test);
    const [writer, reader] = servers.map(({ url }, at) => join(test, `${url}?user=${at}`));
    writer.list('log').insertLast('before');
    await when(() => reader.list('log').get().length);
    await redis.stop();
    const { result } = writer.list('log').insertLast('meanwhile');
    await when(() => writer.status.get() === 'offline');
    test.after((await startRedis(redis.port)).stop);
    assert.equal((await result).confirmed, true);
    await when(() =>
      [writer, reader].every((tree) => `${valuesOf(tree.list('log'))}` === 'meanwhile'),
    );
  });
});
