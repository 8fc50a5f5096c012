// General English about data: words that mean the same, and what kind of thing a name suggests.
import { stem } from './words.js';

const stems = (words: string): string[] => words.split(' ').map(stem);

/** Any word of a line may stand for any other. */
const SAME = [
  'salary pay wage earnings income compensation',
  'price cost',
  'revenue sales turnover',
  'quantity qty units',
  'amount amt',
  'number num no nr',
  'description desc descr',
  'department dept',
  'employee staff worker emp',
  'customer client cust',
  'supplier vendor',
  'country nation',
  'city town',
  'stock inventory',
  'film movie',
  'track song',
  'sex gender',
  'phone telephone tel',
  'type kind',
  'birth born dob birthday birthdate',
  'zip postcode postal zipcode',
  'average avg mean',
  'maximum max',
  'minimum min',
  'percent percentage pct',
  'address addr',
  'abbreviation abbrev abbr',
  'language lang',
  'id identifier',
  'weight weigh',
  'email mail',
].map(stems);

/** The first word of a line may stand for the others, but not the other way round. */
const LOOSELY = [
  'revenue total amount',
  'sales total amount',
  'spent total amount revenue debit',
  'spend total amount revenue debit',
  'money revenue total amount',
  'income revenue credit',
  'value total amount revenue price',
  'paid salary pay wage',
  'joined hire start signup join',
  'hired start join',
  'started hire',
  'people employee staff person customer user member population',
  'aged age',
  'length duration milliseconds seconds minutes',
  'duration length milliseconds seconds minutes',
  'job title role position',
  'role title position',
  'sold quantity qty units sales',
  'selling quantity qty units sold sales revenue',
  'populous population',
  'populated population',
].map(stems);

const ALTERNATIVES = new Map<string, Map<string, number>>();
function relate(word: string, others: string[], cost: number): void {
  const known = ALTERNATIVES.get(word) ?? new Map<string, number>();
  others.forEach((other, index) => known.has(other) || known.set(other, cost + index * 0.04));
  ALTERNATIVES.set(word, known);
}
for (const line of SAME) for (const word of line) relate(word, line, 0.2);
for (const [word, ...others] of LOOSELY) relate(word, others, 0.4);

/** How far a typed stem is from a stem of the schema, if it can stand for it at all. */
export function synonymCost(typed: string, own: string): number | undefined {
  return ALTERNATIVES.get(typed)?.get(own);
}

/** What an adjective such as "cheapest" measures, as the words of a column, best first. */
export const QUALITIES = {
  age: stems('age'),
  birth: stems('birth dob born birthday birthdate'),
  price: stems('price cost amount total fee'),
  weight: stems('weight mass'),
  height: stems('height'),
  length: stems('length duration minutes seconds milliseconds distance height'),
  size: stems('size area capacity total amount revenue population'),
  money: stems('revenue total amount salary price cost sales'),
  worth: stems('price salary cost amount total'),
  speed: stems('speed'),
  merit: stems('rating score stars revenue sales'),
  time: [],
};
export type Quality = keyof typeof QUALITIES;

/** Words that a name can lose and still mean the same: "hired" for `hire_date`. */
export const INCIDENTAL = new Set(
  stems(
    'date time at on of in is has the code amount name ref yn ' +
      'millions thousands usd eur gbp sterling dollars euros',
  ),
);

/** Quantities that make sense added up. Others, such as prices and ages, are averaged. */
export const ADDITIVE = new Set(
  stems(
    'revenue sales amount total quantity qty units profit count spend spent budget population ' +
      'volume hours visits views clicks cost expense debit credit turnover sold number votes stock',
  ),
);

export const NEVER_ADDITIVE = new Set(
  stems('price rate ratio average avg mean percent percentage pct age salary rating score per'),
);

/** Tables whose rows are people: those who work for a business, and those who come to it. */
export const STAFF = new Set(stems('employee staff worker salesperson rep agent'));
export const PATRONS = new Set(stems('customer client user member'));

/** Words for the money that a row brings in. */
export const TAKINGS = ['revenue', 'sales', 'total', 'amount'];

/** Tables whose rows are sums of money, so that their "total" is no count. */
export const MONEYS = new Set(stems('payment expense donation refund fee charge'));

/** Dates about the row itself rather than about what it records. */
export const BOOKKEEPING = new Set(stems('update modified birth dob'));
