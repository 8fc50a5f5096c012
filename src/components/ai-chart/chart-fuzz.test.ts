import { assert } from 'chai';
import fc from 'fast-check';
import { mount } from '../../../test/support/dom.js';
import { CHART_TYPES } from '../../core/controllers/chart/spec.js';
import { binEdges } from './draw/statistics.js';
import { timeTicks } from './draw/time-ticks.js';
import { database, drawnTexts, part, select } from './chart.fixture.js';

const number = fc.constantFrom(null, 0, 0, 1, 2.5, 7, 1e-9, 1e15, -3);
const label = fc.oneof(
  fc.constant(['', null, 'a', '-', '__proto__', 'x'.repeat(300)]),
  fc.constant([null, '2024-01', '2024-02', '1999-12']),
  fc.constant(['2024-02-29', '0001-01-01', '9999-12-31', '2024-03-01 10:00:01']),
  fc.constant([1, 2, 2020, null]),
);
const rows = label.chain((labels) =>
  fc.uniqueArray(fc.tuple(fc.constantFrom(...labels), fc.constantFrom('p', null), number, number), {
    minLength: 1,
    maxLength: 5,
    selector: ([first]) => first,
  }),
);
const options = fc.constantFrom({}, {}, { showValues: true }, { stack: 'percent' }, { min: 2 });

describe('awkward results', () => {
  for (const type of CHART_TYPES) {
    it(`are drawn as a ${type} chart, or refused with advice`, async () => {
      const chart = mount('<ai-chart></ai-chart>');
      chart.database = database;
      // In the background nothing is animated, which keeps this quick.
      Object.defineProperty(document, 'hidden', { value: true, configurable: true });
      let drawings = 0;
      const property = fc.asyncProperty(rows, options, async (cells, extra) => {
        const values = select('k, g, a, b', ...(type === 'gauge' ? cells.slice(0, 1) : cells));
        const query = `SELECT k, g, abs(a) AS a, abs(b) AS b, abs(a) AS c, b AS d FROM (${values})`;
        chart.restoreState({ query, spec: { type, ...extra } });
        await chart.whenIdle();
        if (chart.error) return void assert.isTrue(chart.error.valueFree, chart.error.stack);
        drawings++;
        assert.notMatch(drawnTexts(chart).join(' '), /NaN|undefined|∞|Invalid/);
        part(chart, 'plot').dispatchEvent(new KeyboardEvent('keydown', { key: 'End' }));
        assert.notMatch(part(chart, 'tooltip').textContent, /NaN|undefined|∞|Invalid/);
      });
      await fc.assert(property, { seed: 8, numRuns: 12 }).finally(() => delete document.hidden);
      assert.isAbove(drawings, 0);
    });
  }

  it('get bins that ascend and cover every value', () => {
    const value = fc.integer({ min: -1e9, max: 1e9 }).map((whole) => whole / 1000);
    const property = fc.property(fc.array(value, { minLength: 1 }), (values) => {
      const edges = binEdges(values);
      assert.isTrue(edges.slice(1).every((edge, index) => edge > edges[index]));
      assert.isTrue(values.every((one) => one >= edges[0] && one <= edges.at(-1)));
    });
    fc.assert(property, { seed: 8 });
  });

  it('get time ticks that lie within their range', () => {
    const times = fc.array(fc.integer({ min: -3e12, max: 3e12 }), { minLength: 1, maxLength: 60 });
    const property = fc.property(times, (list) => {
      const sorted = list.sort((a, b) => a - b);
      const { values } = timeTicks(sorted, 80, 'en');
      assert.isTrue(values.length > 0 && values.length < 20);
      assert.isTrue(values.every((time) => time >= sorted[0] && time <= sorted.at(-1)));
    });
    fc.assert(property, { seed: 8 });
  });
});
