export const CHART_TYPES = [
  'column',
  'bar',
  'line',
  'area',
  'combo',
  'pie',
  'donut',
  'scatter',
  'bubble',
  'histogram',
  'heatmap',
  'treemap',
  'funnel',
  'gauge',
  'waterfall',
  'boxplot',
  'candlestick',
  'sankey',
] as const;

/** `column` stands upright and `bar` lies flat. `combo` is columns with a line on a second axis. */
export type ChartType = (typeof CHART_TYPES)[number];

/** `percent` shows 0.25 as 25%, and `compact` shows 1200000 as 1.2M. */
export type ChartNumberFormat = 'number' | 'percent' | 'currency' | 'compact';

/** What to draw. It names columns of the query's result, and never holds a cell value. */
export interface ChartSpec {
  type: ChartType;
  title?: string;
  /** The column of categories, dates or positions. It is `x` in a bar chart too. */
  x?: string;
  /** The column or columns of numbers. In a heatmap, the column that names the rows. */
  y?: string | string[];
  /** The column or columns that a combo chart draws as lines on its second axis. */
  y2?: string | string[];
  /** Splits the rows into one series for each value. In a treemap, the parent group. */
  series?: string;
  /** The column that sets a bubble's area. */
  size?: string;
  /** The column that names each point of a scatter or bubble chart. */
  label?: string;
  /** The column of numbers in a heatmap, gauge or sankey. */
  value?: string;
  /** The column that a sankey's flows come from. */
  source?: string;
  /** The column that a sankey's flows go to. */
  target?: string;
  open?: string;
  high?: string;
  low?: string;
  close?: string;
  stack?: 'none' | 'stacked' | 'percent';
  xTitle?: string;
  yTitle?: string;
  y2Title?: string;
  /** The low end of the value axis, the colour scale or the gauge. */
  min?: number;
  /** The high end of the value axis, the colour scale or the gauge. */
  max?: number;
  /** The scale of the value axis. */
  scale?: 'linear' | 'log';
  /** How many bars a histogram has. */
  bins?: number;
  /** Writes each value beside its mark. */
  showValues?: boolean;
  format?: ChartNumberFormat;
  /** The format of a numeric `x` in a scatter or bubble chart. */
  xFormat?: ChartNumberFormat;
  y2Format?: ChartNumberFormat;
  /** An ISO 4217 code, such as `EUR`. */
  currency?: string;
  decimals?: number;
}

/** All that `<ai-chart>` needs to draw itself again. */
export interface ChartState {
  query: string;
  spec: ChartSpec;
}

/** How a single figure is read and written. */
export type FigureSpec = Pick<ChartSpec, 'value' | 'format' | 'currency' | 'decimals'>;

interface TileBase {
  id: string;
  /** The tile's heading, which is also a figure's label. */
  title?: string;
  query: string;
  /** In twelfths of the dashboard's width. */
  width: number;
  /** In rows, from 1 to 8. */
  height: number;
}

export type DashboardTile =
  | (TileBase & { kind: 'chart'; spec: ChartSpec })
  | (TileBase & { kind: 'figure'; spec?: FigureSpec })
  | (TileBase & {
      kind: 'grid';
      /** The rest of the grid's state: a person's sort, filters and widths. */
      grid?: Record<string, unknown>;
    });

/** The whole of a dashboard. Tiles fill it in reading order. */
export interface DashboardState {
  tiles: DashboardTile[];
}
