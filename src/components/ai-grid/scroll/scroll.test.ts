import { assert } from 'chai';
import { nextFrame, until } from '../../../../test/support/dom.js';
import * as g from '../grid.fixture.js';

const { mountGrid, generated, table, rowsInView, scroll, textOf } = g;
const TEN_MILLION = 10_000_000;
const firstId = (grid) => Number(textOf(rowsInView(grid)[0].firstChild));
const lastId = (grid) => Number(textOf(rowsInView(grid).at(-1).firstChild));
const mountLong = () => mountGrid('q', { database: generated(TEN_MILLION) });

describe('<ai-grid> scrolling', () => {
  it('has a height with no CSS, and takes the size of any box', async () => {
    const plain = await mountGrid(g.counting(100));
    assert.isAbove(rowsInView(plain).length, 8);
    assert.isBelow(plain.offsetHeight, 600);
    for (const [style, height] of [
      ['display: grid; width: 300px; height: 700px', 700],
      ['display: flex; flex-direction: column; width: 300px; height: 180px', 180],
      ['width: 300px; height: 250px', 250],
    ]) {
      const grid = await mountGrid(
        g.counting(100),
        {},
        `<div style="${style}"><ai-grid></ai-grid></div>`,
      );
      assert.deepEqual([grid.offsetWidth, grid.offsetHeight], [300, height]);
      assert.isAbove(rowsInView(grid).length, 1);
      const frame = g.find(grid, '[part=frame]');
      assert.isAtMost(frame.scrollWidth, frame.clientWidth);
    }
  });

  it('shows the last of a million rows from the database', async () => {
    const grid = await mountGrid(g.counting(1_000_000, 'n AS id'));
    await scroll(grid, { scrollTop: table(grid).scrollHeight });
    assert.equal(lastId(grid), 1_000_000);
    assert.equal(table(grid).ariaRowCount, '1000001');
  });

  it('reaches the middle and both ends of ten million rows by scrollbar', async () => {
    const grid = await mountLong();
    await scroll(grid, { scrollTop: table(grid).scrollHeight / 2 });
    assert.closeTo(firstId(grid), TEN_MILLION / 2, 2000);
    await scroll(grid, { scrollTop: table(grid).scrollHeight });
    assert.equal(lastId(grid), TEN_MILLION);
    assert.isBelow(g.findAll(grid, '*').length, 250);
    await scroll(grid, { scrollTop: 0 });
    assert.equal(firstId(grid), 1);
  });

  it('moves a few rows for a short scroll anywhere, and stays there', async () => {
    const grid = await mountLong();
    for (const row of [50, 3000, 5_000_000, TEN_MILLION - 50]) {
      grid.scrollToRow(row);
      await grid.whenIdle();
      assert.equal(lastId(grid), row + 1);
      await scroll(grid, { scrollTop: table(grid).scrollTop + 120 });
      for (let frame = 0; frame < 3; frame++) await nextFrame();
      assert.equal(lastId(grid), row + 4);
    }
  });

  it('keeps the focus on a row that has scrolled away', async () => {
    const grid = await mountLong();
    await g.click(grid, g.cell(grid, 0));
    grid.scrollToRow(5000);
    await grid.whenIdle();
    assert.equal(lastId(grid), 5001);
    await g.press(grid, 'ArrowDown');
    assert.deepEqual(g.focused(grid), [3, 1]);
    assert.equal(firstId(grid), 2);

    await g.press(grid, 'Control+End');
    assert.deepEqual(g.focused(grid), [TEN_MILLION + 1, 2]);
    assert.equal(lastId(grid), TEN_MILLION);
    await scroll(grid, { scrollTop: 0 });
    await g.press(grid, 'ArrowUp');
    assert.equal(lastId(grid), TEN_MILLION - 1);
  });

  it('shows placeholders for a slow page, and skips the pages that were passed', async () => {
    const { promise, resolve } = Promise.withResolvers();
    const database = generated(100_000, (_, start) => start > 0 && promise);
    const grid = await mountGrid('q', { database });
    for (let row = 1000; row <= 50_000; row += 1000) grid.scrollToRow(row);
    assert.isAbove(rowsInView(grid).length, 8);
    assert.isTrue(rowsInView(grid).every((row) => row.ariaBusy && textOf(row) === ''));
    resolve();
    await grid.whenIdle();
    assert.equal(lastId(grid), 50_001);
    assert.isBelow(database.reads.length, 6);
  });

  it('forgets pages that were seen long ago', async () => {
    const database = generated(100_000);
    const grid = await mountGrid('q', { database });
    for (let row = 1000; row <= 40_000; row += 1000) {
      grid.scrollToRow(row);
      await grid.whenIdle();
    }
    grid.scrollToRow(1000);
    await grid.whenIdle();
    assert.lengthOf(
      database.reads.filter((start) => start === 1000),
      2,
    );
  });

  it('never paints a page of an earlier query', async () => {
    const { promise, resolve } = Promise.withResolvers();
    const database = generated(1000, (sql, start) => sql === 'old' && start > 0 && promise);
    const grid = await mountGrid('old', { database });
    grid.scrollToRow(500);
    grid.query = 'new';
    grid.scrollToRow(500);
    await until(() => g.cell(grid, 500, 1)?.textContent === 'new');
    resolve();
    await grid.whenIdle();
    assert.notInclude(textOf(table(grid)), 'old');
  });

  it('shows the failure of a later page once', async () => {
    const gate = async (_, start) => assert.isBelow(start, 500, 'Lost');
    const grid = await mountGrid('q', { database: generated(1000, gate) });
    const errors = g.record(grid, 'ai-error');
    grid.scrollToRow(900);
    await grid.whenIdle();
    await grid.whenIdle();
    assert.lengthOf(errors, 1);
    assert.include(textOf(g.find(grid, '[role=alert]')), 'Lost');
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`draws only the columns in view, and leaves none blank (${dir})`, async () => {
      const names = Array.from({ length: 100 }, (_, at) => `${at + 1} AS c${at + 1}`);
      const grid = await mountGrid(`SELECT ${names}`, { dir });
      for (const distance of [0, 3000, 99_999]) {
        await scroll(grid, { scrollLeft: dir === 'rtl' ? -distance : distance });
        const { left, right } = table(grid).getBoundingClientRect();
        const [, y] = g.centre(g.bodyRows(grid)[0]);
        for (let x = left + 20; x < right - 20; x += 30) {
          const cell = grid.shadowRoot.elementFromPoint(x, y).closest('[role=gridcell]');
          assert.equal(textOf(cell), cell.ariaColIndex);
        }
        assert.isBelow(g.headers(grid).length, 25);
      }
      assert.equal(textOf(g.headers(grid).at(-1)), 'C100');
    });
  }

  it('keeps its place through a write, a move and a time hidden', async () => {
    await g.database.run(`CREATE TABLE tall AS ${g.counting(5000, 'n AS id, 0 AS v')}`);
    const grid = await mountGrid('SELECT * FROM tall');
    grid.scrollToRow(3000);
    await g.database.run('UPDATE tall SET v = 7');
    await grid.whenIdle();
    assert.deepEqual([lastId(grid), textOf(g.cell(grid, 3000, 1))], [3001, '7']);

    grid.parentElement.append(grid);
    await grid.whenIdle();
    assert.equal(lastId(grid), 3001);
    for (const hidden of [true, false]) {
      grid.hidden = hidden;
      await grid.whenIdle();
    }
    assert.equal(lastId(grid), 3001);

    await g.database.run('DELETE FROM tall WHERE id > 200');
    await grid.whenIdle();
    assert.equal(lastId(grid), 200);
    await g.database.run('DROP TABLE tall');
  });
});
