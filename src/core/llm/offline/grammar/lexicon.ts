// The English that the reader knows, apart from dates and charts. No schema has a part in it.
import type { Aggregate, Direction, Operator, Period, Place } from '../plan/plan.js';
import type { Quality } from '../vocabulary/concepts.js';

type PlainRole =
  | 'filler'
  | 'ask'
  | 'list'
  | 'wh'
  | 'that'
  | 'is'
  | 'has'
  | 'with'
  | 'verb'
  | 'in'
  | 'to'
  | 'of'
  | 'their'
  | 'them'
  | 'and'
  | 'comma'
  | 'or'
  | 'both'
  | 'stop'
  | 'not'
  | 'without'
  | 'count'
  | 'how-much'
  | 'distinct'
  | 'rows'
  | 'everything'
  | 'by'
  | 'each'
  | 'sort'
  | 'common'
  | 'between'
  | 'than'
  | 'named'
  | 'empty'
  | 'true'
  | 'false'
  | 'only'
  | 'add'
  | 'remove'
  | 'instead'
  | 'reverse'
  | 'unfilter'
  | 'unlimit'
  | 'out-of'
  | 'versus'
  | 'years-old';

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

/** Phrases are parted by commas. */
const PLAIN: Record<PlainRole, string> = {
  filler:
    'the, a, an, all, any, some, me, us, please, there, do, does, did, we, i, you, our, my, can, ' +
    'could, would, like to, want to, want, need, now, then, ever, been, either, currently, ' +
    'corresponding, respective, respectively, in total, altogether, overall, exist, exists, ' +
    'listed, recorded, available, column, columns, field, fields, table, value, values, ' +
    'dollars, euros, pounds, on record, in the database, thanks, ok, okay, just show, (, ), -, :',
  ask: 'show, give, find, return, get, display, tell, see, view, select, report, fetch, provide, describe, compute, calculate, compare',
  list: 'list, list of, list out',
  wh: 'what, which, who',
  that: 'that, whose, where, whom, when, for which, in which, if, those, the one, the ones, ones',
  is: 'is, are, was, were, be, being',
  has: 'has, have, had, having, got',
  with: 'with',
  verb:
    'use, uses, used, using, own, owns, owned, belong, belongs, belonging, work, works, worked, ' +
    'working, live, lives, lived, living, located, based, situated, come, comes, came, made, ' +
    'placed, place, held, hold, holds, shared, share, correspond, corresponds, associated, ' +
    'related, assigned, received, written, wrote, produced, speak, speaks, spoken, teach, ' +
    'teaches, taught, bought, ordered, purchased, handled, employed, employ, employs, offer, ' +
    'offers, offered, operated, serve, serves, appear, appears, happened, occurred, took place, ' +
    'contain, contains, involved, involve, participated, participate, attended, attend, covered, ' +
    'hosted, played, performed, sell, sells, buy, make, makes, making, generated, supplied, supply',
  in: 'in, from, at, on, for, among, across, within, during, as',
  to: 'to, through, and up to',
  of: 'of, about',
  their: 'their, its, his, her',
  them: 'it, them, they, these, this, the result, the results, he, she',
  and: 'and, &, as well as, along with, together with, plus, but, and also',
  comma: '',
  or: 'or, nor',
  both: 'both',
  stop: '., ?, !, ;',
  not:
    "not, never, don't, doesn't, didn't, isn't, aren't, wasn't, weren't, haven't, hasn't, !=, " +
    '<>, ≠, other than, except, except for, excluding, outside, outside of, non, apart from',
  without: 'without, no, lacking',
  count:
    'how many, number of, numbers of, count, count of, total number of, total count of, count the number of, headcount, # of, amount of',
  'how-much': 'how much',
  distinct: 'distinct, different, unique',
  rows: 'rows, row, records, record, entries, entry, data, items, results, lines',
  everything:
    'everything, information, info, details, all columns, all fields, information about, info about, details about, everything about',
  by: 'by, group by, grouped by, broken down by, break down by, split by, breakdown by, group it by, group them by',
  each: 'each, every, per, for each, for every, in each, of each, by each, from each',
  sort: 'sort, sorted, order by, ordered by, order, ordered, in order, in the order, rank, ranked, arrange, sorting',
  common: 'common, frequent, popular, commonly, frequently, often',
  between: 'between, ranging from',
  than: 'than',
  named: 'named, called, titled',
  empty: 'empty, missing, null, blank, unknown',
  true: 'true, yes',
  false: 'false',
  only: 'only, just, filter, filter by, filter to, filter on, keep, keep only, limit to, restrict to',
  add: 'add, also, include, including, also show, too, as well',
  remove: 'remove, hide, drop, exclude, leave out',
  instead: 'instead, what about, how about, same for, switch to',
  reverse: 'reverse, reversed, reverse the order, reverse order, flip, the other way round',
  unfilter:
    'clear filters, clear the filter, clear the filters, clear filter, clear all filters, ' +
    'remove the filter, remove the filters, remove filter, remove filters, remove all filters, ' +
    'reset filters, reset the filters, no filter, no filters',
  unlimit: 'remove the limit, remove limit, no limit',
  'out-of': 'out of',
  versus: 'vs, vs ., versus, against',
  'years-old': 'years old, year old, years of age',
};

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
  ['year', 'yearly, annual, annually'],
  ['quarter', 'quarterly'],
  ['month', 'monthly, over time'],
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
