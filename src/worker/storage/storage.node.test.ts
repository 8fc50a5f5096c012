import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { schemaText } from '../../core/database/schema-text.js';
import { fileOf, plainSql, startEngine } from '../engine.fixture.js';

const STAFF = `
  CREATE TABLE teams (id INTEGER PRIMARY KEY, name TEXT COLLATE NOCASE);
  CREATE TABLE vault (id INTEGER PRIMARY KEY, code TEXT);
  CREATE TABLE staff (
    badge INTEGER PRIMARY KEY, name TEXT /* not the salary */, salary REAL DEFAULT 77,
    team INTEGER REFERENCES teams, locker INTEGER REFERENCES vault);
  CREATE INDEX by_salary ON staff (salary, name, team, locker);
  CREATE VIEW pay AS SELECT name, salary FROM staff;
  CREATE VIEW totals AS SELECT count(*) AS people FROM staff;
  INSERT INTO teams VALUES (1, 'Sales');
  INSERT INTO vault VALUES (1, 'hunter2');
  INSERT INTO staff VALUES (501, 'Ada', 900, 1, 1), (502, 'Bo', 100, 1, 1)`;

const expose = [
  ['Teams', true],
  ['staff', ['NAME', 'team', 'locker']],
  ['totals', true],
];
const load = (engine, script, options = {}) =>
  engine.load(fileOf(script), { reports: [], ...options });

describe('expose', () => {
  it('gives no way to a hidden table or column', () => {
    const { rows, failure, engine } = startEngine(STAFF, { expose });
    for (const sql of [
      'SELECT salary FROM staff',
      'SELECT * FROM main.vault',
      'SELECT * FROM source.vault',
      'SELECT * FROM pay',
      'SELECT name FROM staff WHERE salary > 500',
      'SELECT 1 FROM staff a JOIN staff b USING (salary)',
    ]) {
      failure(sql);
    }
    const seen = JSON.stringify([
      rows('SELECT * FROM sqlite_schema'),
      rows("SELECT * FROM pragma_table_xinfo('staff')"),
      rows("SELECT * FROM pragma_foreign_key_list('staff')"),
      rows('SELECT * FROM pragma_table_list'),
      schemaText(engine.describe()),
    ]);
    assert.doesNotMatch(seen, /salary|vault|badge|pay/);
    assert.deepEqual(rows('SELECT rowid, name FROM staff'), [
      [1, 'Ada'],
      [2, 'Bo'],
    ]);
    assert.deepEqual(engine.run('SELECT code FROM vault', []).rows, [['hunter2']]);
  });

  it('keeps the keys and collations of what it shows', () => {
    const { value, engine } = startEngine(STAFF, { expose });
    assert.equal(value("SELECT id FROM teams WHERE name = 'SALES'"), 1);
    assert.match(schemaText(engine.describe()), /FOREIGN KEY \(team\) REFERENCES teams \(id\)/);
  });

  it('follows every kind of write, once it is committed', () => {
    const { rows, engine } = startEngine(STAFF, { expose });
    const after = (sql) => {
      engine.run(sql, []);
      return rows('SELECT count(*), (SELECT people FROM totals) FROM staff')[0];
    };
    assert.deepEqual(after('SELECT 1'), [2, 2]);
    assert.deepEqual(after("INSERT INTO staff (name) VALUES ('Cy')"), [3, 3]);
    assert.deepEqual(after("BEGIN; DELETE FROM staff WHERE name = 'Cy'"), [3, 3]);
    assert.deepEqual(after('COMMIT'), [2, 2]);
    assert.deepEqual(after('DELETE FROM staff'), [0, 0]);
    load(engine, "CREATE TABLE staff (name, ssn); INSERT INTO staff VALUES ('Di', 1)");
    assert.deepEqual(rows('SELECT * FROM staff'), [['Di']]);
  });
});

describe('loading a SQLite file', () => {
  it('adds its tables, views, indexes and triggers to those that are there', () => {
    const { engine, rows } = startEngine(
      'CREATE TABLE other (a); CREATE INDEX by_salary ON other (a)',
    );
    const reports = load(
      engine,
      `${STAFF}; CREATE TABLE made (a, b AS (a * 2)); INSERT INTO made VALUES (4);
       CREATE TRIGGER note AFTER INSERT ON made BEGIN INSERT INTO vault (code) VALUES ('new'); END;
       CREATE VIRTUAL TABLE notes USING fts4(body); INSERT INTO notes VALUES ('red fox')`,
    );
    assert.deepEqual(
      reports.map((it) => `${it.table} ${it.rowCount}`),
      ['teams 1', 'vault 1', 'staff 2', 'made 1', 'notes 1'],
    );
    engine.run('INSERT INTO made VALUES (5)', []);
    const sql = `SELECT people, (SELECT sum(b) FROM made), (SELECT count(*) FROM vault),
      (SELECT count(*) FROM notes WHERE body MATCH 'fox') FROM totals`;
    assert.deepEqual(rows(sql), [[2, 18, 2, 1]]);
    assert.equal(rows("SELECT 1 FROM sqlite_schema WHERE name GLOB 'by_salary*'").length, 2);
  });

  it('joins files with different text encodings', () => {
    const { engine, value } = startEngine("CREATE TABLE a (x); INSERT INTO a VALUES ('é')");
    load(engine, "PRAGMA encoding = 'UTF-16le'; CREATE TABLE b (x); INSERT INTO b VALUES ('é')");
    assert.equal(value('SELECT count(*) FROM a JOIN b USING (x)'), 1);
  });

  it('honours table and keep', () => {
    const { engine, rows } = startEngine('CREATE TABLE t (x); INSERT INTO t VALUES (1)');
    const script = 'CREATE TABLE t (x); INSERT INTO t VALUES (2)';
    const [kept] = load(engine, script, { keep: ['T'] });
    assert.deepEqual([kept.table, kept.notes[0].kind], ['t_2', 'renamed']);
    load(engine, script, { table: 'mine' });
    assert.deepEqual(rows('SELECT * FROM t, t_2, mine'), [[1, 2, 2]]);
  });

  it('refuses a damaged file, and changes nothing', async () => {
    const { engine, bytes } = startEngine(STAFF);
    const before = await bytes();
    const file = fileOf('CREATE TABLE teams (a); INSERT INTO teams VALUES (zeroblob(20000))');
    file.fill(0xee, 8192, 12_288);
    assert.throws(() => engine.load(file, { reports: [] }), /damaged/);
    assert.deepEqual(await bytes(), before);
  });

  it('exports chosen tables with their views, and an empty database', async () => {
    const names = (file) =>
      new plainSql.Database(file).exec('SELECT name FROM sqlite_schema')[0]?.values.flat();
    assert.deepEqual(names(await startEngine(STAFF).bytes(['staff', 'gone'])), [
      'staff',
      'pay',
      'totals',
      'by_salary',
    ]);
    assert.equal(Buffer.from(await startEngine().bytes()).toString('latin1', 0, 6), 'SQLite');
  });
});

describe('the journal', () => {
  /** Runs `steps`, then builds a second engine from the journal as a restart does. */
  async function restartAfter(steps) {
    const first = startEngine();
    let journal = [];
    for (const step of steps) {
      if (typeof step === 'function') step(first.engine);
      else first.engine.run(step, []);
      for (const entry of first.engine.takeEffects().journal) {
        journal = entry.kind === 'snapshot' ? [entry] : [...journal, entry];
      }
    }
    const second = startEngine();
    await second.engine.replay(journal);
    return [first, second, journal];
  }

  it('replays random values and times as they first were', async (t) => {
    const clock = t.mock.method(Date, 'now', () => 1e12);
    const [first, second] = await restartAfter([
      'CREATE TABLE t (a DEFAULT (random()), b DEFAULT CURRENT_TIMESTAMP, c)',
      'INSERT INTO t (c) VALUES (randomblob(3000)), (random())',
      () => clock.mock.restore(),
    ]);
    assert.match(first.value('SELECT b FROM t'), /^2001/);
    assert.deepEqual(second.rows('SELECT * FROM t'), first.rows('SELECT * FROM t'));
  });

  it('replays loads, scripts that failed part way, and an open transaction', async () => {
    const [, second] = await restartAfter([
      (engine) => load(engine, 'CREATE TABLE t (a UNIQUE)'),
      (engine) => load(engine, 'CREATE TABLE u (a); INSERT INTO u VALUES (7)'),
      (engine) => assert.throws(() => engine.run('INSERT INTO t VALUES (1); oops', [])),
      (engine) =>
        assert.throws(() => engine.run('BEGIN; INSERT INTO t VALUES (2), (1); COMMIT', [])),
      'BEGIN',
      'INSERT INTO t SELECT a FROM u',
    ]);
    second.engine.run('COMMIT', []);
    assert.deepEqual(second.rows('SELECT a FROM t').flat(), [1, 7]);
  });

  it('turns into a snapshot when it grows, and keeps what a file cannot hold', async () => {
    const [, second, journal] = await restartAfter([
      'PRAGMA foreign_keys = ON; CREATE TABLE t (a)',
      (engine) =>
        engine.run('INSERT INTO t (rowid, a) VALUES (41, length(?))', [new Uint8Array(2 ** 25)]),
      'INSERT INTO t VALUES (last_insert_rowid())',
    ]);
    assert.equal(journal[0].kind, 'snapshot');
    assert.deepEqual(second.rows('SELECT a FROM t').flat(), [2 ** 25, 41]);
    assert.equal(second.value('SELECT * FROM pragma_foreign_keys'), 1);
  });
});
