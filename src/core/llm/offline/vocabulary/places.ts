// Other ways to name a country or a continent.

/** Any name of a line may stand for any other. */
const NAMES = [
  'United States, USA, US, United States of America',
  'United Kingdom, UK, Great Britain',
].map((line) => line.split(', '));

/** Adjectives that no ending leads back from. */
const ADJECTIVES = new Map([
  ['british', 'United Kingdom'],
  ['chinese', 'China'],
  ['danish', 'Denmark'],
  ['dutch', 'Netherlands'],
  ['finnish', 'Finland'],
  ['french', 'France'],
  ['greek', 'Greece'],
  ['irish', 'Ireland'],
  ['japanese', 'Japan'],
  ['norwegian', 'Norway'],
  ['polish', 'Poland'],
  ['portuguese', 'Portugal'],
  ['spanish', 'Spain'],
  ['swedish', 'Sweden'],
  ['swiss', 'Switzerland'],
]);

/** As in Asia, Europe, Germany, Mexico, Brazil, Canada, Italy and Belgium. */
const ENDINGS: [RegExp, string][] = [
  [/an$/i, 'a'],
  [/an$/i, ''],
  [/an$/i, 'any'],
  [/an$/i, 'o'],
  [/ian$/i, ''],
  [/ian$/i, 'a'],
  [/ian$/i, 'y'],
  [/ian$/i, 'ium'],
];

/** The places that "German", "French" or "US" may stand for. Some are no places at all. */
export function placesFor(text: string): string[] {
  const lower = text.toLowerCase();
  const name = (lower === 'american' ? 'USA' : (ADJECTIVES.get(lower) ?? text)).toLowerCase();
  const names = NAMES.find((line) => line.some((one) => one.toLowerCase() === name));
  if (names) return names;
  if (ADJECTIVES.has(lower)) return [ADJECTIVES.get(lower)!];
  const endings = text.length > 4 ? ENDINGS.filter(([ending]) => ending.test(text)) : [];
  return endings.map(([ending, instead]) => text.replace(ending, instead));
}
