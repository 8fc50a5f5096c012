import { BarChart, LineChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { namesIn } from '../../../core/controllers/chart/chart-data.js';
import { categoryAxis, GRID, labelStyle, valueAxis } from '../draw/axes.js';
import { headingOf } from '../draw/formats.js';
import { readParts } from '../draw/parts.js';
import type { Mark, MarkAddress, Plot, Scene } from '../draw/plot.js';

export const parts = [BarChart, LineChart, GridComponent];

export function plot(scene: Scene): Plot {
  const { spec, theme, strings } = scene;
  const { parts: steps, formats, markOf, skipped } = readParts(scene);
  let total = 0;
  const ends = steps.map(({ value }) => (total += value));
  const bars = [
    ...steps.map(({ name, value }, index) => ({
      name,
      value,
      start: ends[index - 1] ?? 0,
      color: theme.palette[value < 0 ? 5 : 2],
    })),
    { name: strings.total, value: total, start: 0, color: theme.palette[0] },
  ];

  const mark = ({ dataIndex }: MarkAddress): Mark => {
    const { name, color } = bars[dataIndex];
    if (dataIndex === steps.length) return markOf(name, steps, 0, color);
    const step = markOf(name, [steps[dataIndex]], 0, color);
    step.lines.push({ name: strings.runningTotal, value: formats.full(ends[dataIndex]) });
    return step;
  };

  // Each bar stands on an invisible one that reaches to where the step before it ended.
  const floating = { type: 'bar', stack: 'steps', stackStrategy: 'all', barMaxWidth: 64 };
  const plinths = {
    ...floating,
    silent: true,
    color: 'transparent',
    data: bars.map(({ start }) => start),
  };
  const visible = {
    ...floating,
    label: {
      ...labelStyle(scene, theme.text),
      show: spec.showValues ?? true,
      position: 'top',
      formatter: ({ dataIndex }: MarkAddress) => formats.short(bars[dataIndex].value),
    },
    labelLayout: { hideOverlap: true },
    data: bars.map(({ value, color }) => ({ value, itemStyle: { color, borderRadius: 2 } })),
  };
  const connectors = {
    type: 'line',
    step: 'end',
    silent: true,
    symbol: 'none',
    z: 1,
    lineStyle: { color: theme.muted, width: 1, opacity: 0.6 },
    data: [...ends, total],
  };
  const title = spec.yTitle ?? headingOf(namesIn(spec.y)[0]);
  const names = bars.map(({ name }) => name);
  return {
    option: {
      grid: { ...GRID, top: 22 },
      xAxis: categoryAxis(scene, names, { title: spec.xTitle }),
      yAxis: valueAxis(scene, { title, formats, values: ends, isMain: true }),
      series: [plinths, visible, connectors],
    },
    mark,
    counts: [0, steps.length > 0 ? bars.length : 0],
    skipped,
  };
}
