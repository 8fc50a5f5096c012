// A workbook stores a date as a count of days. Only the cell's format says that it is one.
import { storedTime } from '../values/dates.js';

/** What a format makes of a number. A mask such as `000-00` spells out a code. */
export type NumberStyle = 'plain' | 'date' | 'time' | 'duration' | { mask: string };

const DAY = 86_400_000;
/** Days from each system's day 0 to 1 January 1970. */
const EPOCH = { 1900: 25_569, 1904: 24_107 };
/** 31 December 9999. */
const LAST_DAY = 2_958_465;

/** The formats that have a number in place of a code (ECMA-376, part 1, 18.8.30). */
export function builtInStyle(id: number): NumberStyle {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 46) return 'duration';
  if (within(18, 21) || within(32, 33) || within(45, 47)) return 'time';
  return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? 'date' : 'plain';
}

export function customStyle(code: string): NumberStyle {
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(?:h+|m+|s+)\]/i.test(unquoted)) return 'duration';
  const symbols = unquoted.replace(/\[[^\]]*\]|general|standard/gi, '').split(';')[0];
  if (/[dy]|mmm/i.test(symbols)) return 'date';
  if (/[hs]/i.test(symbols)) return 'time';
  if (/m/i.test(symbols) && !/[0#]/.test(symbols)) return 'date';
  const mask = code.replace(/[\\"]/g, '');
  return /^00[-0 ]*$/.test(mask) ? { mask } : 'plain';
}

function clock(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (days < 0 ? '-' : '') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/** Digits fill the mask's zeros from the right. Those that are left over stand in front. */
function masked(value: number, mask: string): string {
  const digits = [...String(value)];
  const filled = [...mask].reverse().map((char) => (char === '0' ? (digits.pop() ?? '0') : char));
  return [...digits, ...filled.reverse()].join('');
}

/** A number as its format shows it, where that is not as a number. */
export function applyStyle(
  value: number,
  style: NumberStyle,
  system: 1900 | 1904,
): number | string {
  if (style === 'plain') return value;
  if (typeof style === 'object') {
    return Number.isSafeInteger(value) && value >= 0 ? masked(value, style.mask) : value;
  }
  const isTimeOfDay = value >= 0 && value < 1 && (style === 'time' || system === 1900);
  if (style === 'duration' || isTimeOfDay) return clock(value);
  if (Math.abs(value) > LAST_DAY || value < -EPOCH[system] * 20) return value;
  // The 1900 system counts a 29 February 1900, which never was.
  const days = value - EPOCH[system] + (system === 1900 && value > 0 && value < 61 ? 1 : 0);
  // A day's fraction is rarely exact, so what is within 5 ms of a whole second is that second.
  const exact = Math.round(days * DAY);
  const second = Math.round(exact / 1000) * 1000;
  const time = Math.abs(exact - second) <= 5 ? second : exact;
  return storedTime(new Date(time)).replace(' 00:00:00', time % DAY === 0 ? '' : '$&');
}
