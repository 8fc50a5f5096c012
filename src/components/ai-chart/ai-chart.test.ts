import { emulateMedia, resetMouse, sendKeys } from '@web/test-runner-commands';
import { assert } from 'chai';
import { assertAccessible, mount, nextEvent, queryDeep, until } from '../../../test/support/dom.js';
import { ChartAIController } from '../../core/controllers/chart/chart-controller.js';
import { SqlDatabase } from '../../worker/sql-database.js';
import {
  centreOf,
  database,
  drawChart,
  drawn,
  drawnTexts,
  drawnTypes,
  echartsOf,
  part,
  pointAt,
  select,
  shapeOf,
  textOf,
  tryChart,
} from './chart.fixture.js';

const SALES = select(
  'quarter, region, revenue',
  ['Q1', 'South', 1250.5],
  ['Q2', 'South', 3000],
  ['Q1', 'North', 3751.5],
  ['Q2', 'North', 1000],
);
const SPEC = { type: 'column', x: 'quarter', y: 'revenue', series: 'region', title: 'Revenue' };
const FRUIT = select('fruit, sold', ['Pear', 50], ['Fig', 30]);

async function press(chart, name) {
  part(chart, name).click();
  await chart.whenIdle();
}

async function pickType(chart, type) {
  part(chart, 'type-picker').value = type;
  part(chart, 'type-picker').dispatchEvent(new Event('change'));
  await chart.whenIdle();
}

const tooltipOf = (chart) =>
  until(() => part(chart, 'tooltip').matches(':popover-open') && part(chart, 'tooltip'));

describe('<ai-chart>', () => {
  afterEach(() => resetMouse());

  it('says so before its first query, and has no state', async () => {
    const chart = mount('<ai-chart></ai-chart>');
    await chart.whenIdle();
    assert.include(textOf(part(chart, 'placeholder')), 'No chart yet');
    assert.deepEqual([chart.getState(), chart.rowCount, chart.error], [null, null, null]);
    await assertAccessible(chart);
  });

  it('takes a query and a spec as attributes in either order, and fires no change', async () => {
    const chart = mount(
      `<ai-chart spec='{"type":"pie"}' query="SELECT 'a' AS k, 2 AS unit_price">`,
    );
    const changes = [];
    chart.addEventListener('ai-state-change', (event) => changes.push(event));
    chart.database = database;
    assert.deepEqual(await chart.getRows(0, 5), [['a', 2]]);
    assert.deepEqual(drawnTypes(chart), ['pie']);
    assert.deepEqual(chart.columns[1], {
      name: 'unit_price',
      label: 'Unit Price',
      type: 'integer',
    });
    chart.spec = { type: 'line' };
    await chart.whenIdle();
    assert.deepEqual(drawnTypes(chart), ['line']);
    assert.isEmpty(changes);
  });

  it('shows why a spec from the page is bad, until it is mended', async () => {
    const chart = mount(`<ai-chart query="SELECT 'a' AS k, 2 AS n" spec='{"type":"radar"}'>`);
    chart.database = database;
    await chart.whenIdle();
    assert.match(textOf(part(chart, 'placeholder')), /spec.type must be one of/);
    chart.spec = { type: 'bar' };
    await chart.whenIdle();
    assert.isNull(chart.error);
    assert.deepEqual(drawn(chart, 'x'), [[2]]);
  });

  it('refuses a bad restored state, and keeps its own', async () => {
    const chart = await drawChart(SALES, SPEC);
    chart.restoreState({ query: SALES, spec: { ...SPEC, formatter: 'alert(1)' } });
    await chart.whenIdle();
    assert.match(chart.error.message, /no key "formatter"/);
    assert.deepEqual(chart.getState().spec, SPEC);
    chart.restoreState(chart.getState());
    await chart.whenIdle();
    assert.isNull(chart.error);
    assert.isNotEmpty(drawnTexts(chart));
  });

  it('still shows the refusal of a state that came before its first load', async () => {
    const chart = await tryChart(SALES, { type: 'doughnut' });
    assert.match(textOf(part(chart, 'placeholder')), /type must be one of/);
  });

  it('shows a failed query, an empty result and a result too large for its type', async () => {
    const failed = await tryChart('SELECT * FROM gone', SPEC);
    assert.include(textOf(part(failed, 'placeholder')), 'gone');
    await assertAccessible(failed);
    const empty = await drawChart(`${SALES} WHERE 0`, SPEC);
    assert.include(textOf(part(empty, 'placeholder')), 'no rows match');
    const large = await tryChart(select.counting(31, `'k' || n AS k, n`), { type: 'pie' });
    assert.match(large.error.message, /more than 30 rows.*Aggregate/);
    await pickType(large, 'bar');
    assert.lengthOf(drawn(large, 'x')[0], 31);
  });

  it('runs a query once for the check, the drawing and a later change of spec', async () => {
    const opened = [];
    const chart = mount('<ai-chart></ai-chart>');
    chart.database = {
      getSchema: () => '',
      executeQuery: (sql) => (opened.push(sql), database.executeQuery(sql)),
      open: (sql, options) => (opened.push(sql), database.open(sql, options)),
      subscribe: (listener) => database.subscribe(listener),
    };
    const controller = new ChartAIController({ view: chart });
    const update = controller.getTools().find(({ name }) => name === 'update_chart');
    for (const args of [{ query: SALES, spec: SPEC }, { spec: { stack: 'stacked' } }]) {
      await update.execute(args, { signal: new AbortController().signal });
      controller.onRequestCompleted();
      await chart.whenIdle();
    }
    assert.deepEqual(drawn(chart, 'top')[1], [5002, 4000]);
    assert.deepEqual(opened, [SALES]);
  });

  it('follows its data, and draws again after being removed and put back', async () => {
    const chart = mount('<ai-chart query="SELECT k, n FROM t"></ai-chart>');
    const own = (chart.database = new SqlDatabase());
    await own.run(`CREATE TABLE t (k TEXT, n INTEGER); INSERT INTO t VALUES ('a', 1)`);
    await chart.whenIdle();
    await own.run(`INSERT INTO t VALUES ('b', 2)`);
    await chart.whenIdle();
    assert.deepEqual(drawn(chart, 'y'), [[1, 2]]);
    const [parent, first] = [chart.parentNode, echartsOf(chart)];
    chart.remove();
    await until(() => first.isDisposed());
    parent.append(chart);
    await chart.whenIdle();
    assert.deepEqual(drawn(chart, 'y'), [[1, 2]]);
    own.close();
  });

  it('has a tooltip with every series, in the language of the page', async () => {
    const chart = await drawChart(
      SALES,
      { ...SPEC, format: 'currency', currency: 'EUR' },
      'lang="de"',
    );
    await pointAt(chart, centreOf(chart, 0, 0));
    assert.equal(textOf(await tooltipOf(chart)), 'Q1 South 1.250,50 € North 3.751,50 €');
    await assertAccessible(chart);
  });

  for (const type of ['column', 'pie', 'treemap', 'funnel', 'scatter', 'sankey']) {
    it(`treats values as text in a ${type} chart`, async () => {
      const names = ['<img src=x>', '{a|b}{c}', '__proto__', 'constructor'];
      const extra = { scatter: [1], sankey: ['End'] }[type] ?? [];
      const columns = extra.length > 0 ? 'name, other, __proto__' : 'name, __proto__';
      const chart = await drawChart(
        select(columns, ...names.map((name, at) => [name, ...extra, 9 - at])),
        { type },
      );
      for (const name of names) assert.include(drawnTexts(chart).join('\n'), name);
      part(chart, 'plot').focus();
      await sendKeys({ press: 'ArrowRight' });
      assert.include(textOf(await tooltipOf(chart)), '<img src=x>');
      assert.isEmpty(queryDeep(chart, 'img'));
      assert.isEmpty([Object.prototype, Object].flatMap(Object.keys));
      const clicked = nextEvent(chart, 'ai-mark-click');
      await sendKeys({ press: 'Enter' });
      assert.deepInclude(Object.entries((await clicked).detail.row), ['__proto__', 9]);
    });
  }

  it('hides a series from the legend, and shares 100% among the rest', async () => {
    const chart = await drawChart(SALES, { ...SPEC, stack: 'percent' });
    const [south] = part(chart, 'legend').children;
    const northColor = shapeOf(chart, 1, 0).style.fill;
    south.click();
    await chart.whenIdle();
    assert.equal(south.ariaPressed, 'false');
    assert.deepEqual(drawn(chart, 'y'), [[1, 1]]);
    assert.equal(shapeOf(chart, 0, 0).style.fill, northColor);
  });

  it('offers the types that suit the result, and loses nothing by switching back', async () => {
    const spec = { ...SPEC, stack: 'stacked' };
    const chart = await drawChart(SALES, spec);
    const offered = [...part(chart, 'type-picker').options].map(({ value }) => value);
    assert.includeMembers(offered, ['bar', 'line', 'area', 'heatmap', 'treemap']);
    assert.isEmpty(offered.filter((type) => /pie|gauge|candlestick/.test(type)));
    const changed = nextEvent(chart, 'ai-state-change');
    await pickType(chart, 'heatmap');
    assert.include((await changed).detail, { source: 'user' });
    assert.deepEqual([drawnTypes(chart), chart.spec.title], [['heatmap'], 'Revenue']);
    await pickType(chart, 'column');
    assert.deepEqual(chart.spec, spec);
  });

  it('shows its rows as a table, a page at a time', async () => {
    const spec = { type: 'line', x: 'step', y: 'rate', format: 'percent' };
    const chart = await drawChart(select.counting(150, 'n AS step, n / 200.0 AS rate'), spec);
    await press(chart, 'table-button');
    const rows = () =>
      [...part(chart, 'table').querySelectorAll('tr')].map((row) =>
        [...row.cells].map(textOf).join(),
      );
    assert.deepEqual(rows().slice(0, 2), ['Step,Rate', '1,0.5%']);
    await assertAccessible(chart);
    chart.shadowRoot.querySelector('[aria-label="Next rows"]').click();
    await chart.whenIdle();
    assert.deepEqual([rows().length, rows().at(-1)], [51, '150,75%']);
    await press(chart, 'table-button');
    assert.isTrue(part(chart, 'plot').checkVisibility());
  });

  it('shows its SQL, and takes an edit only if it can be drawn', async () => {
    const chart = await drawChart(SALES, SPEC);
    await press(chart, 'sql-button');
    const [editor] = queryDeep(chart, 'textarea');
    assert.equal(editor.value, SALES);
    const run = async (sql) => {
      editor.value = sql;
      editor.dispatchEvent(new Event('input'));
      editor.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', ctrlKey: true }));
      await chart.whenIdle();
    };
    await run(`SELECT 'a' AS k`);
    await until(() => queryDeep(chart, '[role=alert]').length);
    assert.equal(chart.query, SALES);
    await run(FRUIT);
    assert.deepEqual(drawn(chart, 'y'), [[50, 30]]);
  });

  it('exports well-formed SVG with its title and legend', async () => {
    const chart = await drawChart(SALES.replaceAll('North', 'N<&"\u0001>'), SPEC);
    chart.style.fontFamily = '"Some Font", serif';
    const blob = await chart.export('svg');
    const image = new DOMParser().parseFromString(await blob.text(), blob.type);
    assert.notExists(image.querySelector('parsererror'));
    const texts = [...image.querySelectorAll('text')].map(textOf);
    assert.includeMembers(texts, ['Revenue', 'South', 'N<&" >', 'Q2']);
    assert.lengthOf(image.querySelectorAll('path[fill="rgb(0,114,178)"]'), 2);
  });

  it('exports a PNG that has the marks', async () => {
    const chart = await drawChart(FRUIT, { type: 'pie' });
    const image = await createImageBitmap(await chart.export('png'));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const pixel = (x, y) => [...context.getImageData(x, y, 1, 1).data];
    assert.deepEqual(pixel(image.width / 2 + 100, image.height / 2), [0, 114, 178, 255]);
    assert.deepEqual(pixel(1, 1), [255, 255, 255, 255]);
  });

  it('follows its size, the colour scheme and the colours of the page by itself', async () => {
    const chart = await drawChart(FRUIT, { type: 'column' });
    const fill = () => shapeOf(chart, 0, 0).style.fill;
    chart.style.width = '300px';
    await until(() => echartsOf(chart).getWidth() < 300);
    chart.parentElement.style.colorScheme = 'dark';
    await until(() => fill() === 'rgb(61,155,224)');
    chart.style.setProperty('--ai-chart-color-1', 'color(srgb 1 0 0)');
    await until(() => fill() === 'rgb(255,0,0)');
  });

  it('does not animate for those who prefer less motion', async function () {
    if (!window.chrome) this.skip();
    const isAnimated = async (reducedMotion) => {
      await emulateMedia({ reducedMotion });
      return echartsOf(await drawChart(FRUIT, { type: 'column' })).getOption().animation;
    };
    assert.deepEqual(
      [await isAnimated('reduce'), await isAnimated('no-preference')],
      [false, true],
    );
  });
});
