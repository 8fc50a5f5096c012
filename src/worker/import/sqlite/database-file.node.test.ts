import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { SQL } from '../import.fixture.js';
import { DatabaseFile } from './database-file.js';
import { RecordWriter } from './record.js';
import { TableTree } from './table-tree.js';

const WRITERS = {
  number: (record, value) => record.number(value),
  bigint: (record, value) => record.bigint(value),
  string: (record, value) => record.text(value),
  object: (record, value) => (value === null ? record.null() : record.raw(value)),
};

function write(tables) {
  const file = new DatabaseFile();
  const record = new RecordWriter();
  for (const { name, columns, rows } of tables) {
    const tree = new TableTree(file.pages);
    for (const row of rows) {
      for (const value of row) WRITERS[typeof value](record, value);
      tree.add(record);
    }
    file.addTable(name, columns, tree.finish());
  }
  return new SQL.Database(file.finish());
}

const all = (db, sql) => db.exec(sql, [], { useBigInt: true })[0]?.values ?? [];

/** The written file is sound, and equal cell by cell to the same rows put in by INSERT. */
function assertSameAsInsert(tables) {
  const written = write(tables);
  const inserted = new SQL.Database();
  try {
    assert.deepEqual(all(written, 'PRAGMA integrity_check'), [['ok']]);
    for (const [sql] of all(written, 'SELECT sql FROM sqlite_schema')) inserted.run(sql);
    inserted.run('BEGIN');
    for (const { name, columns, rows } of tables) {
      const insert = inserted.prepare(`INSERT INTO "${name}" VALUES (${columns.map(() => '?')})`);
      for (const row of rows) insert.run(row);
      const select = `SELECT rowid, * FROM "${name}"`;
      assert.deepEqual(all(written, select), all(inserted, select));
    }
    // SQLite can carry on with the file, which rebalances our pages.
    for (const { name } of tables) {
      written.run(`INSERT INTO "${name}" SELECT * FROM "${name}" LIMIT 500`);
      written.run(`DELETE FROM "${name}" WHERE rowid % 3 = 0`);
    }
    written.run(`CREATE TABLE later (a); DROP TABLE "${tables[0].name}"`);
    assert.deepEqual(all(written, 'PRAGMA integrity_check'), [['ok']]);
  } finally {
    written.close();
    inserted.close();
  }
}

const text = fc.string({ unit: 'grapheme' }).filter((it) => !/[\0\ufeff]/.test(it));
const edges = [7, 15, 23, 31, 47].flatMap((bits) => [
  2 ** bits,
  2 ** bits - 1,
  -(2 ** bits),
  -(2 ** bits) - 1,
]);
const VALUES = {
  integer: fc.oneof(
    fc.constantFrom(0, 1, ...edges),
    fc.integer(),
    fc.maxSafeInteger(),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  ),
  real: fc.oneof(fc.double({ noNaN: true }), fc.integer()),
  text: fc.oneof(
    text,
    fc.tuple(text, fc.nat(900)).map(([piece, count]) => piece.repeat(count)),
  ),
  blob: fc.uint8Array({ maxLength: 300, size: 'max' }),
};

const table = fc
  .array(fc.constantFrom(...Object.keys(VALUES)), { minLength: 1, maxLength: 8 })
  .chain((types) =>
    fc.record({
      columns: fc.constant(types.map((type, at) => ({ name: `c${at}`, type }))),
      rows: fc.array(fc.tuple(...types.map((type) => fc.option(VALUES[type]))), {
        maxLength: 60,
        size: 'max',
      }),
    }),
  );

const oneColumn = (type, values, name = 't') => ({
  name,
  columns: [{ name: 'a', type }],
  rows: values.map((value) => [value]),
});

describe('the page writer', () => {
  it('writes any tables as INSERT would', () => {
    const tables = fc.array(table, { minLength: 1, maxLength: 3 });
    const property = fc.property(tables, (list) =>
      assertSameAsInsert(list.map((it, at) => ({ ...it, name: `t${at}` }))),
    );
    fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it('writes records of every size around each overflow threshold', () => {
    const sizes = [4061, 4092 + 489, 4092 + 4061, 2 * 4092 + 489, 2 * 4092 + 4061].flatMap((size) =>
      Array.from({ length: 16 }, (_, at) => size - 10 + at),
    );
    const values = [...sizes, 1_000_000].map((size) => 'abcdefg'.repeat(size).slice(0, size));
    assertSameAsInsert([oneColumn('text', values)]);
  });

  it('builds trees of two and three levels, whatever is left for the last page', () => {
    // Each of these rows fills a leaf, and an interior page takes 371.
    for (const count of [2, 371, 372, 373, 743]) {
      const values = Array.from({ length: count }, (_, at) => `${at}`.padEnd(3000));
      assertSameAsInsert([oneColumn('text', values)]);
    }
  });

  it('numbers rows past two-byte keys', () => {
    assertSameAsInsert([
      oneColumn(
        'integer',
        Array.from({ length: 20_000 }, (_, at) => at),
      ),
    ]);
  });

  it('writes a schema that nearly fills, fills or outgrows the first page', () => {
    for (let length = 3880; length < 4080; length += 9) {
      const columns = [{ name: 'n'.repeat(length), type: 'text' }];
      assertSameAsInsert([{ name: 't', columns, rows: [['x']] }]);
    }
    assertSameAsInsert(
      Array.from({ length: 200 }, (_, at) => oneColumn('integer', [at], `t${at}`)),
    );
  });

  it('writes rows with a long header', () => {
    for (const width of [126, 127, 128, 1999]) {
      const columns = Array.from({ length: width }, (_, at) => ({
        name: `c${at}`,
        type: 'integer',
      }));
      assertSameAsInsert([{ name: 't', columns, rows: [columns.map((_, at) => at)] }]);
    }
  });

  it('declares dates so that they compare as text', () => {
    const db = write([oneColumn('date', ['2024-05-01', '2025-05-01'])]);
    assert.deepEqual(all(db, "SELECT a FROM t WHERE a < '2025'"), [['2024-05-01']]);
    db.close();
  });
});
