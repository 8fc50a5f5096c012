// What column, bar, line, area and combo charts share.
import { namesIn } from '../../../core/controllers/chart/chart-data.js';
import { isStacked } from '../../../core/controllers/chart/check-chart.js';
import {
  axisPointer,
  extent,
  GRID,
  heightFor,
  labelStyle,
  valueAxis,
  type Options,
} from './axes.js';
import { headingOf, numberFormats, percentFormat } from './formats.js';
import { nearestIndex } from './pivot.js';
import type { AxisHit, Mark, MarkAddress, Plot, Scene } from './plot.js';
import { contrasting } from './theme.js';
import { countSkipped, makeTracks, stackTracks, type Track } from './tracks.js';
import { layOutX, type XLayout } from './x-layout.js';

/** Past this many points, a value beside each would be unreadable and slow. */
const MOST_LABELS = 400;
/** Past this many points in a track, they go to ECharts as one typed array. */
const MANY_POINTS = 5000;

export interface SeriesStyle {
  hasBars: boolean;
  /** The options that make a track bars, a line or an area. */
  series(track: Track, scene: Scene): Options;
}

function valueLabels(scene: Scene, track: Track, isInside: boolean): Options {
  const { spec, theme } = scene;
  const isShare = spec.stack === 'percent' && !track.isSecondary;
  const format = isShare ? percentFormat(scene) : track.formats.short;
  const smallest = isInside ? extent(track.tops.map(Math.abs))[1] * 0.05 : 0;
  const formatter = ({ dataIndex }: MarkAddress): string =>
    Math.abs(track.sizes[dataIndex]) >= smallest ? format(track.sizes[dataIndex]) : '';
  const outside = spec.type === 'bar' ? 'right' : 'top';
  return {
    label: {
      show: true,
      position: isInside ? 'inside' : outside,
      formatter,
      ...labelStyle(scene, isInside ? contrasting(track.color) : theme.text),
    },
    labelLayout: { hideOverlap: true },
  };
}

function toSeries(scene: Scene, style: SeriesStyle, layout: XLayout, track: Track): Options {
  const { spec, data } = scene;
  const stacks = isStacked(spec) && !track.isSecondary;
  // An area that lacks a row has no height there. A hole would tear the areas above it.
  const gap = stacks && spec.type === 'area' ? 0 : NaN;
  const size = (index: number) => (Number.isNaN(track.sizes[index]) ? gap : track.sizes[index]);
  const place = (index: number) => layout.places[track.slots[index]];
  const points =
    track.sizes.length > MANY_POINTS && layout.axis.type !== 'category'
      ? new Float64Array(track.sizes.length * 2).map((_, at) => (at % 2 ? size : place)(at >> 1))
      : track.sizes.map((_, at) =>
          spec.type === 'bar' ? [size(at), place(at)] : [place(at), size(at)],
        );
  const isLabelled = spec.showValues && data.rows.length <= MOST_LABELS;
  return {
    id: `track-${track.index}`,
    name: track.name,
    color: track.color,
    dimensions: ['x', 'y'],
    data: points,
    stack: stacks ? 'total' : undefined,
    yAxisIndex: track.isSecondary ? 1 : 0,
    ...(isLabelled && valueLabels(scene, track, stacks && style.hasBars)),
    ...style.series(track, scene),
  };
}

function valueAxes(scene: Scene, style: SeriesStyle, shown: Track[]): Options[] {
  const { spec } = scene;
  const axis = (isSecondary: boolean): Options => {
    const columns = namesIn(isSecondary ? spec.y2 : spec.y);
    const isShare = spec.stack === 'percent' && !isSecondary;
    const format = isSecondary ? spec.y2Format : spec.format;
    const tracks = shown.filter((track) => track.isSecondary === isSecondary);
    const values = ([] as number[]).concat(...tracks.map(({ tops }) => tops));
    const [low, high] = extent(values);
    const title = isSecondary ? spec.y2Title : spec.yTitle;
    const options = valueAxis(scene, {
      title: title ?? (columns.length === 1 ? headingOf(columns[0]) : undefined),
      formats: numberFormats(scene, columns[0], isShare ? 'percent' : format),
      values,
      isHorizontal: spec.type === 'bar',
      // A line far from zero would be flat, but one near it should not be made to look steep.
      fitsData: spec.type === 'line' && !isStacked(spec) && (low > high / 2 || high < low / 2),
      isMain: !isSecondary,
    });
    // Bars on a log scale start at 1, from where smaller values would hang down.
    if (options.type === 'log' && style.hasBars && low > 0) {
      options.startValue = spec.min ?? Math.min(1, 10 ** (Math.ceil(Math.log10(low)) - 1));
    }
    if (isSecondary) return { ...options, alignTicks: style.hasBars, splitLine: { show: false } };
    return isShare ? { ...options, min: 0, max: 1, interval: 0.25 } : options;
  };
  return spec.y2 ? [axis(false), axis(true)] : [axis(false)];
}

export function seriesPlot(scene: Scene, style: SeriesStyle): Plot {
  const { spec, hidden } = scene;
  const isBar = spec.type === 'bar';
  const layout = layOutX(scene, { hasBars: style.hasBars, isStacked: isStacked(spec) });
  const tracks = makeTracks(scene, layout.groups);
  const shown = tracks.filter(({ index }) => !hidden.has(index));
  const primary = shown.filter(({ isSecondary }) => !isSecondary);
  if (isStacked(spec)) stackTracks(primary, spec.stack === 'percent');

  const percent = percentFormat(scene);
  const mark = ({ seriesIndex, dataIndex }: MarkAddress): Mark | undefined => {
    const { name, color, rows, values, sizes, formats } = shown[seriesIndex];
    if (Number.isNaN(values[dataIndex])) return undefined;
    const share = sizes === values ? '' : ` (${percent(sizes[dataIndex])})`;
    const lines = [{ name, color, value: formats.full(values[dataIndex]) + share }];
    return { title: layout.label(rows[dataIndex]), lines, rows: [rows[dataIndex]] };
  };

  const nearest = (point: number[]): AxisHit[] => {
    const slot = nearestIndex(layout.places, point[isBar ? 1 : 0]);
    return shown.flatMap(({ slots, tops, isSecondary }, seriesIndex): AxisHit[] => {
      const dataIndex = nearestIndex(slots, slot);
      if (slots[dataIndex] !== slot) return [];
      if (style.hasBars && !isSecondary) return [{ seriesIndex, dataIndex }];
      const isBand = spec.type === 'area';
      return [{ seriesIndex, dataIndex, isBand, point: [layout.places[slot], tops[dataIndex]] }];
    });
  };

  const pointer = axisPointer(scene, style.hasBars ? 'shadow' : 'line');
  const along = { ...layout.axis, axisPointer: { ...pointer, triggerEmphasis: !style.hasBars } };
  const minHeight = isBar ? heightFor(scene, layout.places.length) : 0;
  const across = valueAxes(scene, style, shown);
  // Where the bars scroll, a scale at their foot would be out of sight.
  if (minHeight > scene.height) across[0].position = 'top';
  return {
    option: {
      grid: GRID,
      xAxis: isBar ? across : along,
      yAxis: isBar ? along : across,
      series: shown.map((track) => toSeries(scene, style, layout, track)),
    },
    mark,
    nearest,
    counts: shown.map(({ values }) => values.length),
    legend: tracks,
    skipped: countSkipped(scene, tracks),
    minHeight,
  };
}
