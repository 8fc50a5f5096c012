// Where SQLite and PostgreSQL differ. A database that names no dialect is taken for SQLite.
import { quoteText } from '../../../database/sql-text.js';
import type { Aggregate, Period, Place } from '../plan/plan.js';

export function isSqlite(dialect?: string): boolean {
  return !dialect || /sqlite/i.test(dialect);
}

/** Ignores case. `%` and `_` in the text stand for themselves. */
export function likeSql(cell: string, text: string, place: Place, dialect?: string): string {
  const escaped = text.replace(/[%_!]/g, '!$&');
  const pattern = `${place === 'start' ? '' : '%'}${escaped}${place === 'end' ? '' : '%'}`;
  const escape = escaped === text ? '' : " ESCAPE '!'";
  return `${cell} ${isSqlite(dialect) ? 'LIKE' : 'ILIKE'} ${quoteText(pattern)}${escape}`;
}

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'].map(
  (name, at) => `WHEN '${(at + 1) % 7}' THEN '${at + 1} ${name}'`,
);

/** Text that sorts in the order of time. A week is known by its Monday. */
export function periodSql(date: string, period: Period, dialect?: string): string {
  if (isSqlite(dialect)) {
    return {
      year: `strftime('%Y', ${date})`,
      quarter: `strftime('%Y', ${date}) || '-Q' || ((strftime('%m', ${date}) + 2) / 3)`,
      month: `strftime('%Y-%m', ${date})`,
      week: `date(${date}, '-6 days', 'weekday 1')`,
      day: `date(${date})`,
      weekday: `CASE strftime('%w', ${date}) ${WEEKDAYS.join(' ')} END`,
    }[period];
  }
  const formats = {
    year: 'YYYY',
    quarter: 'YYYY-"Q"Q',
    month: 'YYYY-MM',
    week: 'YYYY-MM-DD',
    day: 'YYYY-MM-DD',
    weekday: 'ID Dy',
  };
  const unit = period === 'weekday' ? 'day' : period;
  return `to_char(date_trunc('${unit}', CAST(${date} AS timestamp)), '${formats[period]}')`;
}

export function aggregateSql(aggregate: Aggregate, cell: string, dialect?: string): string {
  if (aggregate !== 'median' || isSqlite(dialect)) return `${aggregate.toUpperCase()}(${cell})`;
  return `percentile_cont(0.5) WITHIN GROUP (ORDER BY (${cell}))`;
}

export function monthSql(date: string, dialect?: string): string {
  if (isSqlite(dialect)) return `CAST(strftime('%m', ${date}) AS INTEGER)`;
  return `EXTRACT(MONTH FROM CAST(${date} AS timestamp))`;
}

/** SQLite folds only ASCII, so other letters are tried in the usual ways of writing them. */
export function caseForms(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return [text];
  const lower = text.toLowerCase();
  const title = lower.replace(/(?<!\p{L})\p{L}/gu, (first) => first.toUpperCase());
  return [...new Set([text, lower, title, text.toUpperCase()])];
}
