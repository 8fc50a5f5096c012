// The words whose role is all that there is to know about them.

/** Phrases are parted by commas. */
export const PLAIN = {
  filler:
    'the, a, an, all, any, some, me, us, please, there, do, does, did, we, i, you, our, my, can, ' +
    'could, would, like to, want to, want, need, now, then, ever, been, either, currently, ' +
    'corresponding, respective, respectively, in total, altogether, overall, exist, exists, ' +
    'listed, recorded, available, column, columns, field, fields, table, value, values, ' +
    'dollars, euros, pounds, on record, in the database, thanks, ok, okay, just show, (, ), -, :, ' +
    "#, i'd, i'd like, i'd like to, we'd like, would like",
  ask:
    'show, give, find, return, get, display, tell, see, view, select, report, fetch, provide, ' +
    'describe, compute, calculate, compare, search, search for, look up, look for',
  list: 'list, list of, list out',
  wh: 'what, which, who',
  that: 'that, whose, where, whom, when, for which, in which, if, those, the one, the ones, ones',
  is: 'is, are, was, were, be, being',
  has: 'has, have, had, having, got',
  with: 'with',
  verb:
    'use, uses, used, using, own, owns, owned, belong, belongs, belonging, work, works, worked, ' +
    'working, live, lives, lived, living, located, based, situated, come, comes, came, made, ' +
    'placed, place, held, hold, holds, shared, correspond, corresponds, associated, ' +
    'related, assigned, received, written, wrote, produced, speak, speaks, spoken, teach, ' +
    'teaches, taught, bought, ordered, purchased, handled, employed, employ, employs, offer, ' +
    'offers, offered, operated, serve, serves, appear, appears, happened, occurred, took place, ' +
    'contain, contains, involved, involve, participated, participate, attended, attend, covered, ' +
    'hosted, played, performed, sell, sells, buy, make, makes, making, generated, supplied, supply, ' +
    'generate, generates, brought in, brings in, play, plays',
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
    'how many, number of, numbers of, count, count of, total number of, total count of, ' +
    'count the number of, headcount, # of, amount of',
  'how-much': 'how much',
  distinct: 'distinct, different, unique',
  rows: 'rows, row, records, record, entries, entry, data, items, results, lines',
  everything:
    'everything, information, info, details, all columns, all fields, information about, ' +
    'info about, details about, everything about',
  by:
    'by, group by, grouped by, broken down by, break down by, split by, breakdown by, ' +
    'group it by, group them by',
  each: 'each, every, per, for each, for every, in each, of each, by each, from each',
  sort:
    'sort, sorted, order by, ordered by, order, ordered, in order, in the order, rank, ranked, ' +
    'arrange, sorting',
  common: 'common, frequent, popular, commonly, frequently, often',
  between: 'between, ranging from',
  than: 'than',
  named: 'named, called, titled',
  empty: 'empty, missing, null, blank, unknown',
  true: 'true, yes',
  false: 'false',
  only:
    'only, just, filter, filter by, filter to, filter on, keep, keep only, limit to, ' +
    'restrict to',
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
  versus: 'vs, vs ., versus, against, compared to, compared with',
  spread: 'breakdown, breakdown of, break down, distribution, distribution of',
  'years-old': 'years old, year old, years of age',
};

export type PlainRole = keyof typeof PLAIN;
