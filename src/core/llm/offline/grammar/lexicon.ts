// The English that the reader knows, apart from dates and charts. No schema has a part in it.
import type { Aggregate, Direction, Operator, Period, Place } from '../plan/plan.js';
import type { Quality } from '../vocabulary/concepts.js';
import { PLAIN, type PlainRole } from './plain-words.js';

export type Keyword =
  | { [Role in PlainRole]: { role: Role } }[PlainRole]
  | { role: 'aggregate'; aggregate: Aggregate }
  | { role: 'compare'; operator: Operator; quality?: Quality }
  | { role: 'or-more'; operator: Operator }
  | { role: 'most'; direction: Direction; quality?: Quality }
  | { role: 'top'; direction: Direction; isPositional: boolean }
  | { role: 'direction'; direction: Direction; isAlphabetical?: boolean }
  | { role: 'like'; place: Place }
  | { role: 'period'; period: Period; isGrouping?: boolean };

const compare = (operator: Operator, quality?: Quality): Keyword => {
  return { role: 'compare', operator, quality };
};
const most = (direction: Direction, quality?: Quality): Keyword => {
  return { role: 'most', direction, quality };
};

/** For each quality: more of it, less of it, the most and the least. */
const ADJECTIVES: [Quality, string, string, string, string][] = [
  ['age', 'older', 'younger', 'oldest, eldest', 'youngest'],
  ['weight', 'heavier', 'lighter', 'heaviest', 'lightest'],
  ['height', 'taller', '', 'tallest', ''],
  ['length', 'longer', 'shorter', 'longest', 'shortest'],
  ['size', 'larger, bigger', 'smaller', 'largest, biggest', 'smallest'],
  ['speed', 'faster', 'slower', 'fastest', 'slowest'],
  ['merit', 'better', 'worse', 'best', 'worst'],
  [
    'price',
    'more expensive',
    'cheaper, less expensive',
    'most expensive, priciest',
    'cheapest, least expensive',
  ],
  [
    'time',
    'after, later, newer',
    'before, earlier, prior to',
    'latest, newest, most recent, most recently, recent',
    'earliest',
  ],
];

const PERIODS: [Period, string][] = [
  ['year', 'yearly, annual, annually, year by year, over the years'],
  ['quarter', 'quarterly'],
  ['month', 'monthly, month by month, over time, trend, trends, trend of, trend over time'],
  ['week', 'weekly'],
  ['day', 'daily'],
];

const ENTRIES: [Keyword, string][] = [
  ...Object.entries(PLAIN).map(([role, phrases]): [Keyword, string] => [
    { role } as Keyword,
    phrases,
  ]),
  ...ADJECTIVES.flatMap(([quality, more, less, top, bottom]): [Keyword, string][] => [
    [compare('>', quality), more],
    [compare('<', quality), less],
    [most('desc', quality), top],
    [most('asc', quality), bottom],
  ]),
  ...PERIODS.flatMap(([period, adverbs]): [Keyword, string][] => [
    [{ role: 'period', period }, `${period}, ${period}s`],
    [{ role: 'period', period, isGrouping: true }, adverbs],
  ]),
  [{ role: 'period', period: 'weekday' }, 'weekday, day of week, day of the week'],
  [{ role: 'aggregate', aggregate: 'sum' }, 'total, sum, summed, combined, total amount of'],
  [{ role: 'aggregate', aggregate: 'avg' }, 'average, avg, mean'],
  [{ role: 'aggregate', aggregate: 'median' }, 'median'],
  [most('desc'), 'most, highest, greatest, maximum, max, maximal'],
  [most('asc'), 'least, lowest, fewest, minimum, min, minimal'],
  [compare('>'), '>, more, greater, higher, over, above, exceeding, exceeds, exceed'],
  [compare('<'), '<, less, fewer, lower, under, below'],
  [compare('>='), '>=, ≥, at least, no less than, no fewer than, greater than or equal to'],
  [compare('<='), '<=, ≤, at most, up to, no more than, less than or equal to'],
  [compare('>=', 'time'), 'since, on or after, in or after'],
  [compare('<=', 'time'), 'until, on or before, in or before'],
  [compare('='), '=, ==, equals, equal to, equal, exactly'],
  [
    { role: 'or-more', operator: '>=' },
    '+, or more, or higher, or above, or greater, or over, or later, or after, or older, and above, and over, and up, onwards',
  ],
  [
    { role: 'or-more', operator: '<=' },
    'or less, or fewer, or lower, or below, or under, or earlier, or before, or younger, and below',
  ],
  [{ role: 'top', direction: 'desc', isPositional: false }, 'top'],
  [{ role: 'top', direction: 'asc', isPositional: false }, 'bottom'],
  [{ role: 'top', direction: 'asc', isPositional: true }, 'first, limit, limit to'],
  [{ role: 'top', direction: 'desc', isPositional: true }, 'last'],
  [{ role: 'direction', direction: 'asc' }, 'ascending, asc, increasing, ascendingly, low to high'],
  [
    { role: 'direction', direction: 'desc' },
    'descending, desc, decreasing, descendingly, high to low',
  ],
  [
    { role: 'direction', direction: 'asc', isAlphabetical: true },
    'alphabetical, alphabetically, alphabetic, lexicographical, lexicographic, a to z, a - z',
  ],
  [
    { role: 'direction', direction: 'desc', isAlphabetical: true },
    'reverse alphabetical, reversed alphabetical, reverse alphabetically, z to a, z - a',
  ],
  [
    { role: 'like', place: 'anywhere' },
    'contains, contain, containing, includes, include, including, like, matching, mentions, mentioning, substring, letter, word',
  ],
  [
    { role: 'like', place: 'start' },
    'starts with, start with, starting with, begins with, begin with, beginning with',
  ],
  [{ role: 'like', place: 'end' }, 'ends with, end with, ending with, ending in, ends in'],
];

const LEXICON = new Map<string, Keyword[]>([[',', [{ role: 'comma' }]]]);
for (const [keyword, phrases] of ENTRIES) {
  for (const phrase of phrases.split(', ').filter(Boolean)) {
    LEXICON.set(phrase, [...(LEXICON.get(phrase) ?? []), keyword]);
  }
}

/** What a phrase, in lower case with one space between tokens, can mean. */
export function keywordsFor(phrase: string): Keyword[] {
  return LEXICON.get(phrase) ?? [];
}
