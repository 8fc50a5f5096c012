import { assert } from 'chai';
import { until } from '../../test/support/dom.js';
import {
  emptyDatabase,
  nextCallTaken,
  rejection,
  series,
  smallDatabase,
  valueOf,
  workers,
} from './sql-database.fixture.js';

const ENDLESS = `${series()} SELECT max(i) FROM n`;
const ONE_LONG_CALL = "SELECT format('%.80c', 'a') REGEXP '^(a|a?)+b'";
const total = (database) => valueOf(database, 'SELECT sum(price) FROM t');

/** Aborts `start` once the worker is busy with it, and gives the reason that it rejects with. */
async function stop(start) {
  const stopper = new AbortController();
  const taken = nextCallTaken();
  const stopped = rejection(start({ signal: stopper.signal }));
  await taken;
  stopper.abort();
  return stopped;
}

describe('stopping and recovery', () => {
  for (const sql of [ENDLESS, ONE_LONG_CALL]) {
    it(`keeps every table and write through a stop of ${sql}`, async () => {
      const database = await smallDatabase();
      await database.load([{ a: 1 }], { table: 'u' });
      await database.run('INSERT INTO u VALUES (random())');
      const before = await database.executeQuery('SELECT * FROM t, u');
      assert.equal(
        (await stop((options) => database.executeQuery(sql, options))).name,
        'AbortError',
      );
      assert.deepEqual(await database.executeQuery('SELECT * FROM t, u'), before);
    });
  }

  it('keeps large files, whether their tables take more room than they did or less', async () => {
    const database = emptyDatabase();
    const lines = (line) => Array.from({ length: 200_000 }, (_, n) => line(n)).join('\n');
    await database.load(new File([`a,b\n${lines((n) => `${n},0.5`)}`], 'grows.csv'));
    await database.load(new File([`a,b\n${lines((n) => `${n},1000000000`)}`], 'shrinks.csv'));
    const sums = `SELECT sum(a), sum(b) FROM grows UNION ALL SELECT sum(a), sum(b) FROM shrinks`;
    for (let restart = 0; restart < 2; restart++) {
      await stop((options) => database.executeQuery(ENDLESS, options));
      assert.deepEqual((await database.query(sums)).rows, [
        [19_999_900_000, 100_000],
        [19_999_900_000, 2e14],
      ]);
    }
  });

  it('ends a query at the deadline, and then runs those that waited', async () => {
    const database = await smallDatabase({ queryTimeout: 2500 });
    const [error, waiting] = await Promise.all([
      rejection(database.executeQuery(ENDLESS)),
      total(database),
    ]);
    assert.match(error.message, /timed out after 2.5 s/);
    assert.deepEqual([error.valueFree, waiting], [true, 7]);
  });

  it("goes on with another view's open result after a stop", async () => {
    const database = await smallDatabase();
    const result = await database.open(`${series(5000)} SELECT i FROM n`);
    const sorted = await result.arrange({ sort: [{ column: 0, direction: 'desc' }] });
    await stop((options) => database.open(ENDLESS, options));
    assert.deepEqual(await sorted.getRows(4998, 5), [[2], [1]]);
  });

  it('answers others while it counts, and stops counting without a restart', async () => {
    const database = await smallDatabase();
    const worker = workers.at(-1);
    const result = await database.open(`${series()} SELECT i FROM n`);
    const counting = rejection(result.count());
    assert.equal(await total(database), 7);
    assert.deepEqual(await result.getRows(3000, 1), [[3001]]);
    assert.isTrue(worker.isRunning);
    result.close();
    assert.equal((await counting).name, 'AbortError');
  });

  it('stops a count that is stuck between two rows', async () => {
    const database = await smallDatabase();
    const result = await database.open(`${series()} SELECT i FROM n WHERE i < 1100`);
    await stop((options) => result.count(options));
    assert.equal(await total(database), 7);
  });

  it('leaves no trace of a write that was stopped', async () => {
    const database = await smallDatabase();
    await stop((options) => database.run(`DELETE FROM t; ${ENDLESS}`, [], options));
    assert.equal(await total(database), 7);
  });

  it('fails a query that wants too much memory, and keeps an open transaction', async () => {
    const database = await smallDatabase({ memoryLimit: 16 * 2 ** 20 });
    await database.run('BEGIN; UPDATE t SET price = 1');
    for (const sql of [
      `${series()} SELECT i, zeroblob(9000) FROM n ORDER BY -i`,
      `${series()} SELECT median(i) FROM n`,
      `${series()} SELECT i, zeroblob(9000) FROM n`,
    ]) {
      assert.match((await rejection(database.executeQuery(sql))).message, /limit is 16 MiB/);
    }
    await database.run('COMMIT');
    assert.equal(await total(database), 3);
  });

  it('survives a query that is nested beyond all reason', async () => {
    const database = await smallDatabase();
    const steps = Array.from({ length: 12_000 }, (_, n) => `c${n + 1} AS (SELECT a FROM c${n})`);
    const error = await rejection(
      database.executeQuery(`WITH c0(a) AS (SELECT 1), ${steps} SELECT x FROM c12000`),
    );
    assert.isTrue(error.valueFree);
    assert.equal(await total(database), 7);
  });

  it('recovers from a worker that reports a crash, or dies in silence', async () => {
    const database = await smallDatabase({ expose: { t: true } });
    await database.run('UPDATE t SET price = price + 1');
    const taken = nextCallTaken();
    const pending = total(database);
    await taken;
    workers.at(-1).dispatchEvent(new ErrorEvent('error'));
    assert.equal(await pending, 10);
    workers.at(-1).terminate();
    await database.run('UPDATE t SET price = price + 1');
    assert.equal(await total(database), 13);
  });

  it('ends its worker when suspended, and comes back with its data', async () => {
    const database = await smallDatabase();
    const result = await database.open('SELECT * FROM t');
    const writing = database.run('UPDATE t SET price = 2');
    database.suspend();
    await writing;
    const started = workers.length;
    await until(() => !workers.at(-1).isRunning);
    result.close();
    assert.equal(await total(database), 6);
    assert.equal(workers.length, started + 1);
  });
});
