export { ChartAIController } from './chart-controller.js';
export { DashboardAIController } from './dashboard-controller.js';
export type {
  ChartNumberFormat,
  ChartSpec,
  ChartState,
  ChartType,
  DashboardState,
  DashboardTile,
  FigureSpec,
} from './spec.js';
