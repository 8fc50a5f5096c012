// Readings that account for every word, and that are wrong too often all the same.
import { isQuantity } from '../grammar/fields.js';
import type { Role, Term } from '../grammar/terms.js';
import { plain, Refusal } from '../refusal.js';
import { findRoute, type Step } from '../vocabulary/links.js';
import { stem } from '../vocabulary/words.js';
import { isAggregate, tableOf, type Plan } from './plan.js';

/**
 * How much room each part of a request leaves for a wrong reading. Small words leave none. A verb
 * is passed over, a denial has to find its scope, and a join to many rows has to find its path.
 */
const DOUBTS: Partial<Record<Role, number>> = {
  table: 1,
  column: 1,
  value: 1,
  that: 1,
  has: 1,
  with: 1,
  or: 1,
  count: 1,
  most: 1,
  distinct: 1,
  verb: 2,
  not: 2,
  without: 2,
  stop: 2,
  both: 3,
};
const DOUBT_OF_LOOSE_NAME = 2;
const DOUBT_OF_JOIN_TO_MANY = 2;
const MOST_DOUBT = 8;
const RANKS = ['rank', 'position', 'place'].map(stem);

function routesOf({ root, outputs, conditions, order }: Plan): Step[][] {
  const tables = [...outputs, ...conditions, ...order].map(({ field }) => tableOf(field));
  return [...new Set(tables)].map((table) => findRoute([root], table) ?? []);
}

function doubtOf(term: Term, at: number, terms: Term[]): number {
  if (term.role === 'column' && term.isLoose) return DOUBT_OF_LOOSE_NAME;
  // However long, a list of columns is no harder to read than one column.
  const isListed = /comma|and/.test(terms[at - 1]?.role ?? '') && term.role === 'column';
  const isEnd = term.role === 'stop' && at === terms.length - 1;
  const isOnePhrase = term.role === 'has' && terms[at - 1]?.role === 'that';
  return isListed || isEnd || isOnePhrase ? 0 : (DOUBTS[term.role] ?? 0);
}

function refuseIntricate(plan: Plan, terms: Term[]): void {
  const joinsMany = routesOf(plan).some((route) => route.some(({ isUp }) => !isUp));
  const doubt = terms.map(doubtOf).reduce((a, b) => a + b, joinsMany ? DOUBT_OF_JOIN_TO_MANY : 0);
  if (doubt > MOST_DOUBT) {
    throw new Refusal(
      'That is more than I can read reliably. Ask for a part of it, then narrow that down.',
      true,
    );
  }
}

/** Down to many rows, up, and down again: such a route relates nearly everything. */
function refuseRoundabout(plan: Plan): void {
  const zigzags = (route: Step[]): boolean =>
    /du+d/.test(route.map(({ isUp }) => (isUp ? 'u' : 'd')).join(''));
  const far = routesOf(plan).find(zigzags)?.at(-1)!.table;
  if (!far) return;
  const pair = `${plain(plan.root.label)} and ${plain(far.label)}`;
  throw new Refusal(`I can't tell how ${pair} are related.`, true);
}

/** In "the average salary and name", the names are no groups. */
function refuseStrayGroups({ outputs, groups }: Plan, terms: Term[]): void {
  const fields = outputs.map(({ field }) => field);
  const isSaid = terms.some(({ role }) => /^(by|each|period|most|top|versus|spread)$/.test(role));
  const isTrailing = isAggregate(fields[0]) && fields.some((one) => !isAggregate(one));
  const summed = fields.flatMap((one) => (one.kind === 'aggregate' ? one.column : []));
  const isBoth = groups?.some(
    (one) => one.kind === 'column' && isQuantity(one) && summed.includes(one.column),
  );
  if ((isTrailing && !isSaid) || isBoth) {
    throw new Refusal('Please say what to group by, with “by” or “for each”.');
  }
}

/** The highest rank can be 1, or the largest number. */
function refuseExtremeRank(terms: Term[]): void {
  terms.forEach((term, at) => {
    if (term.role !== 'column' || term.column.kind !== 'number') return;
    const { stems, label } = term.column;
    const isExtreme = /^(highest|lowest|best|worst)$/i.test(terms[at - 1]?.text ?? '');
    if (isExtreme && RANKS.includes(stems.at(-1)!)) {
      throw new Refusal(`Please say “minimum” or “maximum” ${plain(label)}.`, true);
    }
  });
}

export function refuseDoubtful(plan: Plan, terms: Term[]): void {
  refuseStrayGroups(plan, terms);
  refuseExtremeRank(terms);
  refuseRoundabout(plan);
  refuseIntricate(plan, terms);
}
