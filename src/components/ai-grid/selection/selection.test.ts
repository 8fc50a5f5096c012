import { assert } from 'chai';
import * as g from '../grid.fixture.js';

const { mountGrid, click, press, cell, database } = g;
const ALL = 'SELECT * FROM staff';
const selected = async (grid, at = 0) => (await grid.getSelectedRows()).map((row) => row[at]);

/** Copies with the keyboard, and pastes into a field as a spreadsheet would receive it. */
async function copy(grid) {
  await press(grid, 'Control+c');
  const field = grid.parentElement.appendChild(document.createElement('textarea'));
  field.focus();
  await press(grid, 'Control+v');
  return field.value;
}

describe('<ai-grid> selection', () => {
  it('selects one row at a time in single mode', async () => {
    const grid = await mountGrid(ALL, {}, '<ai-grid selection-mode="single"></ai-grid>');
    const events = g.record(grid, 'ai-selection-change');
    await click(grid, cell(grid, 0));
    await click(grid, cell(grid, 2), 'Shift');
    await click(grid, cell(grid, 2));
    assert.deepEqual(await selected(grid), [3]);
    assert.equal(cell(grid, 2).parentElement.ariaSelected, 'true');
    await press(grid, 'ArrowDown', 'Space');
    assert.deepEqual(await selected(grid), [4]);
    await press(grid, 'Space');
    assert.deepEqual(
      events.map(({ selectedCount }) => selectedCount),
      [1, 1, 1, 0],
    );
  });

  it('selects ranges and single rows by mouse, check box and key', async () => {
    const grid = await mountGrid(ALL, { selectionMode: 'multiple' });
    await click(grid, cell(grid, 0, 1));
    await click(grid, cell(grid, 3, 1), 'Shift');
    await click(grid, cell(grid, 1, 1), 'Control');
    await click(grid, cell(grid, 4).querySelector('.check'));
    assert.deepEqual(await selected(grid), [1, 3, 4, 5]);
    await press(grid, 'Escape', 'Control+Home', 'Shift+ArrowDown', 'Shift+ArrowDown');
    assert.deepEqual(await selected(grid), [1, 2, 3]);
    await click(grid, g.find(grid, '[part=header] .check'));
    assert.deepEqual([grid.selectedCount, grid.sort], [5, []]);
    grid.clearSelection();
    await grid.whenIdle();
    assert.isNull(g.find(grid, '[aria-selected=true]'));
  });

  it('adds a row at each touch', async () => {
    const grid = await mountGrid(ALL, { selectionMode: 'multiple' });
    for (const target of [cell(grid, 0, 1), cell(grid, 2, 1)]) {
      target.dispatchEvent(
        new PointerEvent('pointerdown', { pointerType: 'touch', bubbles: true }),
      );
      target.click();
    }
    assert.deepEqual(await selected(grid), [1, 3]);
  });

  it('selects ten million rows without reading them, and refuses to copy them', async () => {
    const source = g.generated(10_000_000);
    const grid = await mountGrid('q', { database: source, selectionMode: 'multiple' });
    await click(grid, cell(grid, 1, 1));
    await press(grid, 'Control+a', 'Space');
    assert.equal(grid.selectedCount, 9_999_999);
    await press(grid, 'Control+c');
    assert.match(grid.error.message, /500,000 cells/);
    assert.deepEqual(source.reads, [0]);
  });

  it('stays on its rows through a sort, and ends with the query', async () => {
    const grid = await mountGrid(ALL, { selectionMode: 'multiple' });
    await click(grid, cell(grid, 0, 1));
    const events = g.record(grid, 'ai-selection-change');
    await click(grid, g.header(grid, 'Name'));
    assert.deepEqual([await selected(grid), events], [[1], []]);
    grid.restoreState({ query: `${ALL} LIMIT 3` }, { source: 'model' });
    await grid.whenIdle();
    assert.deepEqual(events, [{ selectedCount: 0 }]);
  });

  const writes = [
    ['an edit', 'id, name', `UPDATE staff SET name = 'New' WHERE id = 3`, ['New']],
    [
      'an edit that moves it',
      'id, name',
      `UPDATE staff SET name = 'New', pay = 1e6 WHERE id = 3`,
      ['New'],
    ],
    [
      'an edit of a row with no key',
      'team, name',
      `UPDATE staff SET name = 'New' WHERE id = 3`,
      ['New'],
    ],
    ['a new row above', 'id, name', `INSERT INTO staff (id, name) VALUES (0, 'New')`, ['Person E']],
    ['its deletion', 'id, name', 'DELETE FROM staff WHERE id = 3', []],
    ['its deletion, with no key', 'team, name', 'DELETE FROM staff WHERE id = 3', []],
    [
      'its deletion, in numbered rows',
      'row_number() OVER (ORDER BY pay), name',
      'DELETE FROM staff WHERE id = 3',
      [],
    ],
  ];
  for (const [what, columns, write, names] of writes) {
    it(`follows a row, or lets it go, after ${what}`, async () => {
      const query = `SELECT ${columns} FROM staff ORDER BY pay`;
      const grid = await mountGrid(query, { selectionMode: 'single' });
      await click(grid, cell(grid, 1));
      const events = g.record(grid, 'ai-selection-change');
      await database.run(write);
      assert.deepEqual(await selected(grid, 1), names);
      assert.lengthOf(events, 1 - names.length);
    });
  }
});

describe('<ai-grid> copy', () => {
  it('gives selected rows as cells, with no formula among them', async () => {
    const grid = await mountGrid(
      `SELECT -1234.5 AS a, '=1+1' AS b, 'x' || char(9) || '"y"' AS c, NULL AS d
       UNION ALL SELECT 2, 'p, q', 'r', 9007199254740993`,
      { selectionMode: 'multiple' },
    );
    await click(grid, cell(grid, 0, 1));
    await press(grid, 'Control+a');
    assert.equal(await copy(grid), `-1234.5\t'=1+1\t"x\t""y"""\t\n2\tp, q\tr\t9007199254740993`);
  });

  it('gives the focused cell, or a block marked by drag and key', async () => {
    const grid = await mountGrid(ALL);
    await click(grid, cell(grid, 1, 1));
    assert.equal(await copy(grid), 'Person B');
    await g.drag(grid, g.centre(cell(grid, 0, 1)), g.centre(cell(grid, 1, 2)));
    await press(grid, 'Shift+ArrowRight');
    assert.equal(await copy(grid), 'Person D\tSales\t4000\nPerson B\tLabs\t5200');
    assert.equal(grid.selectedCount, 0);
  });

  it('reads rows that were never on screen', async () => {
    const grid = await mountGrid(g.counting(3000));
    await click(grid, cell(grid, 0));
    await press(grid, 'Control+a');
    const lines = (await copy(grid)).split('\n');
    assert.deepEqual([lines.length, lines.at(-1)], [3000, '3000']);
  });
});
