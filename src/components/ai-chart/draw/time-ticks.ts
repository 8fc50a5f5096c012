// ECharts' own ticks fall unevenly at the ends of months, and its labels know only two languages.

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const MONTH = 30.4375 * DAY;
const YEAR = 12 * MONTH;
/** 5 January 1970, so that weekly ticks fall on Mondays. */
const FIRST_MONDAY = 4 * DAY;

const times = (unit: number, counts: number[]) => counts.map((count) => count * unit);
const STEPS = [
  ...times(1000, [1, 5, 15, 30]),
  ...times(MINUTE, [1, 5, 15, 30]),
  ...times(HOUR, [1, 3, 6, 12]),
  ...times(DAY, [1, 2, 7, 14]),
  ...times(MONTH, [1, 2, 3, 6]),
  ...times(YEAR, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000]),
];

export interface TimeTicks {
  values: number[];
  label(time: number): string;
}

/** The coarsest unit that every time is a whole number of. */
function grainOf(sorted: readonly number[]): number {
  const grain = [DAY, HOUR, MINUTE].find((unit) => sorted.every((time) => time % unit === 0));
  if (grain !== DAY) return grain ?? 1000;
  if (sorted.some((time) => new Date(time).getUTCDate() > 1)) return DAY;
  return sorted.some((time) => new Date(time).getUTCMonth() > 0) ? MONTH : YEAR;
}

function evenTicks(first: number, last: number, step: number): number[] {
  const ticks: number[] = [];
  if (step < MONTH) {
    const start = Math.ceil((first - FIRST_MONDAY) / step) * step + FIRST_MONDAY;
    for (let time = start; time <= last; time += step) ticks.push(time);
    return ticks;
  }
  const months = Math.round(step / MONTH);
  const startOf = (month: number) => new Date(0).setUTCFullYear(0, month, 1);
  const start = Math.floor((new Date(first).getUTCFullYear() * 12) / months) * months;
  for (let month = start; startOf(month) <= last; month += months) {
    if (startOf(month) >= first) ticks.push(startOf(month));
  }
  return ticks;
}

/** A tick's own label, and the larger period that is written below it whenever that changes. */
function styles(unit: number): [Intl.DateTimeFormatOptions, Intl.DateTimeFormatOptions?] {
  if (unit >= YEAR) return [{ year: 'numeric' }];
  if (unit >= MONTH) return [{ month: 'short' }, { year: 'numeric' }];
  if (unit >= DAY) return [{ month: 'short', day: 'numeric' }, { year: 'numeric' }];
  return [{ timeStyle: unit >= MINUTE ? 'short' : 'medium' }, { dateStyle: 'medium' }];
}

/** Round ticks for ascending times, as many as fit in `room` characters. */
export function timeTicks(sorted: readonly number[], room: number, locale: string): TimeTicks {
  const [first = 0, last = first] = [sorted[0], sorted.at(-1)];
  const grain = grainOf(sorted);
  const fits = (step: number) => ((last - first) / step + 1) * (step >= MONTH ? 6.5 : 11) <= room;
  const step = STEPS.find((size) => size >= grain && fits(size)) ?? STEPS.at(-1)!;

  // A few evenly spaced times, such as weeks, are their own best ticks.
  const gaps = sorted.slice(1, 40).map((time, index) => time - sorted[index]);
  const isOwn = sorted.length <= 40 && fits(Math.min(...gaps, MONTH - 1));
  const even = isOwn ? [] : evenTicks(first, last, step);
  const values = isOwn ? [...sorted] : even.length > 0 ? even : [first, last];

  const [own, period] = styles(even.length > 0 ? step : grain).map(
    (style) => new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' }).format,
  );
  const label = (time: number): string => {
    const previous = values[values.indexOf(time) - 1];
    const isNewPeriod = period && (previous === undefined || period(previous) !== period(time));
    return isNewPeriod ? `${own(time)}\n${period(time)}` : own(time);
  };
  return { values, label };
}
