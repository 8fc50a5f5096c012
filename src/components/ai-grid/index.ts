export { AiGrid, type GridSelectionDetail } from './ai-grid.js';
export type { GridCell, GridColumn, GridColumnOptions } from './columns/grid-column.js';
export type { GridExportFormat, GridExportOptions } from './export/file-writer.js';
export type { GridFilter, GridSort, GridState } from './grid-state.js';
export type { GridSelectionMode } from './table/table-model.js';
