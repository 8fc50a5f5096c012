export type {
  ChartNumberFormat,
  ChartSpec,
  ChartState,
  ChartType,
  DashboardState,
  DashboardTile,
  FigureSpec,
} from './spec.js';
