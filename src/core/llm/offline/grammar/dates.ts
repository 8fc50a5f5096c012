import { singular } from '../vocabulary/words.js';

/** Days as `YYYY-MM-DD`: `from` is the first one inside, and `until` the first one after. */
export interface DateRange {
  from: string;
  until: string;
}

/** A stretch of time, or a month (1 to 12) of any year. */
export type When = DateRange | { month: number };

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const PERIODS = ['year', 'quarter', 'month', 'week', 'day'] as const;
const ORDINALS = ['first', 'second', 'third', 'fourth'];

type Period = (typeof PERIODS)[number];

function day(year: number, month: number, date: number): string {
  return new Date(Date.UTC(year, month - 1, date)).toISOString().slice(0, 10);
}

function months(year: number, month: number, count: number): DateRange {
  return { from: day(year, month, 1), until: day(year, month + count, 1) };
}

export function yearRange(year: number): DateRange | undefined {
  return Number.isInteger(year) && year >= 1000 && year < 3000 ? months(year, 1, 12) : undefined;
}

/** The first month of "January to March 2025", which shares the year of the last. */
export function monthBefore(month: number, { from }: DateRange): DateRange {
  const [year, last] = from.split('-').map(Number);
  return months(month <= last ? year : year - 1, month, 1);
}

function oneDay(year: number, month: number, date: number): DateRange | undefined {
  const from = day(year, month, date);
  const exists = Number(from.slice(5, 7)) === month && Number(from.slice(8)) === date;
  return exists ? { from, until: day(year, month, date + 1) } : undefined;
}

/** The calendar period that holds today, moved by `offset` periods. Weeks start on Monday. */
function calendar(period: Period, offset: number, now: Date): DateRange {
  const [year, month, date] = [now.getFullYear(), now.getMonth() + 1, now.getDate()];
  if (period === 'year') return months(year + offset, 1, 12);
  if (period === 'quarter') return months(year, month - ((month - 1) % 3) + offset * 3, 3);
  if (period === 'month') return months(year, month + offset, 1);
  const length = period === 'week' ? 7 : 1;
  const first = date + offset * length - (period === 'week' ? (now.getDay() + 6) % 7 : 0);
  return { from: day(year, month, first), until: day(year, month, first + length) };
}

/** So many periods that end with today. */
function trailing(period: Period, count: number, now: Date): DateRange {
  const [year, month, date] = [now.getFullYear(), now.getMonth() + 1, now.getDate()];
  const until = day(year, month, date + 1);
  if (period === 'day' || period === 'week') {
    return { from: day(year, month, date + 1 - count * (period === 'week' ? 7 : 1)), until };
  }
  const start = month - count * { year: 12, quarter: 3, month: 1 }[period];
  const lastDate = Number(day(year, start + 1, 0).slice(8));
  return { from: day(year, start, Math.min(date, lastDate) + 1), until };
}

function relative([first, ...rest]: string[], now: Date): DateRange | undefined {
  if (/^(ytd|year to date|so far this year|this year so far)$/.test([first, ...rest].join(' '))) {
    return { from: calendar('year', 0, now).from, until: calendar('day', 0, now).until };
  }
  if (rest.length === 0) {
    const offset = ['yesterday', 'today', 'tomorrow'].indexOf(first) - 1;
    return offset < -1 ? undefined : calendar('day', offset, now);
  }
  const period = singular(rest.at(-1)!) as Period;
  if (!PERIODS.includes(period) || rest.length > 2) return undefined;
  const count = rest.length === 2 ? Number(rest[0]) : 1;
  if (!Number.isInteger(count) || count < 1 || count > 999) return undefined;
  if (first === 'past' || (first === 'last' && rest.length === 2))
    return trailing(period, count, now);
  const offset = ['last', 'this', 'next'].indexOf(first) - 1;
  return offset < -1 || rest.length === 2 ? undefined : calendar(period, offset, now);
}

function written(words: string[]): When | undefined {
  const monthOf = (word: string): number =>
    MONTHS.findIndex((name) => name === word || name.slice(0, 3) === word) + 1;
  if (words.length === 1 && monthOf(words[0])) return { month: monthOf(words[0]) };
  if (words.length === 2 && /^q[1-4]$/.test(words[1]) && yearRange(Number(words[0]))) {
    return written(words.toReversed());
  }
  const year = Number(words.at(-1));
  if (!yearRange(year)) return undefined;
  const rest = words.slice(0, -1).filter((word) => word !== ',' && word !== 'of');
  if (rest.length === 1 && /^q[1-4]$/.test(rest[0])) {
    return months(year, Number(rest[0][1]) * 3 - 2, 3);
  }
  if (rest.length === 2 && rest[1] === 'quarter' && ORDINALS.includes(rest[0])) {
    return months(year, ORDINALS.indexOf(rest[0]) * 3 + 1, 3);
  }
  const month = Math.max(0, ...rest.map(monthOf));
  if (!month || rest.length > 2 || !rest.includes(words[0])) return undefined;
  if (rest.length === 1) return months(year, month, 1);
  const date = rest.find((word) => /^\d\d?(st|nd|rd|th)?$/.test(word));
  return date ? oneDay(year, month, parseInt(date)) : undefined;
}

/** Reads words that are a date from first to last. `3/4/2024` is none: its order is a guess. */
export function readDate(words: string[], now: Date): When | undefined {
  const iso = words.length === 1 && /^([12]\d{3})-(0[1-9]|1[0-2])(?:-(\d\d))?$/.exec(words[0]);
  if (!iso) return relative(words, now) ?? written(words);
  const [year, month, date] = iso.slice(1).map(Number);
  return iso[3] ? oneDay(year, month, date) : months(year, month, 1);
}
