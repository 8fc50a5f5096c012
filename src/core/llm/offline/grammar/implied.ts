// The columns that a request means without naming them.
import type { Direction } from '../plan/plan.js';
import { listed, plain, quoted, Refusal } from '../refusal.js';
import { isMeasure, isYear, mentions, type Column, type Table } from '../vocabulary/catalog.js';
import { BOOKKEEPING, QUALITIES, type Quality } from '../vocabulary/concepts.js';
import { belongsTo, findRoute } from '../vocabulary/links.js';
import { meritOf } from '../vocabulary/merit.js';
import type { Hit } from '../vocabulary/values.js';
import { distance } from './bind.js';
import type { Cursor } from './cursor.js';
import type { TermOf } from './terms.js';

function ownDate(table: Table, acceptsYear: boolean): Column | undefined {
  const dates = table.columns.filter((column) => column.kind === 'date');
  const events = dates.filter((column) => !column.stems.some((word) => BOOKKEEPING.has(word)));
  const namesake = events.find((column) => column.stems.some((word) => table.stems.includes(word)));
  return namesake ?? events[0] ?? (acceptsYear ? table.columns.find(isYear) : undefined);
}

function parentsOf(table: Table): Table[] {
  return table.links.flatMap(({ from, to }) => (from[0].table === table ? to[0].table : []));
}

/** "Revenue by customer in 2024" is about the dates of orders, not about when customers joined. */
export function impliedDate(cursor: Cursor, acceptsYear = true): Column | undefined {
  if (cursor.impliedDate) return cursor.impliedDate;
  const columns = cursor.terms.flatMap((term) => (term.role === 'column' ? term.column : []));
  const measured = columns.filter(isMeasure).map((column) => column.table);
  const { focus, limit } = cursor.reading;
  // "Top customers in 2024" are ranked by what they spent then.
  const isByMerit = limit?.direction && !limit.isPositional && measured.length === 0;
  const merits = isByMerit ? focus.flatMap((table) => meritOf(table)?.table ?? []) : [];
  const tables = [...new Set([...focus, ...measured, ...merits])];
  const depth = (table: Table): number => tables.filter((one) => belongsTo(table, one)).length;
  for (const table of tables.toSorted((a, b) => depth(b) - depth(a))) {
    // The lines of an order take its date. Things with names of their own do not.
    const owners = table.title ? [table] : [table, ...parentsOf(table).filter((one) => !one.title)];
    const date = owners.map((owner) => ownDate(owner, acceptsYear)).find(Boolean);
    if (date) return date;
  }
  return undefined;
}

/** `isInverse` says that more of the quality is less of the column: older means born earlier. */
export function impliedByQuality(
  cursor: Cursor,
  quality: Quality,
  owner?: Table,
): { column: Column; isInverse: boolean } | undefined {
  const find = (table: Table, words: readonly string[], fits: (column: Column) => boolean) =>
    words
      .map((word) => table.columns.find((column) => fits(column) && column.stems.includes(word)))
      .find(Boolean);
  const isTime = (column: Column): boolean => column.kind === 'date' || isYear(column);
  const tables = owner ? [owner] : [cursor.latest ?? [], cursor.reading.focus].flat();
  // A player's height is that of the person whom the row points at.
  const people = /^(height|weight|age)$/.test(quality)
    ? tables.filter(({ title }) => !title).flatMap(parentsOf)
    : [];
  for (const table of [...tables, ...people]) {
    const column = find(table, QUALITIES[quality], isMeasure);
    if (column) return { column, isInverse: false };
    const birth = quality === 'age' ? find(table, QUALITIES.birth, isTime) : undefined;
    const date = birth ?? (/^(age|time)$/.test(quality) ? ownDate(table, true) : undefined);
    if (date) return { column: date, isInverse: quality === 'age' };
  }
  return undefined;
}

/** Only a date can be the latest, and a date is never the cheapest. */
export function canHave(column: Column, quality?: Quality): boolean {
  if (quality === 'time') return column.kind === 'date' || isYear(column);
  return column.kind !== 'date' || quality === undefined || quality === 'age';
}

export function opposite(direction: Direction): Direction {
  return direction === 'asc' ? 'desc' : 'asc';
}

export function ambiguity(text: string, columns: Column[]): Refusal {
  const isOneTable = columns.every(({ table }) => table === columns[0].table);
  const names = columns.slice(0, 4).map(({ label, table }) => {
    return plain(isOneTable ? label : `${table.noun} ${label}`);
  });
  const message = `${quoted(text)} could mean ${listed(names, 'or')}. Please name the column.`;
  return new Refusal(message, true);
}

/** Of the columns that hold a value, the one that is meant. */
export function likeliestHit(cursor: Cursor, value: TermOf<'value'>, hits: Hit[]): Hit | undefined {
  const { focus, groups } = cursor.reading;
  const asked = cursor.reading.outputs.flatMap(({ field }) =>
    'column' in field ? field.column : [],
  );
  const cost = ({ column, literal }: Hit): number =>
    distance(focus, column.table) +
    (column === column.table.title ? 0 : 0.04) +
    (literal.text === value.text ? 0 : 0.02) +
    (literal.match === 'exact' ? 0 : 0.01) +
    (literal.match === 'part' ? 0.3 : 0) +
    // Nobody asks for the very thing that they gave.
    (asked.includes(column) && groups.length === 0 ? 0.03 : 0);
  const near = hits.filter(({ column }) => focus.length === 0 || findRoute(focus, column.table));
  // "By Queen" names a maker, who has a row of their own. A title is that of a work.
  const isMaker = ({ column, literal }: Hit): boolean =>
    column === column.table.title &&
    column.table !== focus[0] &&
    !mentions(column, 'title') &&
    literal.match !== 'part';
  const makers = cursor.led('by') ? near.filter(isMaker) : [];
  const [best, ...others] = (makers.length > 0 ? makers : near).toSorted(
    (a, b) => cost(a) - cost(b),
  );
  const rivals = others.filter((hit) => cost(hit) - cost(best) < 0.005);
  if (rivals.length > 0)
    throw ambiguity(
      value.text,
      [best, ...rivals].map((hit) => hit.column),
    );
  return best;
}
