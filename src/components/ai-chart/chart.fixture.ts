import { sendMouse } from '@web/test-runner-commands';
import { assert } from 'chai';
import { getInstanceByDom } from 'echarts/core';
import { mount, nextEvent } from '../../../test/support/dom.js';
import { SqlDatabase } from '../../worker/sql-database.js';
import { unshield } from './draw/shield.js';
import './index.js';

export { select } from '../../core/controllers/chart/select.fixture.js';

export const database = new SqlDatabase();

/** A chart that has finished with `query` and `spec`, whether or not it could draw them. */
export async function tryChart(query, spec, attributes = '') {
  const chart = mount(`<ai-chart ${attributes}></ai-chart>`);
  chart.database = database;
  chart.restoreState({ query, spec });
  await chart.whenIdle();
  return chart;
}

export async function drawChart(query, spec, attributes = '') {
  const chart = await tryChart(query, spec, attributes);
  assert.isNull(chart.error, chart.error?.stack);
  return chart;
}

export const part = (view, name) => view.shadowRoot.querySelector(`[part~="${name}"]`);
export const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim();
export const echartsOf = (chart) => getInstanceByDom(chart.shadowRoot.querySelector('.canvas'));

const seriesOf = (chart) => echartsOf(chart).getModel().getSeries();

/** What ECharts holds for each series once it has parsed, stacked and sampled it. NaN is null. */
export function drawn(chart, ...dimensions) {
  return seriesOf(chart).map((series) => {
    const data = series.getData();
    const names = dimensions.flatMap((name) =>
      name === 'top'
        ? data.getCalculationInfo('stackResultDimension')
        : data.mapDimensionsAll(name).filter((own) => !own.startsWith('__')),
    );
    return Array.from({ length: data.count() }, (_, index) => {
      const values = names.map((name) => data.get(name, index));
      const plain = values.map((value) => (Number.isNaN(value) ? null : value));
      return plain.length === 1 ? plain[0] : plain;
    });
  });
}

export const drawnTypes = (chart) => seriesOf(chart).map(({ subType }) => subType);

/** Every piece of text on the canvas. */
export function drawnTexts(chart) {
  const shapes = echartsOf(chart).getZr().storage.getDisplayList(true);
  return shapes.filter(({ type }) => type === 'tspan').map(({ style }) => unshield(style.text));
}

/** The shape that stands for one datum. */
export function shapeOf(chart, seriesIndex, dataIndex, dataType) {
  return seriesOf(chart)[seriesIndex].getData(dataType).getItemGraphicEl(dataIndex);
}

/** The box of a datum's shape, in the canvas's pixels. */
export function boxOf(chart, ...address) {
  const shape = shapeOf(chart, ...address);
  const box = shape.getBoundingRect().clone();
  box.applyTransform(shape.getComputedTransform());
  return box;
}

export function centreOf(chart, ...address) {
  const { x, y, width, height } = boxOf(chart, ...address);
  return [x + width / 2, y + height / 2];
}

export function pointAt(chart, [x, y], type = 'move') {
  const { left, top } = echartsOf(chart).getDom().getBoundingClientRect();
  return sendMouse({ type, position: [Math.round(left + x), Math.round(top + y)] });
}

/** Clicks with the real mouse, and returns the detail of the event that follows. */
export async function clickAt(chart, point, target = chart) {
  const clicked = nextEvent(target, 'ai-mark-click');
  await pointAt(chart, point, 'click');
  return (await clicked).detail;
}
