/** The messages that the binder writes itself. */
export interface BinderStrings {
  required: string;
  invalid: string;
  number: string;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The number that `text` spells, or `undefined` if it spells none or would lose digits. */
export function parseNumber(text: string): number | undefined {
  const number = Number(text);
  const isRounded = /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(number);
  return NUMBER.test(text) && Number.isFinite(number) && !isRounded ? number : undefined;
}

/** Gives a control's text the type of `sample`, which is what the data held before. */
export function parseLike(shown: unknown, sample: unknown, strings: BinderStrings): unknown {
  if (Array.isArray(shown)) {
    return shown.map((item) =>
      parseLike(item, Array.isArray(sample) ? sample[0] : sample, strings),
    );
  }
  if (typeof shown !== 'string') return shown;
  const text = shown.trim();
  if (sample instanceof Date) {
    // A date alone is read as UTC, and a date with a time as local, and so they are shown.
    const date = new Date(text);
    if (Number.isNaN(+date)) throw new Error(strings.invalid);
    return date;
  }
  if (typeof sample === 'boolean' && /^(true|false)$/.test(text)) return text === 'true';
  if (typeof sample !== 'number' && typeof sample !== 'bigint') return shown;
  if (text === '') return undefined;
  if (typeof sample === 'bigint' && /^-?\d+$/.test(text)) return BigInt(text);
  const number = parseNumber(text);
  if (number === undefined || typeof sample === 'bigint') throw new Error(strings.number);
  return number;
}
