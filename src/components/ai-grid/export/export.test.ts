import { assert } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { until } from '../../../../test/support/dom.js';
import * as g from '../grid.fixture.js';

const { mountGrid } = g;
const AWKWARD = `SELECT -5 AS "=n", '=1+1' AS formula, '-2+3' AS sum, 9007199254740993 AS big,
  'a,"b"' || char(10) || 'é<&' || char(1) || '_x0041_' AS text, NULL AS "__proto__",
  '2025-01-01' AS day, '007' AS code, active, 0.1 + 0.2 AS "=n" FROM staff LIMIT 1`;
const TEXT = 'a,"b"\né<&\x01_x0041_';

const failure = (promise) =>
  promise.then(
    () => assert.fail('It did not fail.'),
    (error) => error,
  );

describe('<ai-grid> export', () => {
  it('writes CSV in which formulas are text and numbers are whole', async () => {
    const blob = await (await mountGrid(AWKWARD)).export('csv');
    const { data } = Papa.parse(await blob.text(), { skipEmptyLines: true });
    assert.deepEqual(data, [
      ["'=n", 'formula', 'sum', 'big', 'text', '__proto__', 'day', 'code', 'active', "'=n"],
      [
        '-5',
        "'=1+1",
        "'-2+3",
        '9007199254740993',
        TEXT,
        '',
        '2025-01-01',
        '007',
        'true',
        `${0.1 + 0.2}`,
      ],
    ]);
  });

  it('writes JSON that loses no digit and no column', async () => {
    const blob = await (await mountGrid(AWKWARD)).export('json');
    assert.deepEqual(Object.entries(JSON.parse(await blob.text())[0]), [
      ['=n', -5],
      ['formula', '=1+1'],
      ['sum', '-2+3'],
      ['big', '9007199254740993'],
      ['text', TEXT],
      ['__proto__', null],
      ['day', '2025-01-01'],
      ['code', '007'],
      ['active', true],
      ['=n (2)', 0.1 + 0.2],
    ]);
  });

  it('writes a workbook with typed cells and no formula', async () => {
    const blob = await (await mountGrid(AWKWARD)).export('xlsx');
    const files = unzipSync(new Uint8Array(await blob.arrayBuffer()));
    const parse = (bytes) => new DOMParser().parseFromString(strFromU8(bytes), 'text/xml');
    for (const bytes of Object.values(files))
      assert.isNull(parse(bytes).querySelector('parsererror, f'));
    const cells = parse(files['xl/worksheets/sheet1.xml']).querySelectorAll('[r="2"] > c');
    assert.deepEqual(
      [...cells].map((cell) => [cell.getAttribute('r'), cell.getAttribute('t'), cell.textContent]),
      [
        ['A2', null, '-5'],
        ['B2', 'inlineStr', '=1+1'],
        ['C2', 'inlineStr', '-2+3'],
        ['D2', 'inlineStr', '9007199254740993'],
        ['E2', 'inlineStr', 'a,"b"\né<&_x0001__x005F_x0041_'],
        ['G2', null, '45658'],
        ['H2', 'inlineStr', '007'],
        ['I2', 'b', '1'],
        ['J2', null, `${0.1 + 0.2}`],
      ],
    );
  });

  it('holds the whole result as shown, and reports progress', async () => {
    const grid = await mountGrid(undefined);
    grid.restoreState({
      query: g.counting(60_000, 'n, n % 2 AS odd, -n AS minus'),
      sort: [{ column: 'n', direction: 'desc' }],
      filters: [{ column: 'odd', operator: 'equals', value: 1 }],
      pinned: ['minus'],
      hidden: ['odd'],
    });
    await grid.whenIdle();
    const progress = [];
    const exporting = grid.export('csv', { onProgress: (...step) => progress.push(step) });
    await until(() => progress.length > 0);
    grid.query = 'SELECT 1';
    const lines = (await (await exporting).text()).trim().split('\r\n');
    assert.deepEqual([lines.length, lines[0], lines[1]], [30_001, 'minus,n', '-59999,59999']);
    assert.isAbove(progress.length, 1);
    assert.deepEqual(progress.at(-1), [30_000, 30_000]);
  });

  it('writes a driver’s dates as the days that they mean', async () => {
    const rows = [[new Date(2025, 0, 1)]];
    const query = async (sql) => ({
      columns: [{ name: 'day', type: 'date' }],
      rows: /OFFSET [1-9]/.test(sql) ? [] : rows,
    });
    const grid = await mountGrid('SELECT day FROM t', { database: { query } });
    assert.equal(await (await grid.export('csv')).text(), 'day\r\n2025-01-01\r\n');
  });

  it('keeps the headers of an empty result', async () => {
    const grid = await mountGrid('SELECT id, name FROM staff WHERE 0');
    assert.equal(await (await grid.export('csv')).text(), 'id,name\r\n');
    assert.deepEqual(JSON.parse(await (await grid.export('json')).text()), []);
  });

  it('refuses at once what it cannot write', async () => {
    const source = g.generated(1_048_576);
    const grid = await mountGrid('q', { database: source });
    assert.match((await failure(grid.export('xlsx'))).message, /1,048,575 rows.*CSV/);
    assert.match((await failure(grid.export('pdf'))).message, /'pdf'/);
    assert.deepEqual(source.reads, [0]);
    await g.click(grid, g.button(grid, 'Export'));
    assert.isTrue(g.button(grid, 'Excel').disabled);
    assert.include(g.textOf(g.button(grid, 'Excel')), '1,048,575');

    const long = await mountGrid('SELECT hex(zeroblob(20000)) AS text');
    assert.match((await failure(long.export('xlsx'))).message, /A2.*32,767/);
  });

  it('shows progress for an export from the menu, and can cancel it', async () => {
    const grid = await mountGrid('q', { database: g.generated(1e9) });
    await g.click(grid, g.button(grid, 'Export'));
    g.button(grid, 'CSV').click();
    await until(() => g.find(grid, 'progress')?.value > 0);
    await g.click(grid, g.button(grid, 'Cancel'));
    assert.isNull(g.find(grid, 'progress'));
    assert.isNull(grid.error);
  });
});
