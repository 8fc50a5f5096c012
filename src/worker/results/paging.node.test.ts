import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { fileOf, plainSql, startEngine } from '../engine.fixture.js';
import { limits } from '../limits.js';
import { sqlite } from '../sqlite/wasm.js';

const FILL = `
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2600)
  SELECT i, i * 7919 % 13 - 6, iif(i % 9, char(65 + i * 31 % 5 + i % 2 * 32, i % 3, 233) || (i % 7), NULL),
    CASE i % 5 WHEN 0 THEN i % 11 / -4.0 WHEN 1 THEN 'n/a' WHEN 2 THEN i % 4 WHEN 3 THEN x'0001' END
  FROM n`;

/** One table for each way in which rows are found again. */
const TABLES = `
  CREATE TABLE dense (id, n, word, mixed);
  CREATE TABLE gaps (id INTEGER PRIMARY KEY, n, word, mixed);
  CREATE TABLE indexed (id, n, word, mixed);
  CREATE TABLE nocase (id, n, word COLLATE NOCASE, mixed);
  CREATE TABLE keyed (id PRIMARY KEY, n, word, mixed) WITHOUT ROWID;
  ${['dense', 'gaps', 'indexed', 'nocase', 'keyed'].map((name) => `INSERT INTO ${name} ${FILL}`).join(';')};
  DELETE FROM gaps WHERE id % 10 = 0;
  UPDATE gaps SET id = -id WHERE id < 50;
  CREATE INDEX by_n ON indexed (n, id);
  CREATE VIEW viewed AS SELECT * FROM dense`;

const query = fc
  .tuple(
    fc.constantFrom(
      '*',
      'n, id',
      'word AS n, mixed',
      't.n, n * 2 AS twice, id',
      'DISTINCT n, word',
      'n, count(*)',
      'n, rank() OVER (ORDER BY id)',
      "n, 'x' || word -- note\n",
    ),
    fc.constantFrom('dense', 'dense', 'main.dense', 'gaps', 'indexed', 'nocase', 'keyed', 'viewed'),
    fc.constantFrom(
      '',
      '',
      'WHERE t.n > -4',
      'WHERE id % 97 = 0',
      'WHERE id IN (SELECT id FROM gaps)',
      'WHERE 0',
    ),
    fc.constantFrom(
      '',
      'ORDER BY n',
      'ORDER BY 2 DESC',
      'ORDER BY t.n DESC, word',
      'ORDER BY mixed DESC NULLS FIRST, "word" NULLS LAST',
      'ORDER BY mixed',
      'ORDER BY word DESC',
      'ORDER BY id % 3',
    ),
    fc.constantFrom('', '', '', 'LIMIT 10', 'LIMIT 1500 OFFSET 7'),
  )
  .map(([list, table, ...rest]) => `SELECT ${list} FROM ${table} t ${rest.join(' ')}`);

describe('paging', () => {
  const file = fileOf(TABLES);
  const plain = new plainSql.Database(file.slice());
  const bare = (sql) => plain.exec(sql)[0]?.values ?? [];
  const { engine, open, read, rows, failure } = startEngine();
  engine.load(file, { reports: [] });

  it('gives pages that join up to the bare result', () => {
    const joinsUp = (sql, size) => {
      const wanted = bare(sql);
      const ref = open(sql);
      const pages = [];
      for (let start = 0; start <= wanted.length; start += size) {
        pages.push(...read(ref, start, start + size));
      }
      engine.free(ref.id);
      assert.deepEqual(pages, wanted);
    };
    fc.assert(fc.property(query, fc.integer({ min: 90, max: 1100 }), joinsUp), {
      seed: 7,
      numRuns: 300,
    });
  });

  it('sorts and filters any result stably', () => {
    const rank = (cell) =>
      cell === null ? 3 : typeof cell === 'number' ? 0 : typeof cell === 'string' ? 1 : 2;
    const key = (cell) =>
      typeof cell === 'string' ? cell.toLowerCase().replace(/[^ -\uffff]/g, '') : cell;
    const isRight = (sql, column, direction, isFiltered) => {
      const sign = direction === 'asc' ? 1 : -1;
      const compare = ({ [column]: a }, { [column]: b }) =>
        rank(a) - rank(b) ||
        (rank(a) > 1 ? 0 : sign * (key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0));
      const wanted = bare(sql)
        .filter((row) => !isFiltered || row[1] !== null)
        .sort(compare);
      const filters = isFiltered ? [{ column: 1, operator: 'not-empty' }] : [];
      assert.deepEqual(rows(sql, { sort: [{ column, direction }], filters }), wanted);
    };
    const choices = [fc.constantFrom(0, 1), fc.constantFrom('asc', 'desc'), fc.boolean()];
    fc.assert(fc.property(query, ...choices, isRight), { seed: 11, numRuns: 150 });
  });

  it('sorts the rows that it has, without running the query again', () => {
    const ref = open('SELECT random() % 1000 FROM dense');
    const arranged = { id: -1, arrangement: { sort: [{ column: 0, direction: 'asc' }] } };
    assert.deepEqual(
      read({ ...ref, arranged }),
      read(ref).sort(([a], [b]) => a - b),
    );
  });

  it('sorts text as a dictionary does, and wide integers exactly', () => {
    const sorted = (values) =>
      rows(`VALUES (${values.join('), (')})`, { sort: [{ column: 0, direction: 'asc' }] }).flat();
    assert.deepEqual(sorted(["'Zoe'", 'NULL', "'Émile'", "'emile'", "'ada'", "'Eva'"]), [
      'ada',
      'emile',
      'Émile',
      'Eva',
      'Zoe',
      null,
    ]);
    const wide = [-(2n ** 62n) - 1n, -(2n ** 62n), 2n ** 62n, 2n ** 62n + 1n];
    assert.deepEqual(sorted(wide.toReversed()), wide);
  });

  it('never evaluates a row that the query left out', () => {
    const sql = "SELECT json(iif(id % 2, id, '{')) FROM dense WHERE id % 2";
    assert.equal(rows(sql, { search: '2599' }).length, 1);
  });

  it('has the first page of an endless query, and refuses to store all of it', (t) => {
    const { storedRows } = limits;
    t.after(() => (limits.storedRows = storedRows));
    limits.storedRows = 2000;
    const endless =
      'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n';
    assert.deepEqual(read(open(endless), 1, 3), [[2], [3]]);
    assert.match(failure(endless).message, /too large: the limit is 2,000 rows/);
    assert.equal(rows('SELECT id FROM dense WHERE id > 0').length, 2600, 'a scan is not stored');
  });

  it('holds no more memory after a thousand queries', () => {
    const round = (count) => {
      for (let n = 0; n < count; n++) {
        engine.free(open(`SELECT n, median(id + ${n}) FROM gaps WHERE id < 60 GROUP BY n`).id);
        engine.free(open(`SELECT word FROM dense WHERE word LIKE '%${n % 7}'`).id);
      }
      return sqlite._sqlite3_memory_used();
    };
    const before = round(10);
    assert.equal(round(500), before);
  });

  it('takes types from declarations and from many rows', () => {
    const { engine, open } = startEngine(`
      CREATE TABLE t (flag BOOLEAN, price REAL, day DATE TEXT, noted TEXT, blank INTEGER, code TEXT);
      INSERT INTO t VALUES (1, 3, NULL, '2025-01-31 10:00:00', NULL, '007')`);
    const types = (sql) => open(sql).columns.map(({ type }) => type);
    const declared = ['boolean', 'real', 'date', 'datetime', 'integer', 'text'];
    assert.deepEqual(types('SELECT * FROM t'), declared);
    assert.deepEqual(
      types('WITH u AS (SELECT * FROM main.t) SELECT * FROM u ORDER BY 1'),
      declared,
    );
    assert.deepEqual(types("SELECT avg(flag), sum(flag), date(noted), x'00' FROM t"), [
      'real',
      'integer',
      'date',
      'blob',
    ]);
    assert.deepEqual(types('SELECT flag, price FROM t WHERE 0'), ['boolean', 'real']);
    engine.run('INSERT INTO t (flag) SELECT 0 FROM json_each(?)', [
      JSON.stringify(Array(150).fill(0)),
    ]);
    assert.deepEqual(types('SELECT iif(rowid > 140, 1.5, NULL) FROM t'), ['real']);
  });
});
