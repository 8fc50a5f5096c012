import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { plainSql, startEngine } from '../engine.fixture.js';

describe('SQL functions', () => {
  const { engine, value, rows, failure } = startEngine();
  const over = (call, ...values) =>
    value(`SELECT ${call} FROM (SELECT column1 AS x FROM (VALUES (${values.join('), (')})))`);

  it('keeps every digit of a 64-bit integer', () => {
    assert.deepEqual(
      rows('SELECT 9007199254740993, -9223372036854775808, 9007199254740991, 1e300'),
      [[9007199254740993n, -9223372036854775808n, 9007199254740991, 1e300]],
    );
  });

  it('keeps text as it is, byte-order mark and NUL included', () => {
    assert.deepEqual(rows("SELECT char(65279, 97, 0, 98), '', x''"), [
      ['\ufeffa\0b', '', new Uint8Array()],
    ]);
  });

  it('computes medians and percentiles, without NULLs and words', () => {
    assert.equal(over('median(x)', 1, 2.5, 3.5), 2.5);
    assert.equal(over('median(x)', 10, 'NULL', "'n/a'", "'9'", 2, 100), 9.5);
    assert.equal(over('median(x)', 'NULL'), null);
    assert.deepEqual(
      [0, 40, 100].map((p) => over(`percentile(x, ${p})`, 15, 20, 35, 40, 50)),
      [15, 29, 50],
    );
    assert.match(failure('SELECT percentile(1, 101)').message, /0 to 100/);
  });

  it('keeps groups apart', () => {
    const sql =
      'SELECT median(column2), median(-column2) FROM (VALUES (1, 1), (2, 5), (1, 3)) GROUP BY column1';
    assert.deepEqual(rows(sql), [
      [2, -2],
      [5, -5],
    ]);
  });

  it('computes the spread of a sample, also of large values', () => {
    assert.equal(over('variance(x)', 1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16), 30);
    assert.equal(over('stddev(x)', 2, 4, 6), 2);
    assert.equal(over('stddev(x)', 2), null);
    assert.equal(over('stddev_pop(x)', 2, 4), 1);
  });

  it('takes log as base 10', () => {
    assert.deepEqual(rows('SELECT log(1000), log(2, 8), ln(1)'), [[3, 3, 0]]);
  });

  it('changes the case of any letter', () => {
    assert.deepEqual(
      rows("SELECT upper('émile ß[z'), lower('ÄЖ@Z'), upper('a{`z'), lower(NULL), upper(5)"),
      [['ÉMILE SS[Z', 'äж@z', 'A{`Z', null, '5']],
    );
  });

  it('ignores the case of any letter in LIKE', () => {
    for (const test of [
      "'Émile' LIKE 'é_I%'",
      "'ΟΔΟΣ' LIKE '%δος'",
      "'a😀b' LIKE 'a_b'",
      "'5%' LIKE '5é%' ESCAPE 'é'",
    ]) {
      assert.equal(value(`SELECT ${test}`), 1, test);
    }
    assert.deepEqual(rows("SELECT 'e' LIKE 'é', NULL LIKE '%', 'a' LIKE NULL"), [[0, null, null]]);
  });

  it("agrees with SQLite's own LIKE wherever no other letter changes case", () => {
    const plain = new plainSql.Database();
    const text = fc.string({ unit: fc.constantFrom(...'aAbB%_!1 @`é日'), maxLength: 7 });
    const pattern = fc.string({ unit: fc.constantFrom(...'aAb%%%__!@é日'), maxLength: 5 });
    const agrees = (...values) => {
      const sql = "SELECT ?1 LIKE ?2, ?1 LIKE ?2 ESCAPE '!'";
      assert.deepEqual(engine.run(sql, values).rows, plain.exec(sql, values)[0].values);
    };
    fc.assert(fc.property(text, pattern, agrees), { seed: 5, numRuns: 4000 });
  });

  it('matches regular expressions as models write them', () => {
    for (const test of [
      String.raw`'a-1' REGEXP '^\w\-\d$'`,
      String.raw`'Éa' REGEXP '(?i)^é\p{L}'`,
      "'a1' REGEXP '^[[:alpha:]][[:digit:]]$'",
      "'a{' REGEXP 'a{'",
      "'abc' NOT REGEXP '^B'",
    ]) {
      assert.equal(value(`SELECT ${test}`), 1, test);
    }
    assert.equal(value("SELECT NULL REGEXP 'a'"), null);
  });
});
