import { ScatterChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import {
  cellsOf,
  groupRows,
  namesIn,
  numbersOf,
} from '../../../core/controllers/chart/chart-data.js';
import { extent, GRID, labelStyle, timeAxis, valueAxis, type Options } from '../draw/axes.js';
import { headingOf, labeller, numberFormats, timesOf } from '../draw/formats.js';
import type { Mark, MarkAddress, Plot, Scene } from '../draw/plot.js';
import { seriesColor } from '../draw/theme.js';

export const parts = [ScatterChart, GridComponent];

const MANY_POINTS = 3000;
const MOST_NAMES = 40;
/** The square pixels of plot that each name needs, so that names do not bury the points. */
const AREA_PER_NAME = 5000;

/** What a column adds to a point: a number for each row, and a line of its tooltip. */
function readColumn(scene: Scene, name: string, format?: Scene['spec']['format']) {
  const times = timesOf(scene, name);
  const values = times ?? numbersOf(scene.data, name);
  const formats = numberFormats(scene, name, format);
  const text = times ? labeller(scene, name) : (row: number) => formats.full(values[row]);
  const title = headingOf(name);
  return {
    times,
    values,
    formats,
    title,
    line: (row: number) => ({ name: title, value: text(row) }),
  };
}

/** The rows that get a name: all if there is room, or else the largest bubbles. */
function namedRows({ width, height }: Scene, rows: number[], sizes?: number[]): Set<number> {
  const room = Math.min(MOST_NAMES, (width * height) / AREA_PER_NAME);
  if (rows.length <= room) return new Set(rows);
  return new Set(sizes ? rows.sort((a, b) => sizes[b] - sizes[a]).slice(0, room / 4) : []);
}

export function plot(scene: Scene): Plot {
  const { spec, data, theme, hidden, width, height } = scene;
  const x = readColumn(scene, spec.x!, spec.xFormat);
  const y = readColumn(scene, namesIn(spec.y)[0], spec.format);
  const size = spec.size === undefined ? undefined : readColumn(scene, spec.size);
  const columns = size ? [x, y, size] : [x, y];
  const [groupName, pointName] = [spec.series, spec.label].map((name) =>
    name === undefined ? undefined : labeller(scene, name),
  );

  const isWhole = (row: number) => columns.every(({ values }) => !Number.isNaN(values[row]));
  const members = spec.series ? groupRows(cellsOf(data, spec.series)) : [[...data.rows.keys()]];
  const legend = members.map((rows, index) => ({
    name: groupName?.(rows[0]) ?? y.title,
    color: seriesColor(theme, index),
    // Small bubbles are drawn last, so that large ones do not bury them.
    rows: rows.filter(isWhole).sort((a, b) => (size ? size.values[b] - size.values[a] : 0)),
  }));
  const shown = legend.filter((_, index) => !hidden.has(index));
  const count = legend.reduce((sum, { rows }) => sum + rows.length, 0);

  const largest = extent(size?.values ?? [])[1] || 1;
  const widest = Math.min(width, height) / (count > 50 ? 10 : 6);
  const diameter = ([, , amount]: number[]) => Math.max(3, widest * Math.sqrt(amount / largest));
  const isMany = count > MANY_POINTS;
  const isLabelled = !isMany && Boolean(pointName ?? spec.showValues);
  const candidates = isLabelled ? shown.flatMap(({ rows }) => rows) : [];
  const named = namedRows(scene, candidates, size?.values);
  const nameOf = (row: number) => pointName?.(row) ?? y.formats.short(y.values[row]);
  const toSeries = ({ name, color, rows }: (typeof legend)[number]): Options => ({
    type: 'scatter',
    name,
    color,
    data: isMany
      ? new Float64Array(rows.length * 2).map((_, at) => columns[at % 2].values[rows[at >> 1]])
      : rows.map((row) => columns.map(({ values }) => values[row])),
    dimensions: size ? ['x', 'y', 'size'] : ['x', 'y'],
    symbolSize: size ? diameter : isMany ? 3 : count > 300 ? 6 : 9,
    large: isMany,
    largeThreshold: 0,
    progressive: 0,
    itemStyle: {
      opacity: isMany ? 0.5 : 0.72,
      borderColor: theme.surface,
      borderWidth: isMany ? 0 : 0.75,
    },
    label: {
      ...labelStyle(scene, theme.text),
      show: named.size > 0,
      position: 'top',
      opacity: 1,
      textBorderColor: theme.surface,
      textBorderWidth: 2.5,
      width: 120,
      overflow: 'truncate',
      ellipsis: '…',
      formatter: ({ dataIndex }: MarkAddress) =>
        named.has(rows[dataIndex]) ? nameOf(rows[dataIndex]) : '',
    },
    labelLayout: { hideOverlap: true },
  });

  const mark = ({ seriesIndex, dataIndex }: MarkAddress): Mark => {
    const row = shown[seriesIndex].rows[dataIndex];
    const title = [pointName?.(row), groupName?.(row)].filter(Boolean).join(' · ');
    return { title, lines: columns.map(({ line }) => line(row)), rows: [row] };
  };

  // Bubbles need a margin, which must not give an axis of prices a negative end.
  const margin = ({ values }: typeof x): Options => {
    const [low, high] = extent(values);
    return size ? { boundaryGap: [low >= 0 && low < (high - low) * 0.08 ? 0 : '8%', '12%'] } : {};
  };
  const xTitle = spec.xTitle ?? x.title;
  const sortedTimes = x.times?.filter((time) => !Number.isNaN(time)).sort((a, b) => a - b);
  const xAxis = sortedTimes
    ? timeAxis(scene, sortedTimes, spec.xTitle)
    : valueAxis(scene, { ...x, title: xTitle, isHorizontal: true, fitsData: true });
  const yAxis = valueAxis(scene, {
    ...y,
    title: spec.yTitle ?? y.title,
    fitsData: true,
    isMain: true,
  });
  return {
    option: {
      grid: { ...GRID, top: pointName ? 24 : GRID.top },
      xAxis: { ...xAxis, ...margin(x) },
      yAxis: { ...yAxis, ...margin(y) },
      series: shown.map(toSeries),
    },
    mark,
    counts: shown.map(({ rows }) => rows.length),
    legend,
    skipped: data.rows.length - count,
  };
}
