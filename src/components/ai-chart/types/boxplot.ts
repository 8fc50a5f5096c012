import { BoxplotChart, ScatterChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import {
  cellsOf,
  groupRows,
  namesIn,
  numbersOf,
} from '../../../core/controllers/chart/chart-data.js';
import { categoryAxis, GRID, valueAxis } from '../draw/axes.js';
import { headingOf, labeller, numberFormats } from '../draw/formats.js';
import type { Mark, MarkAddress, Plot, Scene } from '../draw/plot.js';
import { quantile } from '../draw/statistics.js';
import { mix } from '../draw/theme.js';

export const parts = [BoxplotChart, ScatterChart, GridComponent];

/** Whiskers reach the last value within one and a half boxes of the box. The rest are outliers. */
function summarise(rows: number[], values: readonly number[]) {
  const sorted = Float64Array.from(rows, (row) => values[row]).sort();
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => quantile(sorted, share));
  const reach = (upper - lower) * 1.5;
  const isNear = (value: number) => value >= lower - reach && value <= upper + reach;
  return {
    box: [sorted.find(isNear) ?? NaN, lower, median, upper, sorted.findLast(isNear) ?? NaN],
    outliers: rows.filter((row) => !isNear(values[row])),
  };
}

export function plot(scene: Scene): Plot {
  const { spec, data, theme, strings, locale } = scene;
  const [column] = namesIn(spec.y);
  const values = numbersOf(data, column);
  const formats = numberFormats(scene, column, spec.format);
  const label = spec.x === undefined ? () => headingOf(column) : labeller(scene, spec.x);
  const members = spec.x ? groupRows(cellsOf(data, spec.x)) : [[...data.rows.keys()]];
  const groups = members.map((all) => {
    const rows = all.filter((row) => !Number.isNaN(values[row]));
    return { name: label(all[0]), rows, ...summarise(rows, values) };
  });
  const outliers = groups.flatMap((group, place) => group.outliers.map((row) => ({ row, place })));

  const mark = ({ seriesIndex, dataIndex }: MarkAddress): Mark | undefined => {
    if (seriesIndex === 1) {
      const { row, place } = outliers[dataIndex];
      const lines = [{ name: headingOf(column), value: formats.full(values[row]) }];
      return { title: groups[place].name, lines, rows: [row] };
    }
    const { name: title, rows, box } = groups[dataIndex];
    const { lowerWhisker, lowerQuartile, median, upperQuartile, upperWhisker } = strings;
    const lines = [lowerWhisker, lowerQuartile, median, upperQuartile, upperWhisker]
      .map((name, index) => ({ name, value: formats.full(box[index]) }))
      .reverse();
    lines.push({ name: strings.count, value: rows.length.toLocaleString(locale) });
    return rows.length > 0 ? { title, lines, rows } : undefined;
  };

  const [color] = theme.palette;
  const boxes = {
    type: 'boxplot',
    boxWidth: [6, 56],
    itemStyle: { color: mix(theme.surface, color, 0.22), borderColor: color, borderWidth: 1.5 },
    emphasis: { itemStyle: { shadowBlur: 0, shadowOffsetX: 0, shadowOffsetY: 0 } },
    data: groups.map(({ box }) => box),
  };
  const dots = {
    type: 'scatter',
    color,
    symbolSize: 5,
    large: true,
    progressive: 0,
    itemStyle: { opacity: 0.6 },
    data: outliers.map(({ row, place }) => [place, values[row]]),
  };
  const title = spec.yTitle ?? headingOf(column);
  const names = groups.map(({ name }) => name);
  return {
    option: {
      grid: GRID,
      xAxis: categoryAxis(scene, names, { title: spec.xTitle }),
      yAxis: valueAxis(scene, { title, formats, values, fitsData: true, isMain: true }),
      series: [boxes, dots],
    },
    mark,
    counts: [groups.length, outliers.length],
    skipped: values.filter(Number.isNaN).length,
  };
}
