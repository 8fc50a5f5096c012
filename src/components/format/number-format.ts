import type { Value } from '../../core/database/provider.js';

type NumberFormatter = (value: number | bigint) => string;

const IDENTIFIER = /(^| )(id|key|code|zip|postcode|zipcode|phone|sku|no|nr|number|rowid)$|^id /;
const YEAR = /(^| )(year|yr|fy|y|jahr|jaar|année|annee|año|ano|anno|founded|born|season)( |$)/;
const QUANTITY = /^(count|sum|total|avg|average|num|n|number of) |(^| )(per|last|this|prior) /;

/** A fraction with more digits than this came from a division, not from a person. */
const EXACT_DECIMALS = 8;

/** The words of a name in lower case, whether it is in snake case, camel case or SQL. */
function wordsOf(name: string): string {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/[^\p{L}\d]+/gu, ' ');
  return spaced.trim().toLowerCase();
}

/** Drops the noise of binary fractions: a double holds 15 decimal digits for certain. */
function withoutNoise(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

function countDecimals(value: number): number {
  const [digits, exponent] = withoutNoise(value).toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

/** Whether the longest fraction has two digits, as in a column of money. */
function holdsCents(numbers: number[]): boolean {
  return Math.max(0, ...numbers.map(countDecimals)) === 2;
}

/** The decimals at which a column of averages or ratios lines up, if it is such a column. */
function quotientDecimals(numbers: number[]): number | undefined {
  const quotients = numbers.filter((value) => countDecimals(value) > EXACT_DECIMALS);
  if (quotients.length === 0) return undefined;
  return quotients.some((value) => Math.abs(value) >= 1000) ? 2 : 4;
}

/** Formats the numbers of one column. `sample` lets money and averages line up. */
export function numberFormatter(
  name: string,
  locale: string | undefined,
  sample: readonly Value[] = [],
): NumberFormatter {
  const words = wordsOf(name);
  const isQuantity = QUANTITY.test(words);
  const isIdentifier = !isQuantity && IDENTIFIER.test(words);
  const isYear = !isQuantity && YEAR.test(words);
  const numbers = sample.filter((value): value is number => Number.isFinite(value));
  const decimals = quotientDecimals(numbers);
  const minimumFractionDigits = decimals ?? (holdsCents(numbers) ? 2 : 0);

  // Building an Intl format is slow, and most columns need one kind only.
  const lazily = (options: Intl.NumberFormatOptions): NumberFormatter => {
    let format: Intl.NumberFormat | undefined;
    return (value) => (format ??= new Intl.NumberFormat(locale, options)).format(value);
  };
  const bare = lazily({ useGrouping: false });
  const exact = lazily({ minimumFractionDigits, maximumFractionDigits: EXACT_DECIMALS });
  const rounded = lazily({ minimumFractionDigits, maximumFractionDigits: decimals ?? 4 });
  const small = lazily({ maximumSignificantDigits: 4 });
  const scientific = lazily({ notation: 'scientific', maximumSignificantDigits: 15 });

  return (value) => {
    if (typeof value === 'bigint') return isIdentifier ? bare(value) : exact(value);
    const size = Math.abs(value);
    if (!Number.isFinite(value)) return exact(value);
    if (size >= 1e21 || (size > 0 && size < 1e-8)) return scientific(value);
    if (Number.isInteger(value)) {
      // Adding zero turns -0 into 0.
      return isIdentifier || (isYear && size < 10_000) ? bare(value + 0) : exact(value + 0);
    }
    // Rounding must leave a small value some digits of its own.
    if (decimals && size >= 10 ** (2 - decimals)) return rounded(withoutNoise(value));
    if (countDecimals(value) <= EXACT_DECIMALS) return exact(withoutNoise(value));
    return size < 1 ? small(value) : rounded(value);
  };
}
