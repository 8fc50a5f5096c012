// Plain JSON Schema, without references or null types, so that every model vendor accepts it.
import type { JSONSchema } from '../../llm/provider.js';
import { CHART_TYPES } from './spec.js';

const text = { type: 'string' };
const number = { type: 'number' };
const texts = { type: 'array', items: text };
const columns = { anyOf: [text, texts] };
const oneOf = (...names: string[]) => ({ ...text, enum: names });
const whole = (minimum: number, maximum: number) => ({ type: 'integer', minimum, maximum });
const format = oneOf('number', 'percent', 'currency', 'compact');

/** Each key of a `ChartSpec`. Restored state is checked against the same table. */
export const SPEC_PROPERTIES: Record<string, JSONSchema> = {
  type: oneOf(...CHART_TYPES),
  title: text,
  x: text,
  y: columns,
  y2: columns,
  series: text,
  size: text,
  label: text,
  value: text,
  source: text,
  target: text,
  open: text,
  high: text,
  low: text,
  close: text,
  stack: oneOf('none', 'stacked', 'percent'),
  xTitle: text,
  yTitle: text,
  y2Title: text,
  min: number,
  max: number,
  scale: oneOf('linear', 'log'),
  bins: whole(1, 200),
  showValues: { type: 'boolean' },
  format,
  xFormat: format,
  y2Format: format,
  currency: text,
  decimals: whole(0, 10),
};

const spec = {
  type: 'object',
  description: `Roles name result columns. By type:
column, bar (horizontal), line, area: x (category or date), y (numbers; one or several), series? (splits y), stack?
combo: the same, and y2 (a line on a second axis)
pie, donut, funnel, waterfall (y = change; adds its own total): x, y
treemap: x, y, series? (parent)
scatter: x, y, series?, label?; bubble: also size
histogram: x (raw numbers), bins?
boxplot: y (raw numbers), x? (group)
heatmap: x, y (both categories), value
gauge: value (one row), min?, max?
candlestick: x, open, high, low, close
sankey: source, target, value
Keys merge into the current spec, and clear lists keys to drop. With a new type, send the title and formats again.
To stack a line chart, make it an area.
Format percent shows 0.25 as 25%; currency needs an ISO code in currency.`,
  properties: { ...SPEC_PROPERTIES, clear: texts },
};

/** The arguments of `update_chart`, apart from `chartId`. */
export const CHART_PROPERTIES: Record<string, JSONSchema> = { query: text, spec };

export const TILE_PROPERTIES: Record<string, JSONSchema> = {
  id: text,
  kind: oneOf('chart', 'grid', 'figure'),
  title: text,
  query: text,
  spec,
  width: whole(2, 12),
  height: whole(1, 8),
};

/** The arguments of `update_dashboard`, apart from `dashboardId`. */
export const DASHBOARD_PROPERTIES: Record<string, JSONSchema> = {
  tiles: { type: 'array', items: { type: 'object', properties: TILE_PROPERTIES } },
  remove: texts,
  order: texts,
};
