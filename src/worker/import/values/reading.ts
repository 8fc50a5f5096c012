import { readDate, type DateReading } from './dates.js';
import { readNumber, type NumberReading } from './numbers.js';

/** A cell as a file gives it. Dates come as text. */
export type Cell = null | string | number | bigint | boolean | Uint8Array;

/** Everything that a text could mean, before its column has a type. */
export type Reading =
  | NumberReading
  | DateReading
  /** `isWord` marks yes and no, which may be two answers among several. */
  | { kind: 'boolean'; value: number; isWord: boolean }
  /** A placeholder is what people type where a number or a date is missing. */
  | { kind: 'text' | 'blank' | 'placeholder' };

const TEXT: Reading = { kind: 'text' };
const BLANK: Reading = { kind: 'blank' };
const PLACEHOLDER: Reading = { kind: 'placeholder' };

const MISSING =
  /^(?:[-–—.*?:]+|n[./]?a\.?|nan|nat|null|nil|none|\\N|#[A-Z/0]+[!?]?|\[[a-z]\]|00+([-./])00\1[0 :]+)$/i;

const BOOLEANS = new Map<string, Reading>();
for (const [words, value, isWord] of [
  ['true wahr vrai verdadero vero', 1, false],
  ['false falsch faux falso', 0, false],
  ['yes y ja oui', 1, true],
  ['no n nein non', 0, true],
] as const) {
  for (const word of words.split(' ')) BOOLEANS.set(word, { kind: 'boolean', value, isWord });
}

/** No number or date is longer. The cap also bounds the work of the patterns. */
const LONGEST_VALUE = 80;

export function readText(untrimmed: string): Reading {
  // Japanese and Chinese input methods type digits and signs in full width.
  const text = (/[！-～￥]/.test(untrimmed) ? untrimmed.normalize('NFKC') : untrimmed).trim();
  if (text === '') return BLANK;
  if (text.length > LONGEST_VALUE) return TEXT;
  if (MISSING.test(text)) return PLACEHOLDER;
  // Excel's accounting format shows zero as a dash.
  if (/^(?:\p{Sc} *-|- *\p{Sc})$/u.test(text)) return readNumber(text.replace('-', '0'))!;
  if (!/\d/.test(text)) return BOOLEANS.get(text.toLowerCase()) ?? TEXT;
  return readNumber(text) ?? readDate(text) ?? TEXT;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell == null || (typeof cell === 'string' && cell.trim() === '');
}

/** What a cell looks like by itself. */
export function kindOf(cell: Cell | undefined): Reading['kind'] {
  if (cell == null) return 'blank';
  if (typeof cell === 'string') return readText(cell).kind;
  if (typeof cell === 'boolean') return 'boolean';
  return typeof cell === 'object' ? 'text' : 'number';
}
