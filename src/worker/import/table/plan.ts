import type { ColumnType } from '../../../core/database/provider.js';
import type { ColumnImportOptions } from '../options.js';
import { DATE_ORDERS, type DateOrder } from '../values/dates.js';
import type { Tally } from './tally.js';

/** How a column's cells are stored. */
export interface Plan {
  type: ColumnType;
  decimal: '.' | ',';
  dateOrder: DateOrder;
}

/** What the rest of the table says about the conventions of its author. */
export interface Conventions {
  decimal?: '.' | ',';
  dateOrder?: DateOrder;
  delimiter?: string;
  /** The format has numbers and booleans of its own, so text that looks like one is text. */
  isTyped: boolean;
  /** There are signs of a country that writes the day first. */
  isEuropean: boolean;
}

function provenDecimal({ onlyPoint, onlyComma }: Tally): '.' | ',' | undefined {
  if (onlyPoint + onlyComma > 0) return onlyComma > onlyPoint ? ',' : '.';
}

/** The orders that can read the most dates. */
export function fittingOrders({ unreadable }: Tally): DateOrder[] {
  const fewest = Math.min(...unreadable);
  return DATE_ORDERS.filter((_, index) => unreadable[index] === fewest);
}

function provenOrder(tally: Tally): DateOrder | undefined {
  // Year-first with two digits is so rare that it counts only when nothing else fits.
  const [first, second] = fittingOrders(tally);
  return second === 'mdy' ? undefined : first;
}

function agreed<T>(choices: (T | undefined)[]): T | undefined {
  const distinct = new Set(choices.filter(Boolean));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

export function findConventions(
  tallies: Tally[],
  file: { delimiter?: string; isTyped?: boolean },
): Conventions {
  const numeric = tallies.filter((tally) => tally.numbers > tally.texts && !tally.codes);
  const decimal = agreed(numeric.map(provenDecimal));
  const hasEuroSign = numeric.some(({ currencies }) => currencies.has('£') || currencies.has('€'));
  return {
    decimal,
    dateOrder: agreed(tallies.filter((tally) => tally.dates > tally.texts).map(provenOrder)),
    delimiter: file.delimiter,
    isTyped: file.isTyped ?? false,
    isEuropean: file.delimiter === ';' || decimal === ',' || hasEuroSign,
  };
}

const hasOneBit = (bits: number): boolean => (bits & (bits - 1)) === 0;

function likelyOrder(tally: Tally, conventions: Conventions): DateOrder {
  const { firsts, seconds, orderExample } = tally;
  if (conventions.isEuropean || orderExample?.reading.separator === '.') return 'dmy';
  // Where only one place varies, the other is the month, unless it is 1: the first of each month.
  if (hasOneBit(firsts) && !hasOneBit(seconds)) return firsts === 1 << 1 ? 'dmy' : 'mdy';
  if (hasOneBit(seconds) && !hasOneBit(firsts)) return seconds === 1 << 1 ? 'mdy' : 'dmy';
  if (!orderExample) return 'dmy';
  const local = new Date(2001, 10, 22).toLocaleDateString(globalThis.navigator?.language);
  return local.indexOf('11') < local.indexOf('22') ? 'mdy' : 'dmy';
}

/** Whether the column would be numeric, were it not for its codes, currencies or quotes. */
export function isMostlyNumbers(tally: Tally): boolean {
  return tally.numbers > tally.texts + tally.blobs + tally.booleans + tally.dates;
}

function chooseType(tally: Tally, decimals: number, isTyped: boolean): ColumnType {
  // Placeholders have no vote: a column of measurements may be mostly "NA".
  const half = (tally.texts + tally.blobs + tally.numbers + tally.booleans + tally.dates) / 2;
  if (tally.blobs > half) return 'blob';
  if (tally.dates > half) return tally.times > 0 ? 'datetime' : 'date';
  // Digits in quotes are often ids, but APIs also quote their amounts, to keep the cents exact.
  if (isTyped && tally.natives === 0 && decimals <= half) return 'text';
  if (tally.booleans > half) {
    const isYesOrNo = tally.words === 3 && tally.booleans === half * 2;
    return tally.words === 0 || isYesOrNo ? 'boolean' : 'text';
  }
  if (!isMostlyNumbers(tally) || tally.currencies.size > 1) return 'text';
  // One code makes codes of all whole numbers. Among amounts, "05.50" is only padded.
  if (tally.codes > 0 && tally.codes >= decimals) return 'text';
  return decimals > 0 ? 'real' : 'integer';
}

export function choosePlan(
  tally: Tally,
  conventions: Conventions,
  options: ColumnImportOptions,
  declared?: ColumnType,
): Plan {
  const decimal =
    options.decimal ??
    provenDecimal(tally) ??
    conventions.decimal ??
    (conventions.delimiter === ';' ? ',' : '.');
  const dateOrder =
    options.dateOrder ??
    provenOrder(tally) ??
    (conventions.dateOrder !== 'ymd' ? conventions.dateOrder : undefined) ??
    likelyOrder(tally, conventions);
  const decimals =
    (decimal === '.' ? tally.pointDecimals : tally.commaDecimals) +
    (options.percent === 'number' ? 0 : tally.percents);
  const type = options.type ?? declared ?? chooseType(tally, decimals, conventions.isTyped);
  return { type, decimal, dateOrder };
}

/** Whether cells that were written under one plan are right under the other. */
export function storesAlike(a: Plan, b: Plan, tally: Tally): boolean {
  const storage = ({ type }: Plan): ColumnType => (type === 'integer' ? 'real' : type);
  if (storage(a) !== storage(b)) return false;
  if (storage(a) === 'real') return a.decimal === b.decimal || tally.eitherMark === 0;
  return !a.type.startsWith('date') || a.dateOrder === b.dateOrder;
}
