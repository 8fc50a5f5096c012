import { HeatmapChart } from 'echarts/charts';
import { GridComponent, VisualMapContinuousComponent } from 'echarts/components';
import {
  cellsOf,
  groupRows,
  hasNumberType,
  namesIn,
  numbersOf,
} from '../../../core/controllers/chart/chart-data.js';
import { besideLabels, categoryAxis, extent, GRID, heightFor, labelStyle } from '../draw/axes.js';
import { headingOf, labeller, numberFormats, timesOf } from '../draw/formats.js';
import type { Mark, MarkAddress, Plot, Scene } from '../draw/plot.js';
import { contrasting, mix } from '../draw/theme.js';

export const parts = [HeatmapChart, GridComponent, VisualMapContinuousComponent];

/** The labels along one side, and the place of each row among them. */
function side(scene: Scene, name: string): { labels: string[]; placeOf: number[] } {
  const { data } = scene;
  const groups = groupRows(cellsOf(data, name));
  // Where cells are missing, the order first seen would shuffle hours or months.
  const isNumeric = hasNumberType(data.columns.find((column) => column.name === name)!);
  const scale = isNumeric ? numbersOf(data, name) : timesOf(scene, name);
  if (scale) groups.sort(([a], [b]) => scale[a] - scale[b] || 0);
  const placeOf: number[] = [];
  groups.forEach((rows, place) => rows.forEach((row) => (placeOf[row] = place)));
  const label = labeller(scene, name);
  return { labels: groups.map(([row]) => label(row)), placeOf };
}

export function plot(scene: Scene): Plot {
  const { spec, data, theme, width, height } = scene;
  const [x, y] = [side(scene, spec.x!), side(scene, namesIn(spec.y)[0])];
  const values = numbersOf(data, spec.value!);
  const rows = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
  const formats = numberFormats(scene, spec.value!, spec.format);

  // Values on both sides of zero get a colour for each side, with zero in the middle.
  const [low, high] = extent(values);
  const reach = low < 0 && high > 0 ? Math.max(-low, high) : 0;
  const [min, max] = [spec.min ?? (-reach || low), spec.max ?? (reach || high)];
  const faint = mix(theme.surface, theme.palette[0], 0.09);
  const strong = mix(theme.palette[0], theme.text, 0.2);
  const colorOf = (value: number): string => {
    const share = Math.max(0, Math.min((value - min) / (max - min || 1), 1));
    if (!reach) return mix(faint, strong, share);
    return mix(faint, share < 0.5 ? theme.palette[5] : strong, Math.abs(share * 2 - 1));
  };

  const mark = ({ dataIndex }: MarkAddress): Mark => {
    const row = rows[dataIndex];
    const title = `${y.labels[y.placeOf[row]]} · ${x.labels[x.placeOf[row]]}`;
    const line = { name: headingOf(spec.value!), value: formats.full(values[row]) };
    return { title, lines: [{ ...line, color: colorOf(values[row]) }], rows: [row] };
  };

  const cellWidth = (width - 100) / x.labels.length;
  const hasRoom = cellWidth > theme.fontSize * 4 && (height - 80) / y.labels.length > 20;
  const series = {
    type: 'heatmap',
    progressive: 0,
    itemStyle:
      cellWidth > 10 ? { borderColor: theme.surface, borderWidth: 2, borderRadius: 3 } : {},
    emphasis: { itemStyle: { borderColor: theme.text, borderWidth: 1 } },
    label: {
      ...labelStyle(scene),
      show: spec.showValues ?? hasRoom,
      formatter: ({ dataIndex }: MarkAddress) => formats.short(values[rows[dataIndex]]),
    },
    data: rows.map((row) => ({
      value: [x.placeOf[row], y.placeOf[row], values[row]],
      itemStyle: { color: colorOf(values[row]) },
      label: { color: contrasting(colorOf(values[row])) },
    })),
  };
  const noLine = { axisLine: { show: false } };
  return {
    option: {
      grid: { ...GRID, top: 4, bottom: 34 },
      xAxis: {
        ...categoryAxis(besideLabels(scene, y.labels), x.labels, { title: spec.xTitle }),
        ...noLine,
      },
      yAxis: {
        ...categoryAxis(scene, y.labels, { title: spec.yTitle, isUpright: true }),
        ...noLine,
      },
      visualMap: {
        min,
        max: Math.max(max, min + Number.EPSILON),
        orient: 'horizontal',
        left: 'center',
        bottom: 0,
        padding: 4,
        itemWidth: 9,
        itemHeight: Math.min(160, width / 3),
        hoverLink: false,
        text: [formats.short(max), formats.short(min)],
        textStyle: labelStyle(scene),
        inRange: { color: [min, (min + max) / 2, max].map(colorOf) },
      },
      series: [series],
    },
    mark,
    counts: [rows.length],
    skipped: values.length - rows.length,
    minHeight: heightFor(scene, y.labels.length + 2),
  };
}
