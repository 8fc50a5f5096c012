// Decides which table or column each name means, from the tables that the request is about.
import { isAdditive, isMeasure, type Column, type Table } from '../vocabulary/catalog.js';
import { belongsTo, findRoute, parentLink } from '../vocabulary/links.js';
import type { NameMatch } from '../vocabulary/names.js';
import { personAsked } from './who.js';
import type { Role, Term } from './terms.js';

export interface Bound {
  terms: Term[];
  /** The tables in question, the main one first. */
  focus: Table[];
}

const BEFORE_OWNER = new Set<Role>(['name', 'and', 'comma', 'aggregate', 'most', 'distinct']);
const BEFORE_MEASURE = new Set<Role>([
  'aggregate',
  'most',
  'by',
  'sort',
  'how-much',
  'with',
  'that',
]);
const AFTER_MEASURE = new Set<Role>(['by', 'each', 'period', 'compare', 'between', 'comma', 'and']);
const BEFORE_NUMBER_OF = new Set<Role>(['most', 'aggregate', 'by', 'sort', 'of', 'with', 'that']);
const OWNER_MODIFIERS = new Set<Role>(['value', 'most', 'top', 'number', 'distinct', 'each']);

/** What it costs to look for something in `table` when the request is about `focus`. */
export function distance(focus: readonly Table[], table: Table): number {
  if (focus.includes(table)) return table === focus[0] ? 0 : 0.1;
  const route = findRoute(focus, table);
  return route?.reduce((sum, step) => sum + (step.isUp ? 0.2 : 0.3), 0.3) ?? 5;
}

/** The table that a name means, unless a column fits as well and is closer to hand. */
function asTable({ tables, columns }: NameMatch, others: Table[]): Table | undefined {
  const [best] = tables;
  if (!best || columns.some(({ cost }) => cost < best.cost - 0.1)) return undefined;
  const isNearer = ({ column, cost }: NameMatch['columns'][number]): boolean =>
    cost <= best.cost + 0.05 &&
    column.table !== best.table &&
    others.includes(column.table) &&
    parentLink(column)?.to[0].table !== best.table;
  return columns.some(isNearer) ? undefined : best.table;
}

/** For a request that names no table: the one that holds most of what it mentions. */
function likeliestTable(terms: Term[], tables: readonly Table[]): Table | undefined {
  const choices = terms.flatMap((term): { column: Column; cost?: number }[][] => {
    if (term.role === 'name') return [term.match.columns];
    return term.role === 'value' && term.hits.length > 0 ? [term.hits] : [];
  });
  if (choices.length === 0) return tables.length === 1 ? tables[0] : undefined;
  const costIn = (table: Table): number => {
    const least = choices.map((choice) =>
      Math.min(
        ...choice.map(({ column, cost = 0 }) => {
          const isHome = column === column.table.title || column.table.key[0] === column;
          return cost + distance([table], column.table) + (isHome ? 0 : 0.02);
        }),
      ),
    );
    return least.reduce((a, b) => a + b, table.isView ? 0.6 : 0);
  };
  const holders = new Set(choices.flat().map(({ column }) => column.table));
  return [...holders]
    .map((table) => ({ table, cost: costIn(table) }))
    .sort((a, b) => a.cost - b.cost)[0]?.table;
}

/** "name and price of the newest product": the table that a list of columns runs up to. */
function ownerAfter(terms: Term[], at: number): Table | undefined {
  let next = at + 1;
  while (BEFORE_OWNER.has(terms[next]?.role)) next++;
  const joint = terms[next++];
  if (joint?.role !== 'of' && !/^(for|of|for each|of each)$/i.test(joint?.text)) return undefined;
  while (OWNER_MODIFIERS.has(terms[next]?.role) || terms[next]?.role === 'name') next++;
  const owner = terms[next];
  return owner?.role === 'table' ? owner.table : undefined;
}

/** Where `student_id` points at a table of people, "students" are those people. */
function parentMeant({ columns }: NameMatch): Table | undefined {
  const [best] = columns;
  const link = best && best.cost > 0.3 && best.cost < 0.35 && parentLink(best.column);
  return link && link.isPlain && best.column.stems.at(-1) === 'id' ? link.to[0].table : undefined;
}

function findTables(terms: Term[], shown: Table[]): Term[] {
  const named = terms.flatMap((term) => (term.role === 'name' && asTable(term.match, [])) || []);
  return terms.map((term, at) => {
    if (term.role !== 'name') return term;
    const table = asTable(term.match, [...shown, ...named]);
    if (!table) {
      const parent = parentMeant(term.match);
      return parent ? { role: 'table', table: parent, text: term.text } : term;
    }
    // In a file called sales, "sales by region" means money, and "sales in May" means rows.
    const [before, after] = [terms[at - 1]?.role, terms[at + 1]?.role];
    const isCounted = before === 'count' || (before === 'number' && terms[at - 2]?.role === 'top');
    const isMeasured =
      BEFORE_MEASURE.has(before) ||
      (AFTER_MEASURE.has(after) && !isCounted) ||
      terms.some(({ role }) => role === 'versus');
    const isMoney = term.match.columns.some(({ column, cost }) => {
      return isMeasure(column) && cost < 0.5 && (cost < 0.03 || isAdditive(column));
    });
    const isLoose = term.match.tables[0].cost >= 0.2 && before !== 'count';
    return isMoney && after !== 'name' && (isMeasured || isLoose)
      ? term
      : { role: 'table', table, text: term.text };
  });
}

/** `shown` holds the tables of the current view, when the request may follow up on it. */
export function bind(unbound: Term[], tables: readonly Table[], shown: Table[] = []): Bound {
  const terms = findTables(unbound, shown).filter(
    (_, at, all) => !isQualifier(all[at], all[at + 1]),
  );
  const named = terms.flatMap((term) => (term.role === 'table' ? term.table : []));
  const focus = [...new Set([...shown, ...named])];
  const likeliest = focus.length === 0 && likeliestTable(terms, tables);
  const isOpen = likeliest && terms[1]?.role !== 'column';
  const person = isOpen && personAsked(terms, likeliest);
  if (person) return bind([terms[0], person, ...unbound.slice(1)], tables, shown);
  if (likeliest) focus.push(likeliest);

  const bound: Term[] = [];
  let latest: Table | undefined;
  terms.forEach((term, at) => {
    if (term.role === 'table' && shown.length === 0) latest = term.table;
    const holders = new Set(term.role === 'value' ? term.hits.map((hit) => hit.column.table) : []);
    if (holders.size === 1 && terms[at - 1]?.role === 'has') [latest] = holders;
    if (term.role === 'sort' || term.role === 'ask' || term.role === 'list') latest = undefined;
    if (term.role !== 'name') return void bound.push(term);
    if (term.isOpposite) bound.push({ role: 'not', text: term.text });
    const before = term.isOpposite ? undefined : terms[at - 1];
    const { columns } = term.match;
    const holds = (table: Table): boolean => columns.some(({ column }) => column.table === table);
    const owner = before?.role === 'table' && holds(before.table) ? before.table : undefined;
    const stated = owner ?? ownerAfter(terms, at);
    // "Revenue" is the orders' own `revenue` before it is a product's `monthly_revenue`.
    const isSorting = bound.some(({ role }) => role === 'sort');
    const hasPlain = columns.some(({ column }) => isAdditive(column) && column.stems.length === 1);
    // Half a name is not enough to bring in another table's rows.
    const isPlausible = ({ column, cost }: NameMatch['columns'][number]): boolean =>
      cost < 0.3 ||
      isAdditive(column) ||
      focus.length === 0 ||
      focus.some((table) => belongsTo(table, column.table));
    const ranked = columns
      .filter(isPlausible)
      .map(({ column, cost: spelling }) => {
        const isRoundabout =
          hasPlain && spelling > 0.3 && column.stems.length > 1 && !column.derived;
        const isRepeated =
          isSorting && bound.some((one) => one.role === 'column' && one.column === column);
        const cost = spelling + (isRoundabout ? 0.5 : 0) - (isRepeated ? 0.3 : 0);
        if (column.table === stated) return { column, cost: cost - 0.6 };
        if (stated && !holds(stated) && !owner)
          return { column, cost: cost + distance([stated], column.table) };
        if (column.table === latest) return { column, cost: cost - 0.15 };
        return { column, cost: cost + distance(focus, column.table) };
      })
      .sort((a, b) => a.cost - b.cost);
    if (ranked.length === 0) return void bound.push({ role: 'unknown', text: term.text });
    const best = ranked.filter(({ cost }) => cost - ranked[0].cost < 0.005);
    const [column, ...rivals] = new Set(best.map((one) => homeOf(one.column, focus)));
    // "The highest number of seats" is the highest `seats`.
    const isRedundant =
      before?.role === 'count' && isMeasure(column) && BEFORE_NUMBER_OF.has(terms[at - 2]?.role);
    if (isRedundant) bound.pop();
    // "employees hired in 2020" is about employees; "employee names" is about names.
    const isCompound = owner && column.table === owner && !isPredicate(before!.text, term.text);
    const text = isCompound ? `${bound.pop()!.text} ${term.text}` : term.text;
    const isLoose = columns.some((one) => one.column === column && one.cost > 0.3);
    bound.push({
      role: 'column',
      column,
      rivals,
      text,
      isLoose,
      owner: isCompound ? owner : undefined,
    });
  });
  return { terms: bound, focus };
}

/** In "product category", where both are tables, the first only says which categories. */
function isQualifier(term: Term, next?: Term): boolean {
  if (term.role !== 'table' || next?.role !== 'table' || /([^s]s|ed|ing)$/i.test(term.text))
    return false;
  return !/(ed|ing)$/i.test(next.text) && findRoute([term.table], next.table)?.length === 1;
}

/** A foreign key in a table that nobody asked about stands for the key that it points at. */
function homeOf(column: Column, focus: Table[]): Column {
  const link = focus.includes(column.table) ? undefined : parentLink(column);
  return link?.isPlain && focus.includes(link.to[0].table) ? link.to[0] : column;
}

function isPredicate(noun: string, next: string): boolean {
  return /(ed|born|paid|sold)$/i.test(next) || (/s$/i.test(noun) && /ing$/i.test(next));
}
