import type { ChartType } from '../../../core/controllers/chart/spec.js';
import type { ChartTypeModule } from '../draw/plot.js';

/** Each type loads on first use, and brings only the parts of ECharts that it draws with. */
export const TYPE_MODULES: Record<ChartType, () => Promise<ChartTypeModule>> = {
  column: () => import('./column.js'),
  bar: () => import('./column.js'),
  line: () => import('./line.js'),
  area: () => import('./line.js'),
  combo: () => import('./combo.js'),
  pie: () => import('./pie.js'),
  donut: () => import('./pie.js'),
  scatter: () => import('./scatter.js'),
  bubble: () => import('./scatter.js'),
  histogram: () => import('./histogram.js'),
  heatmap: () => import('./heatmap.js'),
  treemap: () => import('./treemap.js'),
  funnel: () => import('./funnel.js'),
  gauge: () => import('./gauge.js'),
  waterfall: () => import('./waterfall.js'),
  boxplot: () => import('./boxplot.js'),
  candlestick: () => import('./candlestick.js'),
  sankey: () => import('./sankey.js'),
};
