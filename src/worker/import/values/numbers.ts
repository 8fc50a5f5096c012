/** A number as it was typed. `1,234` has two values until its column settles the decimal mark. */
export interface NumberReading {
  kind: 'number';
  /** The value if the point is the decimal mark, or NaN if it cannot be. */
  point: number;
  /** The value if the comma is. */
  comma: number;
  /** The marks under which it is written with decimals. */
  decimalsUnder: string;
  /** It has a leading zero, or more digits than a quantity has: it names something. */
  isCode: boolean;
  isPercent: boolean;
  currency: string;
}

const CURRENCY = new RegExp(
  '(?:US|AU|CA|NZ|HK|MX|NT|[ACRS])?\\p{Sc}|[円元]|zł|Kč|\\b(?:kr|Fr|Rs)\\b\\.?|' +
    '(?<![A-Z])(?:USD|EUR|GBP|CHF|JPY|CNY|INR|BRL|MXN|PLN|CZK|HUF|ZAR|[SND][EOK]K|' +
    '(?:CA|AU|NZ|SG|HK)D)(?![A-Z])',
  'u',
);

/** Opening bracket, sign, digits and marks, exponent, per cent, trailing sign, closing bracket. */
const SHAPE = /^(\(?) *([-+]?) *([\d.,][\d.,' ]*?)(e[-+]?\d+)? *(%?) *([-+]|[CD]R)? *(\)?) *(%?)$/i;

/** Groups of three, or India's groups of two before the last. */
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}([,' ])(?:(?:\d{3}\1)*|(?:\d\d\1)+)\d{3})(?:\.\d*)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\1)*\d{3})(?:,\d+)?$/;

/** Leading zeros, more digits than a double holds, a telephone number, or a part such as 12E3. */
const CODE = /^(?:0\d+(?:\.\d+)?|-?\d{16,}|\+\d{9,}|\+[\d ]{11,}|\d+E\d+)$/;

/** "EUR001" is more often a reference than an amount, and "192.168.100.200" an IP address. */
const LOOKALIKE = /^(?:[A-Z]{3}\d+|192\.168\.\d+\.\d+)$/;

/** Reads trimmed text as a number, if it is one. */
export function readNumber(text: string): NumberReading | undefined {
  const currency = CURRENCY.exec(text)?.[0] ?? '';
  if (LOOKALIKE.test(text)) return;
  const plain = text
    .replace(currency, '')
    .replace(/[−–▲△]/g, '-')
    .replace(/’/g, "'")
    .replace(/\s/g, ' ')
    .replace(/([\d][.,])-+(?= *$)/, '$100')
    .trim();
  const match = SHAPE.exec(plain);
  if (!match) return;
  const [, open, sign, digits, exponent = '', inner, trailing = '', close, outer] = match;
  if (open.length !== close.length || (sign && trailing)) return;
  // "65+" is an age group, but "65.00+" is how some banks write a credit.
  if (trailing === '+' && !/[.,]/.test(digits)) return;
  const isNegative = open || sign === '-' || /-|DR/i.test(trailing);
  const value = (bare: string): number => Number((isNegative ? '-' : '') + bare + exponent);
  const point = WITH_POINT.test(digits) ? value(digits.replace(/[,' ]/g, '')) : NaN;
  const comma = WITH_COMMA.test(digits)
    ? value(digits.replace(/[.' ]/g, '').replace(',', '.'))
    : NaN;
  if (!Number.isFinite(point) && !Number.isFinite(comma)) return;
  const isPercent = Boolean(inner || outer);
  return {
    kind: 'number',
    point,
    comma,
    decimalsUnder: exponent ? '.,' : digits.replace(/[^.,]/g, ''),
    isCode: CODE.test(text),
    isPercent,
    currency,
  };
}

/** Divides by 100 in decimal, so that 7.1% is 0.071 and not 0.07099999999999999. */
export function fromPercent(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) - 2}`);
}
