import { parseNumber } from '../../forms/conversion.js';
import type { FormField, FormValue } from './form-view.js';

const MOST_LISTED = 40;
const DAY = '\\d{4}-\\d\\d-\\d\\d';
const TIME = '([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,3})?)?';

/** How the value of each such `<input>` type is spelled. */
export const FORMATS = new Map<string, [spelling: string, pattern: string]>([
  ['date', ['YYYY-MM-DD', DAY]],
  ['time', ['HH:MM', TIME]],
  ['datetime-local', ['YYYY-MM-DDTHH:MM', `${DAY}T${TIME}`]],
  ['month', ['YYYY-MM', '\\d{4}-(0[1-9]|1[0-2])']],
  ['week', ['YYYY-Www', '\\d{4}-W(0[1-9]|[1-4]\\d|5[0-3])']],
  ['color', ['#rrggbb', '#[\\da-fA-F]{6}']],
]);

const fold = (text: string): string => text.trim().normalize().toLowerCase();

function toText(given: unknown): string {
  if (typeof given === 'string') return given;
  if (typeof given !== 'number') throw new Error('It takes text.');
  if (Math.abs(given) > Number.MAX_SAFE_INTEGER) throw new Error('Send so long a number as text.');
  return String(given);
}

function toBoolean(given: unknown): boolean {
  const word = typeof given === 'object' ? '' : fold(String(given));
  if (/^(true|yes|on|1)$/.test(word)) return true;
  if (/^(false|no|off|0)$/.test(word)) return false;
  throw new Error('It takes true or false.');
}

function toNumber(given: unknown, { type, min, max }: FormField): number {
  const number = typeof given === 'object' ? undefined : parseNumber(String(given).trim());
  if (number === undefined) throw new Error('It takes a number, with no unit or thousands mark.');
  if (type === 'integer' && !Number.isInteger(number)) throw new Error('It takes a whole number.');
  if (min && number < Number(min)) throw new Error(`It must be at least ${min}.`);
  if (max && number > Number(max)) throw new Error(`It must be at most ${max}.`);
  return number;
}

/** Models often answer with an option's label, so that counts too where it is unambiguous. */
function toOption(given: unknown, { options = [] }: FormField): string {
  const text = typeof given === 'object' ? undefined : String(given);
  const names = (word: string): boolean => text !== undefined && fold(word) === fold(text);
  const alike = options.filter(({ value, label }) => names(value) || names(label));
  const found = options.find(({ value }) => value === text) ?? (alike.length === 1 && alike[0]);
  if (found) return found.value;
  const listed = (alike.length > 1 ? alike : options).map(({ value }) => value);
  const rest = listed.length > MOST_LISTED ? ` and ${listed.length - MOST_LISTED} more` : '';
  throw new Error(`It takes one of ${JSON.stringify(listed.slice(0, MOST_LISTED))}${rest}.`);
}

/** A whole list, or `{ add, remove }`, with which a model can edit a list that it may not see. */
function toList(given: unknown, field: FormField): string[] {
  const items = (list: unknown): string[] =>
    [list ?? []].flat().map((item) => (field.options ? toOption(item, field) : toText(item)));
  const { add, remove } = Object(given) as { add?: unknown; remove?: unknown };
  if (add === undefined && remove === undefined) return [...new Set(items(given))];
  const removed = items(remove);
  const held = Array.isArray(field.value) ? field.value : [];
  return [...new Set([...held.filter((item) => !removed.includes(item)), ...items(add)])];
}

function toFormat(given: unknown, [spelling, pattern]: [string, string]): string {
  const text = typeof given === 'string' ? given.trim().replace(' ', 'T') : '';
  const day = new RegExp(DAY).exec(text)?.[0];
  const exists = !day || new Date(day).toJSON()?.startsWith(day);
  if (exists && new RegExp(`^${pattern}$`).test(text)) return text;
  throw new Error(`It takes a valid value written as ${spelling}.`);
}

/** The model's value as the field holds it. Throws the reason if it does not fit. */
export function fitValue(given: unknown, field: FormField): FormValue {
  const { type, minLength = 0, maxLength = Infinity } = field;
  if (field.readOnly) throw new Error('It is read-only or disabled.');
  if (given === null || given === '')
    return type === 'boolean' ? false : type === 'choices' ? [] : null;
  if (type === 'boolean') return toBoolean(given);
  if (type === 'integer' || type === 'number') return toNumber(given, field);
  if (type === 'choice') return toOption(given, field);
  if (type === 'choices') return toList(given, field);
  const format = FORMATS.get(type);
  if (format) return toFormat(given, format);
  const text = toText(given);
  if (text.length < minLength) throw new Error(`It takes at least ${minLength} characters.`);
  if (text.length > maxLength) throw new Error(`It takes at most ${maxLength} characters.`);
  return text;
}
