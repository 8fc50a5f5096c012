import assert from 'node:assert/strict';
import { test } from 'node:test';
import { COMPANY, databaseOf, pageOf } from './page.fixture.js';

const company = databaseOf(COMPANY);
const column = ({ rows, names }, name) => rows.map((row) => row[names.indexOf(name)]);

test('follow-ups build on one another', async () => {
  const { ask } = pageOf(company);
  await ask('show employees');
  await ask('only Sales');
  assert.deepEqual(column(await ask('sort by salary descending'), 'Salary'), [70, 50]);
  assert.deepEqual(column(await ask('only Legal'), 'Salary'), [90]);
  assert.deepEqual(column(await ask('also Sales'), 'Salary'), [90, 70, 50]);
  assert.deepEqual((await ask('only name and salary')).names, ['Name', 'Salary']);
  assert.deepEqual((await ask('add department')).names, ['Name', 'Salary', 'Department']);
  assert.deepEqual((await ask('how many?')).rows, [[3]]);
});

test('a follow-up that opens with "and" adds to the view', async () => {
  const { ask } = pageOf(company);
  await ask('employees in Sales');
  assert.equal((await ask('and Legal')).rows.length, 3);
  assert.deepEqual(column(await ask('remote only'), 'Name'), ['Ada North']);
  assert.equal((await ask('show all')).rows.length, 4);
  await ask('revenue by status');
  assert.deepEqual((await ask('and by year')).names, ['Status', 'Year', 'Total Revenue']);
});

test('"without" narrows the totals that are shown, and "split by" divides them', async () => {
  const { ask } = pageOf(company);
  await ask('revenue by year');
  assert.deepEqual(column(await ask('without open orders'), 'Total Revenue'), [80, 40]);
  assert.deepEqual((await ask('split by status')).names, ['Year', 'Status', 'Total Revenue']);
});

test('a ranking of totals within groups is not narrowed afterwards', async () => {
  const { ask } = pageOf(company);
  const { query } = await ask('top product in each category');
  const after = await ask('only 2024');
  assert.match(after.text, /ask for the ranking again/);
  assert.equal(after.query, query);
});

test('sorting a top two keeps the same two', async () => {
  const { ask } = pageOf(company);
  await ask('top 2 employees by salary');
  assert.deepEqual(column(await ask('sort by name'), 'Name'), ['Bo South', 'Cy East']);
  assert.deepEqual(column(await ask('reverse'), 'Name'), ['Cy East', 'Bo South']);
});

for (const query of [
  'select * from employees; -- all',
  'SELECT name, salary FROM employees WHERE id = 1 OR id > 1 ORDER BY 2',
  'WITH e AS (SELECT * FROM employees) SELECT name, salary FROM e',
]) {
  test(`refines a query that the page set: ${query}`, async () => {
    const { ask, states } = pageOf(company);
    states.grid = { query };
    assert.deepEqual(column(await ask('only salary over 60'), 'name'), ['Bo South', 'Cy East']);
  });
}

test('keeps the sort and filters that a person set by hand', async () => {
  const { ask, states } = pageOf(company);
  states.grid = {
    query: 'SELECT name, salary FROM employees',
    sort: [{ column: 'salary', direction: 'desc' }],
    filters: [{ column: 'name', operator: 'contains', value: 'th' }],
  };
  assert.deepEqual(column(await ask('add department'), 'salary'), [70, 50]);
});

test('with several grids, a named one is filled and then refined', async () => {
  const { ask, states } = pageOf(company, ['left', 'right']);
  await ask('show products in the right grid');
  await ask('only Lighting');
  assert.equal(states.left, null);
  assert.equal((await company.query(states.right.query)).rows.length, 1);
});

test('charts are drawn, refined and restyled', async () => {
  const { ask, states } = pageOf(company, ['chart', 'grid']);
  const roles = ({ type, x, y, series, stack } = states.chart.spec) =>
    [type, x, String(y), series, stack].join();
  await ask('bar chart of average salary by department');
  assert.equal(roles(), 'bar,Department,Average Salary,,');
  await ask('plot revenue by month for each status');
  await ask('stack it');
  assert.equal(roles(), 'area,Month,Total Revenue,Status,stacked');
  await ask('plot orders by month');
  assert.deepEqual((await ask('only 2023')).rows, [['2023-01', 2]]);
  await ask('by status instead');
  await ask('make it a pie chart');
  assert.equal(roles(), 'pie,Status,Number of Orders,,');
  assert.equal(states.grid, null);
});

test('a dashboard gets a tile for each request', async () => {
  const { ask, states } = pageOf(company, ['dashboard']);
  for (const request of [
    'total revenue',
    'add number of orders',
    'plot orders by month',
    'add a table of the top ten products',
  ]) {
    assert.ifError((await ask(request)).error);
  }
  assert.deepEqual(
    states.dashboard.tiles.map(({ kind }) => kind),
    ['figure', 'figure', 'chart', 'grid'],
  );
});

test('says so when a tool refuses', async () => {
  const other = databaseOf('CREATE TABLE other (a)');
  const { text, query } = await pageOf(other, ['grid'], company).ask('show employees');
  assert.match(text, /refused.*no such table/);
  assert.equal(query, undefined);
});
