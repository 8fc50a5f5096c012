import { sendKeys } from '@web/test-runner-commands';
import { assert } from 'chai';
import * as g from '../grid.fixture.js';

const { mountGrid, find, findAll, textOf, click, column } = g;
const ALL = 'SELECT * FROM staff';

/** Fills in a column's filter form with `[operator, value]` pairs, and applies it. */
async function filter(grid, label, ...conditions) {
  g.header(grid, label).focus();
  await g.press(grid, 'Alt+ArrowDown');
  conditions.forEach(([operator, value = ''], at) => {
    findAll(grid, '[name=operator]')[at].value = operator;
    findAll(grid, '[name=value]')[at].value = value;
  });
  await click(grid, g.button(grid, 'Apply'));
}

describe('<ai-grid> sort, filters and search', () => {
  it('sorts up, down and not at all, and announces it', async () => {
    const grid = await mountGrid(ALL);
    const changes = g.record(grid, 'ai-state-change');
    const name = g.header(grid, 'Name');
    await click(grid, name);
    assert.deepEqual(await column(grid), [4, 2, 5, 1, 3]);
    assert.equal(name.ariaSort, 'ascending');
    assert.equal(textOf(find(grid, '[role=status]')), 'Sorted by Name, ascending. 5 rows');
    await g.press(grid, 'Enter');
    assert.equal(textOf(g.cell(grid, 0, 1)), 'Person E');
    await click(grid, name);
    assert.deepEqual(await column(grid), [1, 2, 3, 4, 5]);
    assert.isNull(name.ariaSort);
    assert.deepEqual(
      changes.map(({ source }) => source),
      ['user', 'user', 'user'],
    );
  });

  it('sorts by several columns with Shift', async () => {
    const grid = await mountGrid(`${ALL} WHERE id < 5`);
    await click(grid, g.header(grid, 'Team'));
    await click(grid, g.header(grid, 'Hired'), 'Shift');
    await click(grid, g.header(grid, 'Hired'), 'Shift');
    assert.deepEqual(grid.sort, [
      { column: 'team', direction: 'asc' },
      { column: 'hired', direction: 'desc' },
    ]);
    assert.deepEqual(await column(grid), [4, 2, 3, 1]);
  });

  it('sorts within a query’s LIMIT', async () => {
    const grid = await mountGrid(`${ALL} ORDER BY pay DESC LIMIT 2`);
    await click(grid, g.header(grid, 'Pay'));
    assert.deepEqual(await column(grid), [2, 5]);
  });

  const cases = [
    ['Team', [['contains', 'éTU']], [5]],
    [
      'Pay',
      [
        ['at-least', '1000'],
        ['less', '12500'],
      ],
      [1, 2],
    ],
    ['Pay', [['empty']], [4]],
    ['Hired', [['greater', '2021-03-01']], [3, 4]],
    ['Active', [['equals', '0']], [2, 5]],
  ];
  for (const [label, conditions, ids] of cases) {
    it(`filters where ${label} ${conditions.flat().join(' ')}`, async () => {
      const grid = await mountGrid(ALL);
      await filter(grid, label, ...conditions);
      assert.deepEqual(await column(grid), ids);
      assert.equal(grid.rowCount, ids.length);
      assert.equal(grid.shadowRoot.activeElement, g.header(grid, label));
    });
  }

  it('filters on every digit of a 64-bit integer', async () => {
    const grid = await mountGrid('SELECT 9007199254740992 AS n UNION ALL SELECT 9007199254740993');
    await filter(grid, 'N', ['equals', '9007199254740993']);
    assert.deepEqual(await column(grid), [9007199254740993n]);
  });

  it('lists the filters, and removes one from its chip', async () => {
    const grid = await mountGrid(ALL);
    await filter(grid, 'Team', ['equals', 'sales']);
    await filter(grid, 'Pay', ['greater', '1000']);
    assert.deepEqual(findAll(grid, '.chip').map(textOf), [
      'Team is sales',
      'Pay is more than 1,000',
    ]);
    await click(grid, g.button(grid, 'Remove the filter: Team'));
    assert.deepEqual(grid.getState().filters, [
      { column: 'pay', operator: 'greater', value: 1000 },
    ]);
  });

  it('searches as a person types, and offers a way back from no match', async () => {
    const grid = await mountGrid(ALL);
    const field = find(grid, '[type=search]');
    field.focus();
    await sendKeys({ type: 'labs 2019' });
    await grid.whenIdle();
    assert.deepEqual(await column(grid), [2]);
    await sendKeys({ type: `'%` });
    await grid.whenIdle();
    assert.equal(grid.getState().search, `labs 2019'%`);
    assert.include(textOf(find(grid, '[part=placeholder]')), 'No matching rows');
    await click(grid, g.button(grid, 'Clear filters'));
    assert.deepEqual([grid.rowCount, field.value], [5, '']);
  });

  it('closes a menu with Escape, its button or a click elsewhere', async () => {
    const grid = await mountGrid(ALL);
    const opener = g.button(grid, 'Options for Id');
    for (const close of [
      () => g.press(grid, 'Escape'),
      () => click(grid, opener),
      () => click(grid, find(grid, '.time')),
    ]) {
      await click(grid, opener);
      assert.isTrue(find(grid, '[part=menu]').matches(':popover-open:focus-within'));
      await close();
      assert.isNull(find(grid, '[part=menu]'));
    }
    assert.isEmpty(grid.sort);
  });

  it('takes no change from a person while disabled', async () => {
    const grid = await mountGrid(ALL, { disabled: true, selectionMode: 'single' });
    await click(grid, g.header(grid, 'Name'));
    await click(grid, g.cell(grid, 0));
    assert.deepEqual([grid.sort, grid.selectedCount], [[], 0]);
  });
});
