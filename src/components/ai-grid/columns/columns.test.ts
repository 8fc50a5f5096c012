import { assert } from 'chai';
import { html } from 'lit';
import * as g from '../grid.fixture.js';

const { mountGrid, find, findAll, textOf, shownText } = g;
const isCut = (cell) => cell.lastElementChild.scrollWidth > cell.lastElementChild.clientWidth;

describe('<ai-grid> columns', () => {
  it('labels and groups columns where the query put them', async () => {
    const grid = await mountGrid(
      `SELECT 1 AS order_id, 'a' AS "Product.Name", 'b' AS "Product.Category", 2.5 AS "Avg. price",
        3 AS "Solo.x"`,
    );
    assert.deepEqual(grid.columns, [
      { name: 'order_id', label: 'Order Id', type: 'integer' },
      { name: 'Product.Name', label: 'Name', group: 'Product', type: 'text' },
      { name: 'Product.Category', label: 'Category', group: 'Product', type: 'text' },
      { name: 'Avg. price', label: 'Avg. price', type: 'real' },
      { name: 'Solo.x', label: 'Solo.x', type: 'integer' },
    ]);
    const [group, ...others] = findAll(grid, '[part=group-header]');
    assert.isEmpty(others);
    assert.deepEqual([textOf(group), group.ariaColIndex, group.ariaColSpan], ['Product', '2', '2']);
    const [, name, category] = g.headers(grid);
    assert.equal(group.offsetLeft, name.offsetLeft);
    assert.equal(group.offsetWidth, name.offsetWidth + category.offsetWidth);
    assert.equal(g.table(grid).ariaRowCount, '3');
  });

  it('finds numbers below a NULL, and shows years, ids, sums and dates as people write them', async () => {
    const grid = await mountGrid(
      `SELECT NULL AS total, 2024 AS year, 12345 AS id, 0.1 + 0.2 AS sum, date('2025-01-01') AS day
       UNION ALL SELECT 9007199254740993, 1999, 1, 1234.5, NULL`,
    );
    assert.deepEqual(
      grid.columns.map(({ type }) => type),
      ['integer', 'integer', 'integer', 'real', 'date'],
    );
    assert.deepEqual(shownText(grid), [
      ['NULL', '2024', '12345', '0.3', 'Jan 1, 2025'],
      ['9,007,199,254,740,993', '1999', '1', '1,234.5', 'NULL'],
    ]);
    assert.deepEqual(await g.column(grid), [null, 9007199254740993n]);
    assert.isFalse(findAll(grid, '[part=cell]').some(isCut));
  });

  it('follows the page’s language, also when it changes', async () => {
    const query = `SELECT 1234.5 AS n, '2025-01-01' AS day`;
    const grid = await mountGrid(query, {}, '<div lang="de"><ai-grid></ai-grid></div>');
    assert.deepEqual(shownText(grid), [['1.234,5', '01.01.2025']]);
    grid.parentElement.lang = 'en-GB';
    await grid.whenIdle();
    assert.deepEqual(shownText(grid), [['1,234.5', '1 Jan 2025']]);
  });

  it('tells NULL, empty text, booleans and blobs apart, and shows markup as text', async () => {
    const grid = await mountGrid(
      `SELECT NULL AS a, '' AS b, 'NULL' AS c, active, x'0102' AS d, '<b>x</b>' AS "<i>y</i>"
       FROM staff LIMIT 2`,
    );
    assert.deepEqual(shownText(grid)[0], ['NULL', '', 'NULL', 'Yes', '2 bytes', '<b>x</b>']);
    assert.equal(textOf(g.cell(grid, 1, 3)), 'No');
    assert.equal(g.cell(grid, 0, 1).ariaLabel, 'Empty text');
    const look = (at) => getComputedStyle(g.cell(grid, 0, at).lastElementChild).fontStyle;
    assert.notEqual(look(0), look(2));
    assert.equal(textOf(g.headers(grid)[5]), '<i>y</i>');
  });

  it('sorts columns with the same name apart', async () => {
    const grid = await mountGrid('SELECT id, -id AS id FROM staff');
    await g.click(grid, g.headers(grid)[1]);
    assert.deepEqual(grid.sort, [{ column: 'id (2)', direction: 'asc' }]);
    assert.deepEqual(await g.column(grid), [5, 4, 3, 2, 1]);
  });

  it('fills its box, and widens a column for larger numbers further down', async () => {
    const grid = await mountGrid('SELECT id, name FROM staff');
    assert.equal(g.table(grid).scrollWidth, g.table(grid).clientWidth);
    grid.style.width = '150px';
    grid.query = g.counting(2000, `n * n * n * n AS v, 'text' AS t`);
    grid.scrollToRow(1999);
    await grid.whenIdle();
    assert.equal(textOf(g.cell(grid, 1999)), '16,000,000,000,000');
    assert.isFalse(isCut(g.cell(grid, 1999)));
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`resizes by drag and by key, without sorting (${dir})`, async () => {
      const grid = await mountGrid('SELECT name, team FROM staff', { dir });
      const changes = g.record(grid, 'ai-state-change');
      const before = g.header(grid, 'Name').offsetWidth;
      const [x, y] = g.centre(find(grid, '.resizer'));
      await g.drag(grid, [x, y], [dir === 'ltr' ? x - 50 : x + 50, y]);
      assert.deepEqual(changes, [
        { state: { query: grid.query, widths: { name: before - 50 } }, source: 'user' },
      ]);
      g.header(grid, 'Name').focus();
      await g.press(grid, dir === 'ltr' ? 'Shift+ArrowRight' : 'Shift+ArrowLeft');
      assert.equal(g.cell(grid, 0).offsetWidth, before - 34);
    });
  }

  it('pins, hides and shows columns from the menus', async () => {
    const grid = await mountGrid('SELECT * FROM staff', { style: 'width: 400px' });
    const choose = async (title, action) => {
      await g.click(grid, g.button(grid, `Options for ${title}`));
      await g.click(grid, g.button(grid, action));
    };
    await choose('Name', 'Pin column');
    await choose('Id', 'Hide column');
    assert.deepEqual(g.headers(grid).map(textOf).slice(0, 2), ['Name', 'Team']);
    await g.scroll(grid, { scrollLeft: 1000 });
    const left = (element) => element.getBoundingClientRect().left;
    assert.isAbove(g.table(grid).scrollLeft, 0);
    assert.closeTo(left(g.cell(grid, 0)), left(g.table(grid)), 1);

    await g.click(grid, g.button(grid, 'Columns'));
    await g.click(grid, find(grid, '[part=menu] input'));
    assert.deepEqual(grid.getState(), { query: grid.query, pinned: ['name'], hidden: [] });
  });

  it('shows a long name and its whole number side by side on a phone', async () => {
    const query = `SELECT 'The Northern Wholesale Stationery Company' AS merchant,
      1234567.5 AS total_invoice_net_line_amount`;
    const grid = await mountGrid(query, { style: 'width: 370px' });
    assert.equal(g.table(grid).scrollWidth, g.table(grid).clientWidth);
    assert.isFalse(isCut(g.cell(grid, 0, 1)));
  });

  it('cuts no label short for the mark of a sort', async () => {
    const query = `SELECT 'x' AS a_long_heading, ${Array.from({ length: 9 }, (_, at) => `1 AS amount_${at}`)}`;
    const sort = ['a_long_heading', 'amount_0'].map((column) => ({ column, direction: 'asc' }));
    const grid = await g.mountGrid(query, { sort });
    for (const label of g.findAll(grid, '[part=header] > span:first-of-type').slice(0, 2)) {
      assert.isAtMost(label.scrollWidth, label.clientWidth, label.textContent);
    }
  });

  it('takes labels, formats, renderers and layout from columnOptions', async () => {
    const options = {
      id: { hidden: true },
      name: { label: 'Who', render: (value, { row }) => html`<a href="#${row[0]}">${value}</a>` },
      team: { format: (value) => `<${value}>`, width: 77 },
      pay: { format: { style: 'currency', currency: 'EUR' } },
      hired: { format: { year: 'numeric' }, render: () => undefined },
      active: { render: (value) => `<b>${value}</b>` },
    };
    const grid = await mountGrid('SELECT * FROM staff', {
      columnOptions: ({ name }) => options[name],
    });
    assert.deepEqual(shownText(grid)[0], ['Person D', '<Sales>', '€4,000.00', '2021', '<b>1</b>']);
    assert.equal(grid.columns[1].label, 'Who');
    assert.equal(g.header(grid, 'Team').offsetWidth, 77);

    g.cell(grid, 1).focus();
    await g.press(grid, 'Enter');
    assert.equal(grid.shadowRoot.activeElement.hash, '#2');
    await g.press(grid, 'Escape', 'ArrowDown');
    assert.deepEqual(g.focused(grid), [4, 1]);
  });

  it('shows the usual cell when the page’s code throws', async () => {
    const { error } = console;
    const logged = [];
    console.error = (thrown) => logged.push(thrown);
    const fail = () => assert.fail('broken');
    const grid = await mountGrid('SELECT 1000 AS a, 2000 AS b, 3000 AS c', {
      columnOptions: ({ name }) =>
        ({ a: { render: fail }, b: { format: { style: 'x' } } })[name] ?? fail(),
    }).finally(() => (console.error = error));
    assert.deepEqual(shownText(grid), [['1,000', '2,000', '3,000']]);
    assert.isNotEmpty(logged);
  });
});
