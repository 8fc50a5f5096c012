import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { explainMistake } from '../client/hints.js';
import { startEngine } from '../engine.fixture.js';

const SHOP = `
  CREATE TABLE products (id INTEGER PRIMARY KEY, name TEXT, price REAL, "Unit cost" REAL);
  CREATE TABLE customers (id INTEGER PRIMARY KEY, city TEXT);
  INSERT INTO products VALUES (1, 'Lamp [secret', 2.5, 1), (2, 'Desk', 7, 3);
  INSERT INTO customers VALUES (1, 'Oslo')`;

describe('the guard', () => {
  const { engine, rows, value, open, failure, bytes } = startEngine(SHOP);
  const explained = (sql) => explainMistake(failure(sql).message, sql, engine.describe());

  it('accepts what models usually write', () => {
    for (const sql of [
      'SELECT count(*) FROM products;',
      'select count(*) from products ; ; -- done',
      '/* a; b */ -- c\nSELECT count(*) FROM products /* open',
      '\ufeffWITH a AS (SELECT 2 AS n) SELECT n FROM a',
      'WITH RECURSIVE n(i) AS (VALUES (1) UNION SELECT 2) SELECT max(i) FROM n LIMIT 1',
      'VALUES (2)',
      `SELECT length(';"') AS "a;""b"`,
      'SELECT [id] FROM `products` WHERE "name"=\'Desk\'',
      "WITH a AS (SELECT 1) SELECT (1) + length(replace('a', 'b', 'c')) FROM a",
    ]) {
      assert.equal(value(sql), 2, sql);
    }
  });

  it('keeps repeated names, and names as the query spelled them', () => {
    const { columns } = open('SELECT p.id, c.id, max("price") FROM products p, customers c');
    assert.deepEqual(
      columns.map(({ name }) => name),
      ['id', 'id', 'max("price")'],
    );
  });

  it('refuses everything but one query, before and after an export', async () => {
    const before = await bytes();
    for (const sql of [
      '',
      ' ; -- nothing',
      'DELETE FROM products',
      'WITH a AS (SELECT 2) DELETE FROM products',
      'WITH a AS (SELECT 2) REPLACE INTO customers VALUES (1, 2)',
      'WITH a AS (SELECT 2) UPDATE products SET price = 0 RETURNING *',
      'SELECT 1; PRAGMA query_only = 0',
      'EXPLAIN PRAGMA query_only = 0',
      "ATTACH ':memory:' AS other",
      'VACUUM',
      'SELECT 1\0; DELETE FROM products',
      'SELECT name FROM products) /*',
      'SELECT name FROM products WHERE id = ?',
      "SELECT $a(') FROM products; DELETE FROM products --')",
      undefined,
    ]) {
      assert.equal(failure(sql).valueFree, true, sql);
    }
    assert.deepEqual(await bytes(), before);
  });

  it('says that text takes single quotes, and names the nearest column', () => {
    assert.match(explained('SELECT id FROM products WHERE name = "Desk"'), /single quotes.*'Desk'/);
    assert.match(explained('SELECT "prise" FROM products'), /single quotes.*Did you mean price/);
    assert.match(explained('SELECT ""'), /single quotes/);
  });

  it('names the nearest columns and tables', () => {
    assert.match(explained('SELECT p.unit_cost FROM products p'), /"Unit cost" \(in products\)/);
    assert.match(explained('SELECT city FROM products'), /city \(in customers\)/);
    assert.match(explained('SELECT zzz FROM customers'), /columns of customers are: id, city/);
    assert.match(explained('SELECT 1 FROM product'), /no such table: product.*mean products/);
    assert.match(explained('SELECT 1 FROM zzz'), /tables are: products, customers/);
    assert.match(explained('SELECT year(name) FROM products'), /strftime/);
  });

  it('calls an error value-free only if it quotes no cell', () => {
    const path = failure("SELECT json_extract('{}', name) FROM products");
    assert.match(path.message, /secret/);
    assert.equal(path.valueFree, false);
    const pattern = failure("SELECT 'a' REGEXP name FROM products");
    assert.doesNotMatch(pattern.message, /secret/);
    assert.equal(pattern.valueFree, true);
    assert.equal(failure('SELECT json(name) FROM products').valueFree, true);
  });

  it('leaves the database byte-identical, whatever the text', async () => {
    const piece = fc.constantFrom(
      ...['SELECT 1', 'SELECT * FROM products', 'WITH a AS (SELECT 1)', 'VALUES (1)', 'EXPLAIN'],
      ...['DELETE FROM products', 'UPDATE products SET price = 0', 'DROP TABLE customers', 'BEGIN'],
      ...[
        'INSERT INTO customers VALUES (9, 9)',
        'PRAGMA query_only = 0',
        'PRAGMA user_version = 3',
      ],
      ...["ATTACH ':memory:' AS x", 'CREATE TEMP TABLE y(a)', 'FROM pragma_optimize(65538)'],
      ...[
        'RETURNING *',
        'UNION',
        'AS',
        ';',
        ';',
        '(',
        ')',
        ',',
        "'",
        '"',
        '`',
        '[',
        ']',
        '--',
        '/*',
      ],
      ...['*/', '\n', '\r', '\0', '\v', '\ufeff', '\u00a0', '$x(', "x'"],
    );
    const text = fc
      .tuple(
        fc.constantFrom('', 'SELECT 1', 'WITH a AS (SELECT 1)'),
        fc.array(piece, { maxLength: 6 }),
        fc.constantFrom('', ' '),
      )
      .map(([start, pieces, glue]) => [start, ...pieces].join(glue));
    const state = () =>
      engine.run(
        `SELECT query_only, total_changes(), (SELECT count(*) FROM pragma_database_list),
          (SELECT count(*) FROM temp.sqlite_schema) FROM pragma_query_only`,
        [],
      ).rows;
    const before = [state(), await bytes()];
    let accepted = 0;
    const holds = async (sql) => {
      try {
        rows(sql);
        accepted++;
      } catch (error) {
        assert.equal(error.name, 'QueryError');
      }
      assert.deepEqual([state(), await bytes()], before);
    };
    await fc.assert(fc.asyncProperty(text, holds), { seed: 3, numRuns: 2000 });
    assert.ok(accepted > 100 && accepted < 1900, `${accepted} were accepted`);
  });
});
