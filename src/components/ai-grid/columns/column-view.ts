import type { Value } from '../../../core/database/provider.js';
import { callSafely } from '../../../core/errors.js';
import { valueFormatter } from '../../format/value-format.js';
import type { GridStrings } from '../ai-grid.strings.js';
import type { ShownResult } from '../data/shown-result.js';
import type { GridColumn, GridColumnOptions } from './grid-column.js';

/** A column with the page's options and language applied. */
export interface ColumnView extends GridColumn {
  /** Its place in a row of the result. */
  index: number;
  /** Its name in the grid's state. */
  key: string;
  /** The label, after its group's. */
  title: string;
  align: 'start' | 'center' | 'end';
  options: GridColumnOptions;
  format(value: Value): string;
}

export type ColumnOptionsOf = (column: GridColumn) => GridColumnOptions | undefined;

export const isNumeric = ({ type }: GridColumn): boolean => type === 'integer' || type === 'real';

/** Runs the page's code. If that throws, the error is reported and the usual look takes over. */
export function attempt<Result>(run: () => Result): Result | undefined {
  let result: Result | undefined;
  callSafely(() => void (result = run()));
  return result;
}

export function viewColumns(
  shown: ShownResult,
  optionsOf: ColumnOptionsOf | undefined,
  locale: string,
  strings: GridStrings,
): ColumnView[] {
  const booleans = [strings.false, strings.true] as const;
  return shown.columns.map((column, index) => {
    const options = attempt(() => optionsOf?.({ ...column })) ?? {};
    const { format: custom, label = column.label } = options;

    const createFormat = (): ColumnView['format'] => {
      const sample = shown.sample.map((row) => row[index]);
      const usual = valueFormatter(column, { locale, booleans, sample });
      if (typeof custom === 'function') {
        return (value) => String(attempt(() => custom(value)) ?? usual(value));
      }
      const withIntl =
        custom && attempt(() => valueFormatter(column, { locale, booleans, intl: custom }));
      return withIntl ? (value) => attempt(() => withIntl(value)) ?? usual(value) : usual;
    };

    return {
      ...column,
      label,
      index,
      key: shown.keys[index],
      title: [column.group, label.trim() || strings.unnamed].join(' ').trim(),
      align: options.align ?? (isNumeric(column) ? 'end' : 'start'),
      options,
      format: createFormat(),
    };
  });
}
