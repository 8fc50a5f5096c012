import type { ColumnType, Value } from '../../core/database/provider.js';
import type { ResultColumn } from '../../core/database/result-set.js';
import { dateFormatter } from './date-format.js';
import { numberFormatter } from './number-format.js';

export interface FormatOptions {
  /** A language tag. A malformed one counts as none: the browser's language is used. */
  locale?: string;
  /** Some of the column's values, so that amounts of money and averages line up. */
  sample?: readonly Value[];
  /** Replaces the usual format of numbers or of dates. */
  intl?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions;
  /** The words for false and true. */
  booleans?: readonly [no: string, yes: string];
}

/** `tag` if `Intl` accepts it. Pages often write `en_US` for `en-US`. */
function usableLocale(tag: string | undefined): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag?.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** A driver hands over a number as text when a double cannot hold all of its digits. */
export function isNumeral(value: Value, type: ColumnType): value is `${number}` {
  const isNumeric = type === 'integer' || type === 'real';
  return isNumeric && typeof value === 'string' && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value);
}

/** Turns the values of one column into text for people. NULL becomes empty text. */
export function valueFormatter(
  { name, type }: ResultColumn,
  { locale: tag, sample, intl, booleans = ['false', 'true'] }: FormatOptions = {},
): (value: Value) => string {
  const locale = usableLocale(tag);
  const isDate = type === 'date' || type === 'datetime';
  const formatDate = dateFormatter(
    locale,
    isDate ? (intl as Intl.DateTimeFormatOptions) : undefined,
  );
  const formatNumber =
    intl && !isDate
      ? new Intl.NumberFormat(locale, intl as Intl.NumberFormatOptions).format
      : numberFormatter(name, locale, sample);

  // A double keeps 15 digits: enough, below 1e11, for the four decimals that are shown.
  const formatNumeral = (numeral: string): string => {
    if (Math.abs(Number(numeral)) < 1e11) return formatNumber(Number(numeral));
    if (!numeral.includes('.')) return formatNumber(BigInt(numeral));
    const options = (intl as Intl.NumberFormatOptions) ?? { maximumFractionDigits: 4 };
    return new Intl.NumberFormat(locale, options).format(numeral as `${number}`);
  };

  return (value) => {
    if (value == null) return '';
    if (isNumeral(value, type)) return formatNumeral(value);
    if (value instanceof Date && type === 'datetime') value = plainText(value);
    if (typeof value === 'boolean' || (type === 'boolean' && (value === 0 || value === 1))) {
      return booleans[+value];
    }
    if (typeof value === 'number' || typeof value === 'bigint') {
      // A number among text is a code or a label, and is shown as it was written.
      return type === 'integer' || type === 'real' ? formatNumber(value) : String(value);
    }
    if (value instanceof Uint8Array) {
      return value.length.toLocaleString(locale, {
        style: 'unit',
        unit: 'byte',
        unitDisplay: 'long',
      });
    }
    if (isDate || value instanceof Date) return formatDate(value) ?? String(value);
    return plainText(value);
  };
}

/** A value as exact text that machines read back: every digit, ISO dates, blobs in hexadecimal. */
export function plainText(value: Value): string {
  if (value == null) return '';
  if (value instanceof Date) return value.toJSON() ?? '';
  if (value instanceof Uint8Array) {
    return `0x${Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
  }
  // A page's own provider may pass on JSON columns and arrays as its driver gave them.
  if (typeof value === 'object') {
    return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part));
  }
  return String(value);
}
