import type { EChartsCoreOption, use } from 'echarts/core';
import type { ChartData } from '../../../core/controllers/chart/chart-data.js';
import type { ChartSpec } from '../../../core/controllers/chart/spec.js';
import type { ChartBodyStrings } from '../chart-body.strings.js';
import type { Theme } from './theme.js';

/** What is drawn. The spec has been checked against the data, so its required roles are set. */
export interface Subject {
  query: string;
  spec: ChartSpec;
  data: ChartData;
}

/** A subject, and the circumstances that it is drawn in. */
export interface Scene extends Subject {
  theme: Theme;
  locale: string;
  strings: ChartBodyStrings;
  /** The positions in the legend that a person has switched off. */
  hidden: ReadonlySet<number>;
  width: number;
  height: number;
}

/** One bar, point, slice or flow: what its tooltip says, and the rows behind it. */
export interface Mark {
  title: string;
  lines: { name: string; value: string; color?: string }[];
  rows: number[];
}

/** How ECharts refers to a mark. */
export interface MarkAddress {
  seriesIndex: number;
  dataIndex: number;
  dataType?: string;
}

/** A mark that lies at some place along the x axis. */
export interface AxisHit extends MarkAddress {
  /** Where a line passes, in data units. Lines are too thin to ask for a direct hit. */
  point?: [x: number, y: number];
  /** The mark is the band of an area that ends at `point`. */
  isBand?: boolean;
}

export interface LegendItem {
  name: string;
  color: string;
}

export interface Plot {
  option: EChartsCoreOption;
  mark(address: MarkAddress): Mark | undefined;
  /** How many addresses each series has, for stepping through them by keyboard. */
  counts: number[];
  /** The marks nearest to a point in data units, where one tooltip covers several series. */
  nearest?(point: number[]): AxisHit[];
  legend?: LegendItem[];
  /** How many rows lack a value that they would need to be drawn. */
  skipped: number;
  /** The height below which labels would overlap. A smaller frame scrolls. */
  minHeight?: number;
}

/** What each module in `types/` exports. */
export interface ChartTypeModule {
  /** The parts of ECharts that the type needs. */
  parts: Parameters<typeof use>[0];
  plot(scene: Scene): Plot;
}
