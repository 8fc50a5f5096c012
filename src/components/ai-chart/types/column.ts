import { BarChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { isStacked } from '../../../core/controllers/chart/check-chart.js';
import type { Options } from '../draw/axes.js';
import type { Plot, Scene } from '../draw/plot.js';
import { seriesPlot } from '../draw/series-plot.js';
import type { Track } from '../draw/tracks.js';

export const parts = [BarChart, GridComponent];

export function barSeries({ values }: Track, { spec, theme, width }: Scene): Options {
  const isBar = spec.type === 'bar';
  const rounded = isBar ? [0, 3, 3, 0] : [3, 3, 0, 0];
  const seam = { borderColor: theme.surface, borderWidth: width / values.length > 12 ? 0.5 : 0 };
  const isRounded = !values.some((value) => value < 0);
  return {
    type: 'bar',
    barMaxWidth: isBar ? 32 : 64,
    barMinWidth: 1,
    barGap: '8%',
    barCategoryGap: '28%',
    progressive: 0,
    itemStyle: isStacked(spec) ? seam : { borderRadius: isRounded ? rounded : 0 },
  };
}

export function plot(scene: Scene): Plot {
  return seriesPlot(scene, { hasBars: true, series: barSeries });
}
