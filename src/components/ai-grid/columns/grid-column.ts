import type { TemplateResult } from 'lit';
import type { ColumnType, Value } from '../../../core/database/provider.js';

/** One column of a grid's result. */
export interface GridColumn {
  /** As the query gave it. */
  name: string;
  /** What the header shows. */
  label: string;
  /** The header above the label, for names such as `Product.Name` and `Product.Category`. */
  group?: string;
  type: ColumnType;
}

/** What a cell renderer knows besides the value. */
export interface GridCell {
  /** The text that the cell would show without a renderer. */
  text: string;
  /** The whole row, in the order of the grid's `columns`. */
  row: readonly Value[];
  rowIndex: number;
}

/** How a page wants one column shown. Exports and copies hold the values, not these formats. */
export interface GridColumnOptions {
  label?: string;
  /** `Intl` options for a column of numbers or dates, or a function. NULL is never formatted. */
  format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions | ((value: Value) => string);
  /** Draws a cell. A string is shown as text, never as HTML; `undefined` leaves the usual cell. */
  render?(value: Value, cell: GridCell): string | Node | TemplateResult | undefined;
  align?: 'start' | 'center' | 'end';
  /** In pixels. This, `pinned` and `hidden` hold until a person chooses otherwise. */
  width?: number;
  pinned?: boolean;
  hidden?: boolean;
}
