import type { GridStrings } from '../ai-grid.strings.js';
import type { ColumnLayout } from '../columns/column-layout.js';
import type { ColumnView } from '../columns/column-view.js';
import type { GridColumns } from '../columns/grid-columns.js';
import type { GridData } from '../data/grid-data.js';
import type { GridSettings } from '../grid-state.js';
import type { RowSelection } from '../selection/row-selection.js';

/** `none` selects no rows, and lets people mark a block of cells to copy instead. */
export type GridSelectionMode = 'none' | 'single' | 'multiple';

/** One column's menu, or one of the toolbar's. */
export type MenuName = ColumnView | 'columns' | 'export';

/** What the parts of a grid may know of it and ask of it. */
export interface GridModel {
  readonly data: GridData;
  readonly columns: GridColumns;
  readonly selection: RowSelection;
  readonly selectionMode: GridSelectionMode;
  readonly settings: GridSettings;
  readonly strings: GridStrings;
  readonly locale: string;
  readonly isDisabled: boolean;
  /** False once the query or the data has changed under the rows on screen. */
  readonly isCurrent: boolean;
  /** Changes the state, as a person's doing. */
  change(settings: GridSettings): void;
  openMenu(menu: MenuName, anchor: HTMLElement): void;
  /** Makes `whenIdle()` wait for `work`, and shows its failure. */
  track(work: Promise<unknown>): void;
  announce(message: string): void;
  redraw(): void;
}

export const HEADER_ROW = -1;
export const GROUP_ROW = -2;

/** A cell, by its row and its place among the columns on screen. */
export interface Place {
  row: number;
  column: number;
}

/** The cells between two corners, both included. */
export interface Block {
  top: number;
  bottom: number;
  first: number;
  last: number;
}

/** What one drawing of the table holds. */
export interface Scene {
  model: GridModel;
  layout: ColumnLayout;
  /** The places of the columns to draw, ascending. */
  columns: number[];
  cursor: Place;
  block?: Block;
}
