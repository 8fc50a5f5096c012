const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?\s*(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

/** A date as it was written, with no zone applied. */
export interface WallClock {
  /** The written fields, held as UTC. Read it with `timeZone: 'UTC'` or the `getUTC…` methods. */
  time: Date;
  hasTime: boolean;
  /** The offset that followed the time, such as `Z` or `+02:00`. */
  zone?: string;
}

function readDateObject(date: Date): WallClock | undefined {
  if (Number.isNaN(date.getTime())) return undefined;
  if (date.getTime() % 86_400_000 === 0) return { time: date, hasTime: false };
  // Database drivers give a plain date as the local midnight.
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  if (local.getTime() % 86_400_000 === 0) return { time: local, hasTime: false };
  return { time: date, hasTime: true, zone: 'Z' };
}

/** Reads a `Date` or SQL's date text. Anything else, 30 February included, gives `undefined`. */
export function readWallClock(value: unknown): WallClock | undefined {
  if (value instanceof Date) return readDateObject(value);
  const match = typeof value === 'string' && ISO.exec(value);
  if (!match) return undefined;
  const [, day, clock, seconds = '00', fraction = '', zone] = match;
  const milliseconds = fraction.padEnd(3, '0').slice(0, 3);
  const time = new Date(`${day}T${clock ?? '00:00'}:${seconds}.${milliseconds}Z`);
  // An impossible day is invalid in some engines, and rolls into the next month in others.
  if (time.getUTCDate() !== Number(day.slice(8))) return undefined;
  return { time, hasTime: clock !== undefined, zone };
}

/** Formats dates and times the same in every time zone. Gives `undefined` for other values. */
export function dateFormatter(
  locale: string | undefined,
  options?: Intl.DateTimeFormatOptions,
): (value: unknown) => string | undefined {
  const formats: Intl.DateTimeFormat[] = [];
  return (value) => {
    const clock = readWallClock(value);
    if (!clock) return undefined;
    const { time, hasTime, zone } = clock;
    const style = options ?? { dateStyle: 'medium', timeStyle: hasTime ? 'medium' : undefined };
    formats[+hasTime] ??= new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' });
    const text = formats[+hasTime].format(time);
    return zone && !options ? `${text} ${zone === 'Z' ? 'UTC' : zone}` : text;
  };
}
