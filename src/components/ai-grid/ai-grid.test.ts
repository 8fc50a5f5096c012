import { assert } from 'chai';
import { mount, queryDeep, until } from '../../../test/support/dom.js';
import { SqlDatabase } from '../../worker/sql-database.js';
import * as g from './grid.fixture.js';

const { database, mountGrid, find, textOf } = g;
const ALL = 'SELECT * FROM staff';

describe('<ai-grid> state', () => {
  it('previews the first table, and has no state until its first query', async () => {
    const grid = await mountGrid(undefined);
    assert.isNull(grid.getState());
    assert.equal(grid.rowCount, 5);
    assert.include(textOf(find(grid, '[part=toolbar]')), 'Preview of staff');

    grid.query = 'SELECT name FROM staff LIMIT 2';
    assert.isNull(grid.rowCount);
    await grid.whenIdle();
    assert.deepEqual(grid.getState(), { query: 'SELECT name FROM staff LIMIT 2' });
    assert.deepEqual(g.shownText(grid), [['Person D'], ['Person B']]);
  });

  it('makes a preview that a person sorts its query', async () => {
    const grid = await mountGrid(undefined);
    await g.click(grid, g.header(grid, 'Name'));
    assert.deepEqual(grid.getState(), {
      query: 'SELECT * FROM "staff"',
      sort: [{ column: 'name', direction: 'asc' }],
    });
  });

  it('says so when it has no table or no database', async () => {
    const empty = new SqlDatabase();
    for (const source of [empty, undefined]) {
      const grid = await mountGrid(undefined, { database: source });
      assert.include(textOf(find(grid, '[part=placeholder]')), 'Nothing to show');
      assert.isNull(grid.error);
      assert.deepEqual(await grid.getRows(0, 1), []);
    }
    empty.close();
  });

  it('round-trips through JSON, and fires no event for the page’s own changes', async () => {
    const state = {
      query: ALL,
      sort: [{ column: 'pay', direction: 'desc' }],
      filters: [{ column: 'pay', operator: 'greater', value: 1000 }],
      search: 'person',
      widths: { name: 222 },
      pinned: ['name'],
      hidden: ['team'],
    };
    const grid = await mountGrid(ALL);
    const changes = g.record(grid, 'ai-state-change');
    grid.restoreState(JSON.parse(JSON.stringify(state)));
    await grid.whenIdle();
    assert.deepEqual(grid.getState(), state);
    assert.deepEqual(await g.column(grid), [5, 2, 1]);
    assert.deepEqual(g.headers(grid).map(textOf), ['Name', 'Id', 'Pay', 'Hired', 'Active']);
    assert.equal(g.header(grid, 'Name').offsetWidth, 222);

    grid.sort = [];
    grid.query = 'SELECT 1';
    await grid.whenIdle();
    assert.deepEqual(grid.getState(), { query: 'SELECT 1' });
    assert.isEmpty(changes);
  });

  it('takes a sort that is set before the query', async () => {
    const grid = mount('<ai-grid></ai-grid>');
    Object.assign(grid, { sort: [{ column: 'name', direction: 'asc' }], query: ALL, database });
    assert.deepEqual(await g.column(grid), [4, 2, 5, 1, 3]);
  });

  it('refuses a malformed state with its cause, and keeps the one it has', async () => {
    const grid = await mountGrid(ALL);
    const bad = [
      ['text', /state/],
      [{ query: 5 }, /state/],
      [{ query: ALL, sort: [{ column: 'id', direction: 'asc; DROP' }] }, /sort/],
      [{ query: ALL, filters: [{ column: 'id', operator: 'or 1', value: 1 }] }, /filters/],
      [{ query: ALL, filters: [{ column: 'id', operator: 'less', value: {} }] }, /filters/],
      [{ query: ALL, search: [] }, /search/],
      [{ query: ALL, widths: { id: 'wide' } }, /widths/],
      [{ query: ALL, hidden: 'id' }, /hidden/],
    ];
    for (const [state, cause] of bad) {
      grid.restoreState(state);
      await grid.whenIdle();
      assert.match(textOf(find(grid, '[role=alert]')), cause);
      assert.deepEqual(grid.getState(), { query: ALL });
      assert.lengthOf(g.bodyRows(grid), 5);
    }
  });

  it('passes over columns that the result lacks, and takes any name', async () => {
    const grid = await mountGrid(undefined);
    grid.restoreState({
      query: 'SELECT id AS "__proto__", name AS "constructor" FROM staff',
      sort: ['gone', '__proto__'].map((column) => ({ column, direction: 'desc' })),
      widths: JSON.parse('{ "__proto__": 99 }'),
    });
    await grid.whenIdle();
    assert.deepEqual(await g.column(grid), [5, 4, 3, 2, 1]);
    assert.equal(g.headers(grid)[0].offsetWidth, 99);
    assert.isAbove(g.headers(grid)[1].offsetWidth, 99);
  });

  it('shows the error of a restored query that no longer runs, and can try again', async () => {
    const grid = await mountGrid(ALL);
    const errors = g.record(grid, 'ai-error');
    grid.restoreState({ query: 'SELECT * FROM missing' });
    await grid.whenIdle();
    assert.match(grid.error.message, /missing/);
    assert.include(textOf(find(grid, '[part=placeholder]')), grid.error.message);
    assert.isEmpty(g.bodyRows(grid));
    assert.isNull(grid.rowCount);
    assert.lengthOf(errors, 1);
    await g.click(grid, g.button(grid, 'Try again'));
    assert.lengthOf(errors, 2);
  });

  it('keeps the headers and the state of an empty result', async () => {
    const query = 'SELECT name, pay FROM staff WHERE 0';
    const grid = await mountGrid(query);
    assert.deepEqual(g.headers(grid).map(textOf), ['Name', 'Pay']);
    assert.include(textOf(find(grid, '[part=placeholder]')), 'No rows');
    assert.equal(grid.rowCount, 0);
    assert.deepEqual(grid.getState(), { query });
  });

  it('shows that it is loading', async () => {
    const { promise, resolve } = Promise.withResolvers();
    const grid = mount('<ai-grid query="slow"></ai-grid>');
    grid.database = g.generated(3, () => promise);
    await until(() => find(grid, '[part=placeholder]')?.textContent.includes('Loading'));
    resolve();
    await grid.whenIdle();
    assert.isNull(find(grid, '[part=placeholder]'));
  });

  it('dims the rows of the last query while a slow one runs', async () => {
    const { promise, resolve } = Promise.withResolvers();
    const database = g.generated(3, (sql) => sql === 'slow' && promise);
    const grid = await mountGrid('quick', { database });
    const opacity = () => Number(getComputedStyle(find(grid, '.body')).opacity);
    grid.query = 'slow';
    await until(() => opacity() < 1);
    resolve();
    await grid.whenIdle();
    assert.equal(opacity(), 1);
  });

  it('runs no query while hidden, yet answers getRows', async () => {
    const source = g.generated(500);
    const grid = await mountGrid('q', { database: source }, '<ai-grid hidden></ai-grid>');
    assert.isEmpty(source.reads);
    assert.deepEqual(await grid.getRows(7, 1), [[8, 'q']]);
    grid.scrollToRow(400);
    grid.hidden = false;
    await until(() => g.rowsInView(grid).at(-1)?.textContent === '401q');
  });

  it('pages, sorts and searches a provider that has only the two required methods', async () => {
    const plain = { getSchema: () => '', executeQuery: (sql) => database.executeQuery(sql) };
    const grid = await mountGrid(g.counting(450), { database: plain });
    assert.equal(grid.rowCount, 450);
    grid.restoreState({
      query: grid.query,
      search: '44',
      sort: [{ column: 'n', direction: 'desc' }],
    });
    await grid.whenIdle();
    assert.equal(grid.rowCount, 14);
    assert.deepEqual(g.shownText(grid)[0], ['449']);
  });
});

describe('<ai-grid> footer', () => {
  const openEditor = async (grid) => {
    await g.click(grid, g.button(grid, 'Show SQL'));
    return until(() => queryDeep(grid, 'textarea')[0]);
  };
  const run = async (grid, editor, query) => {
    editor.value = query;
    editor.dispatchEvent(new Event('input'));
    editor.focus();
    await g.press(grid, 'Control+Enter');
  };

  it('has the row count and the time taken', async () => {
    const grid = await mountGrid(g.counting(1234));
    assert.match(textOf(find(grid, '[part=footer]')), /^1,234 rows [\d.]+ (ms|sec) Show SQL$/);
  });

  it('shows the query, and runs it when edited', async () => {
    const grid = await mountGrid(ALL);
    const changes = g.record(grid, 'ai-state-change');
    const editor = await openEditor(grid);
    assert.equal(editor.value, ALL);
    await run(grid, editor, 'SELECT 7 AS n');
    assert.deepEqual(g.shownText(grid), [['7']]);
    assert.deepEqual(changes, [{ state: { query: 'SELECT 7 AS n' }, source: 'user' }]);
  });

  it('keeps both the rows and the edit when the edit fails or would write', async () => {
    const grid = await mountGrid(ALL);
    const editor = await openEditor(grid);
    for (const query of ['SELECT nope FROM staff', 'DELETE FROM staff']) {
      await run(grid, editor, query);
      await until(() => queryDeep(grid, '[role=alert]')[0]?.textContent.trim());
      assert.equal(editor.value, query);
      assert.equal(grid.query, ALL);
      assert.equal(grid.rowCount, 5);
    }
  });
});
