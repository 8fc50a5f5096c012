import assert from 'node:assert/strict';
import { test } from 'node:test';
import initSqlJs from 'sql.js';
import { formStrings } from '../ai-form.strings.js';
import { findSelectedRow } from './selected-row.js';
import { TableRows } from './table-rows.js';

const database = new (await initSqlJs()).Database();
database.run(`CREATE TABLE people (id, name, boss); INSERT INTO people VALUES (1, 'Ann', 2), (2, 'Bo', 1);
  CREATE TABLE orders (id, person); INSERT INTO orders VALUES (2, 1)`);

async function run(sql, params) {
  const [{ columns, values } = { columns: [], values: [] }] = database.exec(sql, params);
  const toRecord = (row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]));
  return { rows: values.map(toRecord) };
}

const QUERIES = {
  'SELECT * FROM people': 'Ann',
  'select upper(name) as name, "ID" from "People" order by 1, 2': 'Ann',
  'SELECT p.id AS id FROM main.people p WHERE id IN (SELECT person FROM orders)': 'Ann',
  'SELECT p.id, o.person FROM orders o JOIN people AS p ON p.id = o.person': 'Ann',
  'WITH few AS (SELECT * FROM people LIMIT 1) SELECT id, name FROM few': 'Ann',
  'SELECT name FROM people': undefined,
  'SELECT id FROM orders -- FROM people': undefined,
  'SELECT count(*) AS id FROM people': undefined,
  'SELECT boss id, name FROM people': undefined,
  'SELECT o.id, p.name FROM orders o JOIN people p ON p.id = o.person': undefined,
  'SELECT * FROM orders, people WHERE people.id = person': undefined,
  'SELECT id FROM orders WHERE person IN (SELECT id FROM people)': undefined,
  'SELECT b.id, p.name FROM people p JOIN people b ON b.id = p.boss': undefined,
};

for (const [query, expected] of Object.entries(QUERIES)) {
  test(`${query} ${expected ? 'can be edited' : 'is read-only'}`, async () => {
    const [{ columns, values }] = database.exec(query);
    const table = await TableRows.open({ run }, 'people');
    const { key, record } = await findSelectedRow(
      { query, columns, cells: values[0] },
      table,
      ['id'],
      formStrings,
    );
    assert.equal(key && record.get('name'), expected);
  });
}
