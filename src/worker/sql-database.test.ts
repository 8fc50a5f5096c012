import { assert } from 'chai';
import { reactive } from 'vue';
import { QueryError } from '../core/database/query-error.js';
import {
  emptyDatabase,
  rejection,
  series,
  smallDatabase,
  valueOf,
  workers,
} from './sql-database.fixture.js';
import { SqlDatabase } from './sql-database.js';

describe('SqlDatabase', () => {
  it('starts no worker until there is something to do', async () => {
    const before = workers.length;
    const database = emptyDatabase();
    assert.equal(await database.getSchema(), 'The database has no tables.');
    assert.deepEqual(await database.tables(), []);
    assert.equal(workers.length, before);
  });

  it('gives records that keep every column and every digit', async () => {
    const sql = 'SELECT 9007199254740993 AS id, 2 AS id, 3 AS __proto__';
    const [record] = await emptyDatabase().executeQuery(sql);
    assert.deepEqual(Object.entries(record), [
      ['id', 9007199254740993n],
      ['id:1', 2],
      ['__proto__', 3],
    ]);
  });

  it('brings a long result over whole and in order', async () => {
    const { rows } = await emptyDatabase().query(`${series(90_000)} SELECT i FROM n`);
    assert.equal(rows.length, 90_000);
    assert.isTrue(rows.every(([i], index) => i === index + 1));
  });

  it('still refuses a write after an export, which loads again', async () => {
    const database = await smallDatabase();
    const file = await database.export();
    assert.instanceOf(await rejection(database.executeQuery('DELETE FROM t')), QueryError);
    const copy = emptyDatabase();
    assert.deepEqual(await copy.load(file), await database.tables());
  });

  it('tells what run did, and binds values by position or name', async () => {
    const database = await smallDatabase();
    assert.deepEqual(
      await database.run('INSERT INTO t VALUES (?, ?) RETURNING name', [new Date(0), true]),
      { rows: [{ name: '1970-01-01 00:00:00' }], changes: 1, lastInsertRowId: 4 },
    );
    const { rows, changes } = await database.run('SELECT typeof(:a) AS a, @b AS b', {
      a: 3e9,
      b: 2n ** 60n,
    });
    assert.deepEqual([rows, changes], [[{ a: 'integer', b: 2n ** 60n }], 0]);
  });

  it('refuses values that do not fit the parameters', async () => {
    const database = await smallDatabase();
    for (const [sql, params, message] of [
      ['UPDATE t SET price = ?', [], /more parameters/],
      ['UPDATE t SET price = ?', [1, 2], /fewer parameters/],
      ['UPDATE t SET price = ?', [undefined], /cannot be stored/],
      ['UPDATE t SET price = :price', { prize: 1 }, /No value was given for :price/],
    ]) {
      assert.match((await rejection(database.run(sql, params))).message, message);
    }
    assert.equal(await valueOf(database, 'SELECT sum(price) FROM t'), 7);
  });

  it('tells subscribers of changes, and of nothing else', async () => {
    const database = await smallDatabase();
    let changes = 0;
    const unsubscribe = database.subscribe(() => changes++);
    await database.run('SELECT * FROM t');
    await database.run('PRAGMA table_info(t)');
    await database.run('DELETE FROM t WHERE price > 100');
    assert.equal(changes, 0);
    await database.run("DELETE FROM t WHERE name = 'Bo'");
    assert.include(await database.getSchema(), 'TABLE t (2 rows)');
    await database.load([{ a: 1 }], { table: 'u' });
    await database.remove('u');
    unsubscribe();
    await database.remove('t');
    assert.equal(changes, 3);
  });

  it('knows which load each table came from', async () => {
    const database = emptyDatabase();
    const [first, second, other] = [[{ a: 1 }], [{ b: 1 }, { b: 2 }], [{ c: 1 }]];
    await Promise.all([
      database.load(first, { table: 'same' }),
      database.load(other, { table: 'other' }),
      database.load(second, { table: 'SAME' }),
    ]);
    assert.sameOrderedMembers(
      database.loads.map(({ source }) => source),
      [other, second],
    );
    const [part] = await emptyDatabase().load(await database.exportTables(['same']));
    assert.include(part, { table: 'SAME', rowCount: 2 });
    await database.run('DROP TABLE other');
    assert.lengthOf(database.loads, 1);
  });

  it("gives the model the page's descriptions, but none of what is hidden", async () => {
    const database = await smallDatabase({
      expose: { t: ['name'] },
      descriptions: {
        T: { description: 'Sellers', columns: { name: 'Given name', price: 'Secret' } },
      },
    });
    assert.equal(
      await database.getSchema(),
      'Dialect: SQLite\n\nTABLE t (3 rows) -- Sellers\n  name TEXT -- Given name',
    );
    await database.run("UPDATE t SET name = 'Cy' WHERE price = 1");
    assert.deepEqual((await database.executeQuery('SELECT * FROM t'))[0], { name: 'Cy' });
  });

  it('hints at the nearest names, but at no hidden one', async () => {
    const database = await smallDatabase({ expose: { t: ['name'] } });
    const messageFor = async (sql) => (await rejection(database.open(sql))).message;
    assert.match(await messageFor('SELECT "nam" FROM t'), /single quotes.*Did you mean name/);
    assert.notInclude(await messageFor('SELECT prise FROM t'), 'price');
  });

  it('refuses options that it cannot honour', () => {
    assert.throws(() => new SqlDatabase({ expose: ['t'] }), /expose/);
    assert.throws(() => new SqlDatabase({ expose: { t: 'name' } }), /expose/);
    assert.throws(() => new SqlDatabase({ queryTimeout: 0 }), /queryTimeout/);
    assert.throws(() => new SqlDatabase({ memoryLimit: 512 }), /in bytes/);
  });

  it("works behind Vue's proxies", async () => {
    const { database } = reactive({ database: emptyDatabase() });
    await database.load(reactive([{ a: 1 }, { a: 2 }]), { table: 't' });
    await database.run('INSERT INTO t VALUES (?)', reactive([3]));
    const result = await database.open('SELECT a FROM t');
    const sorted = await result.arrange(reactive({ sort: [{ column: 0, direction: 'desc' }] }));
    assert.deepEqual(await sorted.getRows(0, 9), [[3], [2], [1]]);
  });

  it('pages, counts and arranges an open result, also an arranged one', async () => {
    const result = await emptyDatabase().open(`${series(50_000)} SELECT i, i % 3 FROM n`);
    assert.deepEqual(await result.getRows(49_999, 5), [[50_000, 2]]);
    assert.equal(await result.count(), 50_000);
    const newest = await result.arrange({
      sort: [{ column: 0, direction: 'desc' }],
      search: '4999',
    });
    const grouped = await newest.arrange({ sort: [{ column: 1, direction: 'asc' }] });
    assert.deepEqual(await grouped.getRows(0, 2), [
      [49_998, 0],
      [49_995, 0],
    ]);
    assert.equal(await grouped.count(), 15);
  });

  it('rejects calls under way, and later ones, once it is closed', async () => {
    const database = await smallDatabase();
    const pending = rejection(database.executeQuery(`${series()} SELECT max(i) FROM n`));
    await database.close();
    assert.match((await pending).message, /closed/);
    assert.match((await rejection(database.run('SELECT 1'))).message, /closed/);
    assert.isFalse(workers.at(-1).isRunning);
  });
});
