import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ChartAIController } from './chart-controller.js';
import { drive, SECRETS } from './controller.fixture.js';
import { parseChartState } from './parse-state.js';
import { select } from './select.fixture.js';

const SALES = 'SELECT month, region, revenue FROM sales';
const TOTALS = 'SELECT month, sum(revenue) AS total FROM sales GROUP BY 1';
const ROLES = { x: 'month', y: 'revenue', series: 'region' };
const LINE = { query: SALES, spec: { type: 'line', ...ROLES, title: 'Revenue', yTitle: 'Net' } };

describe('ChartAIController', () => {
  it('stages an update, and applies the last valid one only when the turn succeeds', async () => {
    const { view, controller, update, read } = drive(ChartAIController);
    await update(LINE);
    assert.deepEqual(await read(), LINE);
    controller.onRequestFailed(new Error('stopped'));
    controller.onRequestCompleted();
    assert.equal(view.getState(), null);

    await update(LINE);
    await assert.rejects(update({ spec: { y: 'profit' } }));
    assert.deepEqual(controller.getChanges(), [
      { kind: 'chart', id: 'main', label: 'Revenue', query: SALES },
    ]);
    controller.onRequestCompleted();
    assert.deepEqual(view.getState(), LINE);
  });

  it('merges options, and drops those that are cleared', async () => {
    const { apply } = drive(ChartAIController, LINE);
    const stacked = await apply({ spec: { type: 'line', stack: 'stacked' } });
    assert.deepEqual(stacked, { query: SALES, spec: { ...LINE.spec, stack: 'stacked' } });
    const cleared = await apply({ spec: { clear: ['stack', 'yTitle'], title: '' } });
    assert.deepEqual(cleared.spec, { type: 'line', ...ROLES });
  });

  it('resets the options with a change of type, and keeps the columns in play', async () => {
    const { apply } = drive(ChartAIController, LINE);
    assert.deepEqual((await apply({ spec: { type: 'bar' } })).spec, { type: 'bar', ...ROLES });
    const { spec } = await apply({ spec: { type: 'heatmap' } });
    assert.deepEqual(spec, { type: 'heatmap', x: 'month', y: 'region', value: 'revenue' });
  });

  it('lets go of the columns that a new query no longer has', async () => {
    const { spec } = await drive(ChartAIController, LINE).apply({ query: TOTALS });
    assert.deepEqual([spec.x, spec.y, spec.series], ['month', 'total', undefined]);
  });

  it('gives up a series whose column is now needed as x', async () => {
    const query = 'SELECT region, sum(revenue) AS revenue FROM sales GROUP BY 1';
    for (const patch of [{ query }, { query, spec: { x: 'Region' } }]) {
      const { spec } = await drive(ChartAIController, LINE).apply(patch);
      assert.deepEqual([spec.x, spec.y, spec.series], ['region', 'revenue', undefined]);
    }
    const renamed = 'SELECT month AS period, region, revenue FROM sales';
    const { spec } = await drive(ChartAIController, LINE).apply({ query: renamed });
    assert.deepEqual([spec.x, spec.series], ['period', 'region']);
  });

  it('fills in the roles that a spec leaves out, and spells them as the result does', async () => {
    const roles = async (query, spec) =>
      (await drive(ChartAIController).apply({ query, spec })).spec;
    assert.deepEqual(await roles(SALES, { type: 'area' }), { type: 'area', ...ROLES });
    assert.equal((await roles(TOTALS, { type: 'pie', y: 'TOTAL' })).y, 'total');
    const years = select('year, customer_id, paid, sales, costs', [2023, 7, 1, 5, 4]);
    assert.deepEqual((await roles(years, { type: 'line' })).y, ['paid', 'sales', 'costs']);
    assert.equal((await roles(`SELECT 'a' AS k, '1.50' AS v`, { type: 'pie', y: 'v' })).x, 'k');
  });

  it('takes the coarser of two names as the parent in a treemap', async () => {
    const goods = select('kind, item, sold', ['Nut', 'Pecan', 1], ['Nut', 'Pine', 2]);
    for (const columns of ['kind, item', 'item, kind']) {
      const query = `SELECT ${columns}, sold FROM (${goods})`;
      const { spec } = await drive(ChartAIController).apply({ query, spec: { type: 'treemap' } });
      assert.deepEqual(spec, { type: 'treemap', x: 'item', y: 'sold', series: 'kind' });
    }
  });

  const REFUSALS = [
    [undefined, { type: 'line' }, /no query yet/],
    [SALES, { type: 'radar' }, /spec.type must be one of: column, bar/],
    [SALES, { type: 'line', tooltip: {} }, /no key "tooltip"/],
    [SALES, { type: 'line', y: 'profit' }, /"profit".*columns are: "month" \(text\), "region"/],
    [SALES, { type: 'bar', x: 'revenue', y: 'region' }, /needs numbers.*x is the category/],
    [SALES, { type: 'column', x: 'month', y: 'revenue' }, /same "month".*GROUP BY.*spec.series/],
    [SALES, { type: 'pie', ...ROLES }, /no role "series". Its roles are: x, y/],
    [SALES, { type: 'treemap', ...ROLES }, /negative/],
    [SALES, { type: 'column', ...ROLES, stack: 'percent' }, /negative/],
    [SALES, { type: 'line', ...ROLES, scale: 'log' }, /not above zero/],
    [SALES, { type: 'gauge' }, /more than one row.*single row/],
    [SALES, { type: 'bubble' }, /needs a column of numbers/],
    [TOTALS, { type: 'pie', stack: 'stacked' }, /cannot be stacked/],
    [TOTALS, { type: 'pie', format: 'currency', currency: '$' }, /ISO 4217/],
    [TOTALS, { type: 'line', min: 5, max: 5 }, /min must be below/],
    [select.counting(31, `'Quokka' || n AS k, n`), { type: 'pie' }, /more than 30 rows.*GROUP BY/],
    [
      select.counting(31, `1 AS month, 'Quokka' || n AS region, n AS revenue`),
      LINE.spec,
      /30 distinct/,
    ],
    [`SELECT month, json_extract('{}', region) AS n FROM sales`, { type: 'line' }, /withheld/],
  ];
  for (const [query, spec, advice] of REFUSALS) {
    it(`refuses with advice and no cell value: ${advice.source}`, async () => {
      const { controller, update } = drive(ChartAIController);
      const error = await update({ query, spec }).then(assert.fail, (thrown) => thrown);
      assert.match(error.message, advice);
      assert.doesNotMatch(error.message, SECRETS);
      assert.deepEqual(controller.getChanges(), []);
    });
  }

  it('finds a fault in the last row of a long result, and withholds what it quotes', async () => {
    const failing = `json_extract('{}', iif(n = 30000, 'Quok' || 'ka', '$.a')) AS y`;
    const args = {
      query: select.counting(30_000, `n, ${failing}`),
      spec: { type: 'line', x: 'n', y: 'y' },
    };
    const { update } = drive(ChartAIController);
    await assert.rejects(update(args), /withheld/);
    await assert.rejects(update(args, { modelAccess: 'rows' }), /Quokka/);
  });

  it('tells the model no category or series name', async () => {
    const { controller, update, read } = drive(ChartAIController);
    const report = await update({ query: SALES, spec: { type: 'column' } });
    assert.match(report, /"series":"region"/);
    assert.doesNotMatch(JSON.stringify([report, await read(), controller.getContext()]), SECRETS);
  });
});

describe('parseChartState', () => {
  it('names what is wrong with a state', () => {
    const spec = { type: 'pie' };
    assert.throws(() => parseChartState([]), /state must be of type object/);
    assert.throws(() => parseChartState({ spec }), /state.query must be of type string/);
    assert.throws(() => parseChartState({ query: '', spec: {} }), /spec.type must be one of/);
    assert.throws(() => parseChartState({ query: '', spec: { ...spec, y: [1] } }), /y\[0\]/);
    assert.throws(() => parseChartState({ query: '', spec: { ...spec, bins: 1e9 } }), /1 to 200/);
    const polluted = JSON.parse('{"query":"","spec":{"type":"pie","__proto__":{}}}');
    assert.throws(() => parseChartState(polluted), /no key "__proto__"/);
  });
});
