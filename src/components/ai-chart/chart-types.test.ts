import { emulateMedia, resetMouse } from '@web/test-runner-commands';
import { assert } from 'chai';
import { CHART_TYPES } from '../../core/controllers/chart/spec.js';
import {
  boxOf,
  centreOf,
  clickAt,
  drawChart,
  drawn,
  drawnTexts,
  drawnTypes,
  echartsOf,
  part,
  select,
  shapeOf,
  textOf,
} from './chart.fixture.js';

const SALES = select(
  'quarter, region, revenue',
  ['Q1', 'South', 10],
  ['Q2', 'South', 30],
  ['Q3', 'South', 20],
  ['Q1', 'North', 30],
  ['Q3', 'North', 60],
);
const BY_REGION = { x: 'quarter', y: 'revenue', series: 'region' };
const FRUIT = select('fruit, sold', ['Pear', 50], ['Fig', 30], ['Plum', 20]);
const day = (text) => Date.parse(`${text}T00:00Z`);
const legendOf = (chart) => [...part(chart, 'legend').children].map(textOf);

describe('each chart type', () => {
  before(() => window.chrome && emulateMedia({ reducedMotion: 'reduce' }));
  afterEach(() => resetMouse());

  it('has a test here', function () {
    const tested = this.test.parent.tests.map(({ title }) => title.split(':')[0]);
    assert.includeMembers(tested, [...CHART_TYPES]);
  });

  it('column: keeps series in first-seen order, and leaves a gap where one lacks a row', async () => {
    const chart = await drawChart(SALES, { type: 'column', ...BY_REGION });
    assert.deepEqual(drawn(chart, 'y'), [
      [10, 30, 20],
      [30, null, 60],
    ]);
    assert.deepEqual(legendOf(chart), ['South', 'North']);
    assert.includeOrderedMembers(
      drawnTexts(chart).filter((text) => /^Q/.test(text)),
      ['Q1', 'Q2', 'Q3'],
    );
    assert.closeTo(boxOf(chart, 1, 2).height / boxOf(chart, 0, 2).height, 3, 0.05);
    const { row } = await clickAt(chart, centreOf(chart, 1, 2));
    assert.deepEqual(row, { quarter: 'Q3', region: 'North', revenue: 60 });
  });

  it('column: stacks, and stacks to 100%', async () => {
    const stacked = await drawChart(SALES, { type: 'column', ...BY_REGION, stack: 'stacked' });
    assert.deepEqual(drawn(stacked, 'top')[1], [40, null, 80]);
    const shares = await drawChart(SALES, { type: 'column', ...BY_REGION, stack: 'percent' });
    assert.deepEqual(drawn(shares, 'y'), [
      [0.25, 1, 0.25],
      [0.75, null, 0.75],
    ]);
    assert.include(drawnTexts(shares), '100%');
  });

  it('column: draws namesakes apart, and keeps a ranking of days in its order', async () => {
    const names = [...'abcde', 'a'].map((name, index) => [name, index + 1]);
    const people = await drawChart(select('name, pay', ...names), { type: 'column' });
    assert.deepEqual(drawn(people, 'y'), [[1, 2, 3, 4, 5, 6]]);
    const best = select('day, n', ['2024-05-02', 9], ['2024-01-07', 8], ['2024-09-30', 7]);
    assert.deepEqual(drawn(await drawChart(best, { type: 'column' }), 'y'), [[9, 8, 7]]);
  });

  it('column: rises from the foot of a log scale, also for values of one and less', async () => {
    const query = select('test, rate', ['A', 0.002], ['B', 0.05], ['C', 1]);
    const chart = await drawChart(query, { type: 'column', scale: 'log' });
    const [a, b, c] = [0, 1, 2].map((index) => boxOf(chart, 0, index));
    assert.isTrue(a.height > 5 && b.height > a.height && c.height > b.height);
    assert.closeTo(a.y + a.height, c.y + c.height, 1);
  });

  it('bar: lies flat with the first row on top, and stacks', async () => {
    const chart = await drawChart(FRUIT, { type: 'bar', x: 'fruit', y: 'sold' });
    assert.deepEqual(drawn(chart, 'x'), [[50, 30, 20]]);
    assert.isBelow(boxOf(chart, 0, 0).y, boxOf(chart, 0, 1).y);
    assert.closeTo(boxOf(chart, 0, 0).width / boxOf(chart, 0, 2).width, 2.5, 0.05);
    const shares = await drawChart(SALES, { type: 'bar', ...BY_REGION, stack: 'percent' });
    assert.deepEqual(drawn(shares, 'top')[1], [1, null, 1]);
  });

  it('bar: scrolls rather than drop labels', async () => {
    const chart = await drawChart(select.counting(80, `'Item ' || n AS item, n`), { type: 'bar' });
    assert.lengthOf(
      drawnTexts(chart).filter((text) => text.startsWith('Item ')),
      80,
    );
    assert.isAbove(part(chart, 'plot').scrollHeight, part(chart, 'plot').clientHeight);
  });

  it('line: puts months in order on a time axis', async () => {
    const query = select('month, orders', ['2024-06', 9], ['2024-01', 4], ['2024-02', 7]);
    const chart = await drawChart(query, { type: 'line' });
    assert.deepEqual(drawn(chart, 'x', 'y')[0], [
      [day('2024-01-01'), 4],
      [day('2024-02-01'), 7],
      [day('2024-06-01'), 9],
    ]);
    assert.includeMembers(drawnTexts(chart), ['Jan', '2024', 'Jun']);
    const point = echartsOf(chart).convertToPixel({ seriesIndex: 0 }, [day('2024-02-01'), 7]);
    const { row } = await clickAt(chart, [point[0] + 20, point[1] + 3]);
    assert.deepEqual(row, { month: '2024-02', orders: 7 });
  });

  it('line: writes years without a thousands mark', async () => {
    const query = select('year, n', [2021, 1], [2022, 3], [2023, 2]);
    assert.includeMembers(drawnTexts(await drawChart(query, { type: 'line' })), ['2021', '2023']);
  });

  it('line: thins 100,000 points to the pixels there are, and keeps a lone spike', async () => {
    const columns = `datetime(n * 60, 'unixepoch') AS at, iif(n = 54321, 500, n % 7) AS level`;
    const chart = await drawChart(select.counting(100_000, columns), { type: 'line' });
    const [levels] = drawn(chart, 'y');
    assert.equal(chart.rowCount, 100_000);
    assert.isBelow(levels.length, 5000);
    assert.include(levels, 500);
  });

  it('area: stacks over a missing row without a tear', async () => {
    const chart = await drawChart(SALES, { type: 'area', ...BY_REGION, stack: 'stacked' });
    assert.deepEqual(drawn(chart, 'top'), [
      [10, 30, 20],
      [40, 30, 80],
    ]);
    const inside = echartsOf(chart).convertToPixel({ seriesIndex: 0 }, [2, 30]);
    assert.equal((await clickAt(chart, inside)).row.revenue, 60);
  });

  it('combo: draws columns, and a line on an axis of its own', async () => {
    const query = select('team, sales, margin', ['A', 900, 0.2], ['B', 400, 0.35]);
    const spec = { type: 'combo', x: 'team', y: 'sales', y2: 'margin', y2Format: 'percent' };
    const chart = await drawChart(query, spec);
    assert.deepEqual(drawnTypes(chart), ['bar', 'line']);
    assert.deepEqual(drawn(chart, 'y'), [
      [900, 400],
      [0.2, 0.35],
    ]);
    assert.isBelow(centreOf(chart, 1, 1)[1], boxOf(chart, 0, 1).y);
    assert.isTrue(drawnTexts(chart).some((text) => /^\d+%$/.test(text)));
  });

  it('pie: gives each row its share of the circle', async () => {
    const chart = await drawChart(FRUIT, { type: 'pie' });
    const { startAngle, endAngle, r0 } = shapeOf(chart, 0, 1).shape;
    assert.closeTo((endAngle - startAngle) / (2 * Math.PI), 0.3, 1e-9);
    assert.equal(r0, 0);
    assert.sameMembers(drawnTexts(chart), ['Pear  50%', 'Fig  30%', 'Plum  20%']);
  });

  it('pie: puts the share on a line of its own below a long name', async () => {
    const query = select('region, sold', ['Europe '.repeat(12), 3], ['Asia', 1]);
    const chart = await drawChart(query, { type: 'pie' });
    const label = shapeOf(chart, 0, 0).getTextContent();
    const lines = label.childrenRef().filter(({ type }) => type === 'tspan');
    const [name, share] = lines.map(({ style }) => style);
    assert.equal(share.text, '75%');
    assert.isAtLeast(share.y - name.y, parseFloat(label.style.fontSize));
  });

  it('donut: has the total in its hole', async () => {
    const chart = await drawChart(FRUIT, { type: 'donut', format: 'currency', currency: 'EUR' });
    assert.deepEqual(drawn(chart, 'value')[0], [50, 30, 20]);
    assert.isAbove(shapeOf(chart, 0, 0).shape.r0, 20);
    assert.include(drawnTexts(chart), '€100');
  });

  it('scatter: places and names points, and counts those that it cannot place', async () => {
    const query = select('car, power, price', ['A', 90, 20], ['B', 150, 35], ['C', null, 50]);
    const chart = await drawChart(query, { type: 'scatter' });
    assert.deepEqual(drawn(chart, 'x', 'y')[0], [
      [90, 20],
      [150, 35],
    ]);
    assert.includeMembers(drawnTexts(chart), ['A', 'B', 'Power', 'Price']);
    assert.include(textOf(part(chart, 'footer')), '1 row lacks a value and is not drawn');
  });

  it('scatter: finds the row of a point among thousands', async () => {
    const query = select.counting(6000, 'n % 100 AS a, iif(n = 4250, 900, n / 100) AS b');
    const chart = await drawChart(query, { type: 'scatter', x: 'a', y: 'b' });
    assert.lengthOf(drawn(chart, 'y')[0], 6000);
    const point = echartsOf(chart).convertToPixel({ seriesIndex: 0 }, [50, 900]);
    assert.deepEqual((await clickAt(chart, point)).row, { a: 50, b: 900 });
  });

  it('bubble: makes the area, not the width, follow the size', async () => {
    const query = select('a, b, people', [1, 2, 25], [3, 4, 100]);
    const chart = await drawChart(query, { type: 'bubble', x: 'a', y: 'b', size: 'people' });
    assert.deepEqual(drawn(chart, 'x')[0], [3, 1]);
    assert.closeTo(boxOf(chart, 0, 0).width / boxOf(chart, 0, 1).width, 2, 0.1);
    assert.equal((await clickAt(chart, centreOf(chart, 0, 1))).row.people, 25);
  });

  it('bubble: names only the largest where names would bury the bubbles', async () => {
    const rows = Array.from({ length: 60 }, (_, at) => [`Town ${at}`, at % 6, at % 10, at + 1]);
    const chart = await drawChart(select('town, a, b, people', ...rows), { type: 'bubble' });
    const names = drawnTexts(chart).filter((text) => text.startsWith('Town'));
    assert.include(names, 'Town 59');
    assert.isAtMost(names.length, 10);
  });

  it('histogram: counts every value once, the edges included', async () => {
    const query = select('age', 0, 9, 10, 10, 19, 30, null);
    const chart = await drawChart(query, { type: 'histogram', bins: 3 });
    assert.deepEqual(drawn(chart, 'x', 'y')[0], [
      [5, 2],
      [15, 3],
      [25, 1],
    ]);
    const { rows } = await clickAt(chart, centreOf(chart, 0, 1));
    assert.deepEqual(rows, [{ age: 10 }, { age: 10 }, { age: 19 }]);
  });

  it('heatmap: has a cell for each row, darker for more', async () => {
    const spec = { type: 'heatmap', x: 'quarter', y: 'region', value: 'revenue' };
    const chart = await drawChart(SALES, spec);
    assert.deepEqual(drawn(chart, 'x', 'y')[0].map(String), ['0,0', '1,0', '2,0', '0,1', '2,1']);
    const red = (index) => Number(shapeOf(chart, 0, index).style.fill.match(/\d+/)[0]);
    assert.isAbove(red(0), red(1));
    assert.isAbove(red(1), red(4));
    assert.equal(red(1), red(3));
  });

  it('heatmap: keeps the names below apart when long names stand beside it', async () => {
    const regions = ['North America', 'Latin America', 'South Pacific', 'Middle East'];
    const rows = regions.map((region) => [region, 'Research and development of new lines', 1]);
    const query = select('region, team, n', ...rows);
    const chart = await drawChart(query, { type: 'heatmap' }, 'style="width: 480px"');
    const shapes = echartsOf(chart).getZr().storage.getDisplayList(true);
    const names = shapes.filter(({ style }) => /America|Pacific|East/.test(style.text ?? ''));
    assert.lengthOf(names, 4);
    for (const name of names) {
      const isTilted = name.parent.rotation !== 0;
      assert.isTrue(isTilted || name.getBoundingRect().width <= boxOf(chart, 0, 0).width);
    }
  });

  it('treemap: gives areas in proportion, inside their groups', async () => {
    const chart = await drawChart(SALES, { type: 'treemap', ...BY_REGION });
    assert.deepEqual(drawn(chart, 'value')[0], [150, 60, 30, 20, 10, 90, 60, 30]);
    const area = (index) => boxOf(chart, 0, index).width * boxOf(chart, 0, index).height;
    assert.closeTo(area(6) / area(2), 2, 0.1);
    const { row } = await clickAt(chart, centreOf(chart, 0, 3));
    assert.deepEqual(row, { quarter: 'Q3', region: 'South', revenue: 20 });
  });

  it('funnel: keeps the order of its stages', async () => {
    const query = select('stage, n', ['Seen', 200], ['Asked', 50], ['Won', 80]);
    const chart = await drawChart(query, { type: 'funnel' });
    assert.deepEqual(drawn(chart, 'value'), [[200, 50, 80]]);
    assert.isBelow(boxOf(chart, 0, 1).y, boxOf(chart, 0, 2).y);
    assert.includeMembers(drawnTexts(chart), ['Asked', '50 · 25%']);
  });

  it('gauge: fills its share of the arc', async () => {
    const chart = await drawChart('SELECT 0.75 AS on_time', { type: 'gauge', format: 'percent' });
    const shapes = echartsOf(chart).getZr().storage.getDisplayList(true);
    const { startAngle, endAngle } = shapes.findLast(({ type }) => type === 'sausage').shape;
    assert.closeTo(((endAngle - startAngle) * 180) / Math.PI, 240 * 0.75, 1e-6);
    assert.sameMembers(drawnTexts(chart), ['0%', '100%', '75%', 'On Time']);
  });

  it('waterfall: floats each change on the one before, through zero, and adds a total', async () => {
    const query = select('step, change', ['Sales', 100], ['Costs', -130], ['Grant', 50]);
    const chart = await drawChart(query, { type: 'waterfall' });
    const valueAt = (y) => Math.round(echartsOf(chart).convertFromPixel({ yAxisIndex: 0 }, y)) + 0;
    const spans = [0, 1, 2, 3].map((index) => {
      const { y, height } = boxOf(chart, 1, index);
      return `${valueAt(y + height)} to ${valueAt(y)}`;
    });
    assert.deepEqual(spans, ['0 to 100', '-30 to 100', '-30 to 20', '0 to 20']);
    assert.include(drawnTexts(chart), 'Total');
  });

  it('boxplot: has quartiles, whiskers and outliers for each group', async () => {
    const rows = [...[1, 2, 3, 4, 100].map((n) => ['A', n]), ['B', 10], ['B', 20]];
    const chart = await drawChart(select('team, days', ...rows), { type: 'boxplot' });
    const [boxes, outliers] = drawn(chart, 'y');
    assert.deepEqual(boxes, [
      [1, 2, 3, 4, 4],
      [10, 12.5, 15, 17.5, 20],
    ]);
    assert.deepEqual(outliers, [100]);
  });

  it('candlestick: finds its four prices by name', async () => {
    const query = select(
      'day, close, high, low, open',
      ['2024-03-04', 12, 14, 9, 10],
      ['2024-03-05', 8, 13, 7, 12],
    );
    const chart = await drawChart(query, { type: 'candlestick' });
    assert.deepEqual(drawn(chart, 'x', 'y')[0], [
      [day('2024-03-04'), 10, 12, 9, 14],
      [day('2024-03-05'), 12, 8, 7, 13],
    ]);
    assert.notEqual(shapeOf(chart, 0, 0).style.fill, shapeOf(chart, 0, 1).style.fill);
  });

  it('sankey: joins flows at the nodes that they share', async () => {
    const query = select(
      'from, to, n',
      ['Ad', 'Site', 6],
      ['Mail', 'Site', 2],
      ['Site', 'Sale', 4],
    );
    const chart = await drawChart(query, { type: 'sankey' });
    assert.sameMembers(drawnTexts(chart), ['Ad', 'Mail', 'Site', 'Sale']);
    const width = (index) => shapeOf(chart, 0, index, 'edge').shape.extent;
    assert.closeTo(width(0) / width(1), 3, 1e-6);
    const { row } = await clickAt(chart, centreOf(chart, 0, 2, 'edge'));
    assert.deepEqual(row, { from: 'Site', to: 'Sale', n: 4 });
  });

  it('sankey: draws flows that lead back as two sides', async () => {
    const query = select('was, now, n', ['Free', 'Pro', 5], ['Pro', 'Free', 1], ['Pro', 'Pro', 9]);
    const chart = await drawChart(query, { type: 'sankey' });
    assert.deepEqual(drawnTexts(chart).sort(), ['Free', 'Free', 'Pro', 'Pro']);
  });
});
