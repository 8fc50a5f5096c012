const count = (number: number, locale: string): string => number.toLocaleString(locale);

/** The rest of the `chart` section, which loads with the first query. */
export const chartBodyStrings = {
  column: 'Column',
  bar: 'Bar',
  line: 'Line',
  area: 'Area',
  combo: 'Column and line',
  pie: 'Pie',
  donut: 'Donut',
  scatter: 'Scatter',
  bubble: 'Bubble',
  histogram: 'Histogram',
  heatmap: 'Heatmap',
  treemap: 'Treemap',
  funnel: 'Funnel',
  gauge: 'Gauge',
  waterfall: 'Waterfall',
  boxplot: 'Box plot',
  candlestick: 'Candlestick',
  sankey: 'Sankey',
  type: 'Chart type',
  legend: 'Series',
  viewAsTable: 'View as table',
  viewAsChart: 'View as chart',
  download: 'Download',
  png: 'Download as PNG',
  svg: 'Download as SVG',
  fileName: 'chart',
  describe: (type: string, title: string): string =>
    `${type} chart${title && `: ${title}`}. The arrow keys step through its values.`,
  table: 'Chart data',
  previousRows: 'Previous rows',
  nextRows: 'Next rows',
  rowRange: (first: number, last: number, locale: string): string =>
    `Rows ${count(first, locale)} to ${count(last, locale)}`,
  rowCount: (rows: number, locale: string): string =>
    rows === 1 ? '1 row' : `${count(rows, locale)} rows`,
  skipped: (rows: number, locale: string): string =>
    rows === 1
      ? '1 row lacks a value and is not drawn'
      : `${count(rows, locale)} rows lack a value and are not drawn`,
  noRows: 'Nothing to draw',
  noRowsHint: 'The query ran, but no rows match.',
  retry: 'Try again',
  blank: '(blank)',
  yes: 'Yes',
  no: 'No',
  share: 'Share',
  count: 'Count',
  total: 'Total',
  runningTotal: 'Running total',
  lowerWhisker: 'Lower whisker',
  lowerQuartile: 'Lower quartile',
  median: 'Median',
  upperQuartile: 'Upper quartile',
  upperWhisker: 'Upper whisker',
};

export type ChartBodyStrings = typeof chartBodyStrings;
