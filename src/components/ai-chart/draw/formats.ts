import { cellsOf, toTime } from '../../../core/controllers/chart/chart-data.js';
import type { ChartNumberFormat, FigureSpec } from '../../../core/controllers/chart/spec.js';
import type { Value } from '../../../core/database/provider.js';
import { columnLabel } from '../../format/column-label.js';
import { numberFormatter } from '../../format/number-format.js';
import { valueFormatter } from '../../format/value-format.js';
import type { Scene } from './plot.js';

const LONGEST_LABEL = 200;
const SAMPLE = 200;

export interface NumberFormats {
  /** In full, for a tooltip. */
  full(value: number): string;
  /** Rounded, to stand beside a mark. */
  short(value: number): string;
  /** For the ticks of an axis that reaches `largest`. */
  tick(largest: number): (value: number) => string;
}

/** One line of text. Control characters would also make an exported SVG ill-formed. */
export function oneLine(text: string): string {
  const line = text.slice(0, LONGEST_LABEL).replace(/[\p{Cc}\uFFFE\uFFFF]+|\p{Cs}/gu, ' ');
  return text.length > LONGEST_LABEL ? `${line}…` : line;
}

export function headingOf(name: string): string {
  return oneLine(columnLabel(name));
}

/** The `Intl` options that a spec asks for, or undefined if it leaves the format to the column. */
export function intlOptions(
  { currency, decimals }: FigureSpec,
  format: ChartNumberFormat | undefined,
): Intl.NumberFormatOptions | undefined {
  const styles: Record<ChartNumberFormat, Intl.NumberFormatOptions> = {
    number: { maximumFractionDigits: 4 },
    percent: { style: 'percent', maximumFractionDigits: 1 },
    currency: { style: 'currency', currency },
    compact: { notation: 'compact', maximumFractionDigits: 1 },
  };
  const style = format && styles[format];
  if (decimals === undefined) return style;
  return { ...style, minimumFractionDigits: decimals, maximumFractionDigits: decimals };
}

/** The formats of the numbers in the column `name`. */
export function numberFormats(
  { spec, data, locale }: Scene,
  name: string,
  format: ChartNumberFormat | undefined,
): NumberFormats {
  // The decimals are meant for the main numbers, not for a second axis with another format.
  const asked = intlOptions(format === spec.format ? spec : { currency: spec.currency }, format);
  const intl = (options: Intl.NumberFormatOptions) => {
    const { format: write } = new Intl.NumberFormat(locale, options);
    return (value: number) => write(value + 0);
  };
  const sample = cellsOf({ ...data, rows: data.rows.slice(0, SAMPLE) }, name);
  const full = asked ? intl(asked) : numberFormatter(name, locale, sample);
  const unit = { style: asked?.style, currency: asked?.currency };
  const rounded = intl({ ...unit, maximumSignificantDigits: 3 });
  const compact = intl({ ...unit, notation: 'compact', maximumSignificantDigits: 3 });
  const whole = intl({ ...unit, minimumFractionDigits: 0, maximumFractionDigits: 0 });
  const plain = numberFormatter(name, locale);
  return {
    full,
    short(value) {
      const size = Math.abs(value);
      if (format === 'percent' || format === 'compact') return full(value);
      if (size >= 10_000 && format !== 'number') return compact(value);
      if (spec.decimals !== undefined) return full(value);
      if (size >= 100) return whole(value);
      return format === 'currency' ? full(value) : rounded(value);
    },
    tick(largest) {
      const isLarge = largest >= 10_000 && format !== 'percent';
      if (!asked && !isLarge) return plain;
      const notation = isLarge || format === 'compact' ? 'compact' : 'standard';
      return intl({ ...unit, notation, maximumSignificantDigits: 10 });
    },
  };
}

export function percentFormat({ locale }: Scene, decimals = 1): (share: number) => string {
  return new Intl.NumberFormat(locale, { style: 'percent', maximumFractionDigits: decimals })
    .format;
}

/** The times in a column, NaN where there is none, or undefined if it is not a column of times. */
export function timesOf({ data, query }: Scene, name: string): number[] | undefined {
  const { type } = data.columns.find((column) => column.name === name)!;
  const cells = cellsOf(data, name);
  if (type === 'date' || type === 'datetime') return cells.map(toTime);
  // "2024-05" is also how week five is written.
  if (type !== 'text' || /%[WUV]|\b[IW]W\b/.test(query)) return undefined;
  const isTime = (cell: Value) => cell === null || !Number.isNaN(toTime(cell));
  return cells.every(isTime) && cells.some((cell) => cell !== null) ? cells.map(toTime) : undefined;
}

/** The text that stands for a row's cell in the column `name`. */
export function labeller(scene: Scene, name: string): (row: number) => string {
  const { data, locale, strings } = scene;
  const index = data.columns.findIndex((column) => column.name === name);
  const format = valueFormatter(data.columns[index], {
    locale,
    booleans: [strings.no, strings.yes],
  });
  const month = new Intl.DateTimeFormat(locale, {
    year: 'numeric',
    month: 'short',
    timeZone: 'UTC',
  });
  let isTime: boolean | undefined;
  return (row) => {
    const cell = data.rows[row][index];
    if (cell === null || cell === '') return strings.blank;
    const isMonth = typeof cell === 'string' && /^\d{4}-(0[1-9]|1[0-2])$/.test(cell);
    if (isMonth && (isTime ??= timesOf(scene, name) !== undefined)) {
      return month.format(toTime(cell));
    }
    return oneLine(format(cell));
  };
}
