import { monthNumber } from './month-names.js';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';
export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];

/** A date as it was typed. `03/04/05` has three values until its column settles the order. */
export interface DateReading {
  kind: 'date';
  /** The stored text under each of `DATE_ORDERS`, or '' where there is no such day. */
  values: string[];
  hasTime: boolean;
  /** Its year has two digits, and was taken to lie from 1950 to 2049. */
  hasShortYear: boolean;
  /** It had an offset from UTC, and was moved to UTC. */
  wasShifted: boolean;
  /** What stands between the numbers, if their order is in question. */
  separator: string;
}

const TIME = new RegExp(
  '(?:T|,? +(?:at |- )?|[-:](?=\\d\\d[:.]\\d\\d[:.]))(\\d\\d?)[:.h](\\d\\d)(?:[:.](\\d\\d)(?:[.,](\\d+))?)?' +
    ' *(?:([ap])\\.?m\\.?)? *(Z|UTC|GMT|Uhr|[ECMP][SD]T|CES?T)?' +
    ' *(?:([-+])(\\d\\d?):?(\\d\\d)?)?(?: \\(.*\\))?$',
  'i',
);
/** Hours ahead of UTC. */
const ZONES: Record<string, number> = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
  CET: 1,
  CEST: 2,
};
const WEEKDAY = /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?|\p{L}+\.?,) +/iu;
const YEAR_FIRST =
  /^(\d{4})(?:([-/.]) ?|[年년] ?)(\d\d?)(?:\2 ?|[月월] ?)(\d\d?)[.日일]?(?: ?\(.\))?$/;
const NUMBERS = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/;
const DAY_FIRST =
  /^(\d\d?)(?:st|nd|rd|th|er)?[-/. ]*(?:de |of )?(\p{L}{3,})[-/., ]*(?:de )?'?(\d\d|\d{4})$/iu;
const MONTH_FIRST = /^(\p{L}{3,})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+'?(\d\d|\d{4})$/iu;
const NAMED_ISO = /^(\d{4})[-/ ](\p{L}{3,})[-/ ](\d\d?)$/u;

const pad = (value: number | string): string => String(value).padStart(2, '0');

export function isRealDay(year: number, month: number, day: number): boolean {
  if (month < 1 || month > 12 || day < 1) return false;
  if (month !== 2) return day <= 30 + ((month + (month >> 3)) & 1);
  return day <= (year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28);
}

function isoDay(year: string, month: number | string, day: string): string {
  const fullYear = year.length > 2 ? year : (Number(year) < 50 ? '20' : '19') + year;
  const exists = isRealDay(Number(fullYear), Number(month), Number(day));
  return exists ? `${fullYear}-${pad(month)}-${pad(day)}` : '';
}

/** Moves a stored date into the hundred years that end with `latestYear`, or gives ''. */
export function inCentury(value: string, latestYear: number): string {
  const [year, month, day] = value.slice(0, 10).split('-').map(Number);
  const moved = year + 100 * Math.floor((latestYear - year) / 100);
  return isRealDay(moved, month, day) ? moved + value.slice(4) : '';
}

/** A day whose order is plain from its spelling. */
function plainDay(text: string): string {
  let match;
  if ((match = YEAR_FIRST.exec(text))) return isoDay(match[1], match[3], match[4]);
  if ((match = DAY_FIRST.exec(text))) return isoDay(match[3], monthNumber(match[2]), match[1]);
  if ((match = MONTH_FIRST.exec(text))) return isoDay(match[3], monthNumber(match[1]), match[2]);
  if ((match = NAMED_ISO.exec(text))) return isoDay(match[1], monthNumber(match[2]), match[3]);
  return '';
}

/** An instant as it is stored: in UTC, with its fraction of a second only if it has one. */
export function storedTime(date: Date): string {
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z/, '');
}

/** Adds the time to each day. Returns false if there is no such time. */
function addTime(reading: DateReading, time: RegExpExecArray): boolean {
  const [, hours, minutes, seconds = '00', fraction = '', half, zone = ''] = time;
  const [sign, byHours, byMinutes = 0] = time.slice(7);
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  if (Number(hours) > (half ? 12 : 23) || minutes > '59' || seconds > '59') return false;
  const clock = `${pad(hour)}:${minutes}:${seconds}`;
  const tail = /[1-9]/.test(fraction) ? `.${fraction}` : '';
  const offset = sign
    ? Number(sign + 1) * (Number(byHours) * 60 + Number(byMinutes))
    : (ZONES[zone.toUpperCase()] ?? 0) * 60;
  const at = (day: string): string =>
    offset
      ? storedTime(new Date(Date.parse(`${day}T${clock}Z`) - offset * 60_000))
      : `${day} ${clock}`;
  reading.values = reading.values.map((day) => day && at(day) + tail);
  reading.hasTime = true;
  reading.wasShifted = offset !== 0;
  return true;
}

/** Reads trimmed text as a date, with or without a time, if it is one. */
export function readDate(text: string): DateReading | undefined {
  const spaced = text
    .replace(/\s+/g, ' ')
    // 20250131T083000, and the year after the time, as Unix and Java print it.
    .replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)/, '$1-$2-$3T$4:$5:')
    .replace(/^(\w{3} \w{3} \d+)( .+:.+)( \d{4})$/, '$1$3$2');
  const time = TIME.exec(spaced);
  const dayText = spaced.slice(0, time?.index).replace(WEEKDAY, '');
  const numbers = NUMBERS.exec(dayText);
  let values: string[];
  if (numbers) {
    const [, a, separator, b, c] = numbers;
    const isShort = c.length === 2;
    // "1.2.10" is a version.
    if (isShort && separator === '.' && dayText.length < 8) return;
    const ymd = isShort && a.length === 2 ? isoDay(a, b, c) : '';
    values = [isoDay(c, b, a), isoDay(c, a, b), ymd];
  } else {
    const day = plainDay(dayText);
    values = [day, day, day];
  }
  if (!values.some(Boolean)) return;
  const separator = numbers?.[2] ?? '';
  const reading: DateReading = {
    kind: 'date',
    values,
    hasTime: false,
    hasShortYear: !/\d{4}/.test(dayText),
    wasShifted: false,
    separator,
  };
  return !time || addTime(reading, time) ? reading : undefined;
}

/** Reads a spreadsheet's count of days, from 1954 to 2063, as a date. */
export function readSerialDate(days: number): DateReading | undefined {
  if (!(days >= 20_000 && days < 60_000)) return;
  const text = storedTime(new Date(Math.round((days - 25_569) * 86_400) * 1000));
  return readDate(Number.isInteger(days) ? text.slice(0, 10) : text);
}

/** Reads `20250131`, which only the column's name can tell from a number. */
export function readCompactDate(text: string): DateReading | undefined {
  const match = /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text);
  return match ? readDate(match.slice(1).join('-')) : undefined;
}
