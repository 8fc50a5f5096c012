import { LineChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { isStacked } from '../../../core/controllers/chart/check-chart.js';
import type { Options } from '../draw/axes.js';
import type { MarkAddress, Plot, Scene } from '../draw/plot.js';
import { seriesPlot } from '../draw/series-plot.js';
import type { Track } from '../draw/tracks.js';

export const parts = [LineChart, GridComponent];

const MOST_DOTS = 2000;

export function lineSeries({ values, index }: Track, { spec, theme, width }: Scene): Options {
  const isArea = spec.type === 'area';
  const spacing = width / values.length;
  const isGap = (at: number) => Number.isNaN(values[at] ?? NaN);
  // With a gap on each side there is no line to draw, so only a dot can show the value.
  const isAlone = (at: number) => !isGap(at) && isGap(at - 1) && isGap(at + 1);
  const hasDots = (spec.showValues && values.length <= MOST_DOTS) || (spacing > 22 && !isArea);
  const hasLoneDots = values.length <= MOST_DOTS && values.some((_, at) => isAlone(at));
  const loneDot = (_: unknown, { dataIndex }: MarkAddress) => (isAlone(dataIndex) ? 6 : 0);
  return {
    type: 'line',
    symbol: 'circle',
    symbolSize: hasLoneDots && !hasDots ? loneDot : 6,
    showSymbol: hasDots || hasLoneDots,
    showAllSymbol: true,
    // Draws the lowest and highest value under each pixel, so no spike is lost.
    sampling: spacing < 0.25 ? 'minmax' : undefined,
    lineStyle: {
      width: spacing < 1 ? 1 : isArea ? 1.5 : 2.25,
      join: 'round',
      type: index >= theme.palette.length && !isArea ? 'dashed' : 'solid',
    },
    areaStyle: isArea ? { opacity: isStacked(spec) ? 0.72 : 0.18 } : undefined,
    emphasis: { lineStyle: { width: spacing < 1 ? 1 : 2.25 }, scale: 1.5 },
  };
}

export function plot(scene: Scene): Plot {
  return seriesPlot(scene, { hasBars: false, series: lineSeries });
}
