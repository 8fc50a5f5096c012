import { assert } from 'chai';
import { assertAccessible } from '../../../../test/support/dom.js';
import * as g from '../grid.fixture.js';

const { mountGrid, press, focused } = g;
const GROUPED = 'SELECT id, name AS "Who.Name", team AS "Who.Team", pay, active FROM staff';

async function walk(grid, steps) {
  for (const [key, ...place] of steps) {
    await press(grid, key);
    assert.deepEqual(focused(grid), place, key);
  }
}

describe('<ai-grid> accessibility', () => {
  it('moves through the cells with the keys of the grid pattern', async () => {
    const grid = await mountGrid(g.counting(500, 'n, n AS b, n AS c'), { style: 'height: 420px' });
    const page = g.rowsInView(grid).length;
    g.button(grid, 'Export').focus();
    await walk(grid, [
      ['Tab', 1, 1],
      ['ArrowUp', 1, 1],
      ['ArrowDown', 2, 1],
      ['ArrowLeft', 2, 1],
      ['ArrowRight', 2, 2],
      ['PageDown', 2 + page, 2],
      ['End', 2 + page, 3],
      ['Home', 2 + page, 1],
      ['PageUp', 2, 1],
      ['Control+End', 501, 3],
      ['ArrowDown', 501, 3],
      ['Control+Home', 2, 1],
    ]);
  });

  it('is one tab stop, and comes back to the cell that was left', async () => {
    const grid = await mountGrid(g.counting(5000));
    await g.click(grid, g.cell(grid, 3));
    await press(grid, 'Tab');
    assert.equal(grid.shadowRoot.activeElement, g.button(grid, 'Show SQL'));
    await g.scroll(grid, { scrollTop: 50_000 });
    await walk(grid, [['Shift+Tab', 5, 1]]);
    assert.include(g.rowsInView(grid), g.cell(grid, 3).parentElement);
  });

  it('reaches group headers, and mirrors the arrows from right to left', async () => {
    const grid = await mountGrid(GROUPED, { dir: 'rtl' });
    g.headers(grid)[0].focus();
    await walk(grid, [
      ['ArrowUp', 2, 1],
      ['ArrowLeft', 2, 2],
      ['ArrowUp', 1, 2],
      ['ArrowLeft', 2, 4],
      ['ArrowRight', 2, 3],
      ['ArrowDown', 3, 3],
    ]);
  });

  it('keeps the focus in the grid when its rows are replaced', async () => {
    const grid = await mountGrid(g.counting(50, 'n, n AS b'));
    await g.click(grid, g.cell(grid, 5, 1));
    grid.query = 'SELECT 1 WHERE 0';
    await grid.whenIdle();
    assert.deepEqual(focused(grid), [1, 1]);
  });

  for (const scheme of ['light', 'dark']) {
    it(`passes axe with rows, a selection, each menu and the SQL (${scheme})`, async () => {
      const style = `color-scheme: ${scheme}`;
      const grid = await mountGrid(undefined, { selectionMode: 'multiple', label: 'Staff', style });
      const filters = [{ column: 'id', operator: 'greater', value: 1 }];
      grid.restoreState({ query: GROUPED, filters, pinned: ['id'] });
      await grid.whenIdle();
      await g.click(grid, g.bodyRows(grid)[2].children[1]);
      for (const label of ['Show SQL', 'Options for Pay', 'Columns', 'Export']) {
        await g.click(grid, g.button(grid, label));
        await Promise.all(grid.shadowRoot.getAnimations().map(({ finished }) => finished));
        await assertAccessible(grid);
        await press(grid, 'Escape');
      }
    });
  }

  it('passes axe when empty, failed, idle or without a column name', async () => {
    for (const query of ['SELECT * FROM staff WHERE 0', 'SELECT nope', 'SELECT 1 AS ""']) {
      await assertAccessible(await mountGrid(query));
    }
    await assertAccessible(await mountGrid(undefined, { database: undefined }));
  });
});
