import { BarChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { numbersOf } from '../../../core/controllers/chart/chart-data.js';
import { GRID, labelStyle, rangeAxis, valueAxis, type Options } from '../draw/axes.js';
import { headingOf, numberFormats } from '../draw/formats.js';
import { nearestIndex } from '../draw/pivot.js';
import type { Mark, MarkAddress, Plot, Scene } from '../draw/plot.js';
import { binEdges } from '../draw/statistics.js';

export const parts = [BarChart, GridComponent];

export function plot(scene: Scene): Plot {
  const { spec, data, theme, strings, width } = scene;
  const values = numbersOf(data, spec.x!);
  const present = values.filter((value) => !Number.isNaN(value));
  const edges = binEdges(present, spec.bins);

  // A bin holds its lower edge but not its upper one, except that the last holds both.
  const bins = edges.slice(1).map((): number[] => []);
  values.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    const edge = nearestIndex(edges, value);
    const bin = value < edges[edge] ? edge - 1 : edge;
    bins[Math.max(0, Math.min(bin, bins.length - 1))].push(row);
  });

  const formats = numberFormats(scene, spec.x!, spec.xFormat ?? spec.format);
  const counts = numberFormats({ ...scene, spec: { type: spec.type } }, '', undefined);
  const [color] = theme.palette;
  const mark = ({ dataIndex }: MarkAddress): Mark | undefined => {
    const rows = bins[dataIndex];
    const title = `${formats.full(edges[dataIndex])} – ${formats.full(edges[dataIndex + 1])}`;
    const lines = [{ name: strings.count, value: counts.full(rows.length), color }];
    return rows.length > 0 ? { title, lines, rows } : undefined;
  };

  const xAxis = rangeAxis(scene, {
    title: spec.xTitle ?? headingOf(spec.x!),
    formats,
    values: edges,
  });
  const every = Math.ceil(edges.length / Math.max(width / 70, 2));
  const axisLabel = {
    ...(xAxis.axisLabel as Options),
    customValues: edges.filter((_, index) => index % every === 0),
    showMinLabel: true,
    showMaxLabel: true,
    ...(spec.bins && { formatter: formats.short }),
  };
  const heights = bins.map((rows) => rows.length);
  const title = spec.yTitle ?? strings.count;
  const series = {
    type: 'bar',
    color,
    barCategoryGap: '4%',
    itemStyle: { borderRadius: [2, 2, 0, 0] },
    data: heights.map((count, bin) => [(edges[bin] + edges[bin + 1]) / 2, count]),
    label: { ...labelStyle(scene, theme.text), show: spec.showValues, position: 'top' },
    labelLayout: { hideOverlap: true },
  };
  return {
    option: {
      grid: GRID,
      xAxis: { ...xAxis, axisLabel, containShape: false },
      yAxis: valueAxis(scene, { title, formats: counts, values: heights, isMain: true }),
      series: [series],
    },
    mark,
    counts: [bins.length],
    skipped: values.length - present.length,
  };
}
