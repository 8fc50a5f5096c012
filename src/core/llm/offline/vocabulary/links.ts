// Foreign keys, declared or evident from names, and the routes that they make between tables.
import type { TableSchema } from '../../../database/schema.js';
import { plain, Refusal } from '../refusal.js';
import { mentions, newColumn, type Column, type Link, type Table } from './catalog.js';
import { labelOf } from './words.js';

/** One link of a route. Going up, to the parent, never repeats a row. */
export interface Step {
  link: Link;
  isUp: boolean;
  table: Table;
}

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function connect(from: Column[], to: Column[]): void {
  const [child, parent] = [from[0].table, to[0].table];
  const isNamedAfter = from[0].stems.every(
    (word) => parent.stems.includes(word) || to[0].stems.includes(word),
  );
  // A table that pairs rows, as friends are paired, belongs to the first of each pair.
  const isFirstOfPair = child.key.length === 2 && child.key[0] === from[0];
  const link = { from, to, isPlain: child !== parent && (isNamedAfter || isFirstOfPair) };
  for (const column of from) column.isKey = true;
  for (const table of new Set([child, parent])) table.links.push(link);
  const role = labelOf(from[0].name).replace(/ ID$/, '');
  if (link.isPlain || !parent.title || from.length > 1 || role === from[0].label) return;
  child.columns.push(newColumn(child, role, { derived: { kind: 'title', link }, isText: true }));
}

/** Files have no keys, but `customer_id` beside a table of customers is one all the same. */
function inferLinks(tables: Table[]): void {
  for (const parent of tables) {
    const keyName = [...parent.stems, 'id'].join('');
    const own =
      parent.key.length === 1 && parent.key[0].stems.join() !== 'id' ? parent.key[0] : undefined;
    const isNamed = (column: Column): boolean =>
      column.stems.join('') === keyName ||
      sameName(column.name, `${parent.noun.replaceAll(' ', '')}id`) ||
      (own !== undefined &&
        /(id|code)$/i.test(own.name) &&
        own.name.length > 4 &&
        sameName(column.name, own.name) &&
        column.table.key[0] !== column);
    const key =
      own ??
      parent.columns.find((column) => column.stems.join('') === 'id') ??
      parent.columns.find(isNamed);
    if (!key || parent.isView) continue;
    for (const child of tables) {
      const column = child !== parent && !child.isView && child.columns.find(isNamed);
      if (!column || parentLink(column)) continue;
      if (parent.key.length === 0) parent.key = [key];
      connect([column], [key]);
    }
  }
}

/** Quantity times price, where no column holds the result. */
function deriveRevenue(table: Table): void {
  const number = (owner: Table, ...words: string[]): Column | undefined =>
    owner.columns.find((one) => one.kind === 'number' && !one.derived && mentions(one, ...words));
  if (number(table, 'revenue', 'sales', 'total', 'amount')) return;
  const quantity = table.columns.find((one) => {
    const isOther = mentions(one, 'stock', 'price', 'cost', 'per', 'on');
    return one.kind === 'number' && mentions(one, 'quantity', 'qty', 'units') && !isOther;
  });
  if (!quantity) return;
  const parents = table.links.filter((link) => link.from[0].table === table);
  const owners = [table, ...parents.map((link) => link.to[0].table)];
  const price = owners.map((owner) => number(owner, 'price')).find(Boolean);
  // A discount could be a share or a sum of money, and leaving it out would overstate revenue.
  if (!price || number(table, 'discount')) return;
  const derived = { kind: 'product' as const, parts: [quantity, price] as [Column, Column] };
  table.columns.push(newColumn(table, 'Revenue', { kind: 'number', derived }));
}

export function linkTables(tables: Table[], schemas: TableSchema[]): void {
  const columns = (table: Table, names: string[]): Column[] =>
    names.flatMap((name) => table.columns.find((one) => sameName(one.name, name)) ?? []);
  schemas.forEach(({ foreignKeys }, index) => {
    for (const key of foreignKeys) {
      const parent = tables.find((table) => sameName(table.name, key.table));
      if (!parent) continue;
      const from = columns(tables[index], key.columns);
      const to = key.references.length > 0 ? columns(parent, key.references) : parent.key;
      if (from.length > 0 && from.length === to.length) connect(from, to);
    }
  });
  inferLinks(tables);
  tables.forEach(deriveRevenue);
}

/** The foreign key that a column is. */
export function parentLink(column: Column): Link | undefined {
  return column.table.links.find(({ from }) => from.length === 1 && from[0] === column);
}

function stepsFrom(table: Table): Step[] {
  return table.links.flatMap((link) => {
    const [child, parent] = [link.from[0].table, link.to[0].table];
    const isUp = child === table;
    return child === parent ? [] : { link, isUp, table: isUp ? parent : child };
  });
}

function stepCost(step: Step, previous?: Step): number {
  // Two children of one parent are seldom about each other.
  const isSideways = previous?.isUp && !step.isUp;
  return 1 + (step.isUp ? 0 : 0.2) + (step.link.isPlain ? 0 : 0.5) + (isSideways ? 2 : 0);
}

/** The most direct route from any of `starts`, or undefined if there is none. */
export function findRoute(starts: Iterable<Table>, goal: Table): Step[] | undefined {
  const open = [...starts].map((table) => ({ table, cost: 0, steps: [] as Step[] }));
  const seen = new Set<Table>();
  while (open.length > 0) {
    open.sort((a, b) => a.cost - b.cost);
    const { table, cost, steps } = open.shift()!;
    if (table === goal) return steps;
    if (seen.has(table)) continue;
    seen.add(table);
    for (const step of stepsFrom(table)) {
      const total = cost + stepCost(step, steps.at(-1));
      open.push({ table: step.table, cost: total, steps: [...steps, step] });
    }
  }
  return undefined;
}

/** Whether each row of `child` belongs to at most one row of `table`. */
export function belongsTo(child: Table, table: Table): boolean {
  return findRoute([child], table)?.every((step) => step.isUp) ?? false;
}

/** Like `findRoute`, but it refuses to guess between two keys that join the same tables. */
export function requireRoute(starts: Table[], goal: Table): Step[] {
  const route = findRoute(starts, goal);
  const pair = `${plain(starts[0].label)} and ${plain(goal.label)}`;
  // A route that keeps changing direction connects the tables in name only.
  const turns = route?.filter((step, at) => !step.isUp && route[at - 1]?.isUp).length;
  if (!route || (turns! > 0 && route.length > 4))
    throw new Refusal(`I found no key that connects ${pair}.`);
  for (const { link } of route) {
    const isRival = (other: Link): boolean =>
      other.from[0] !== link.from[0] &&
      other.from[0].table === link.from[0].table &&
      other.to[0].table === link.to[0].table;
    if (!link.isPlain && link.from[0].table.links.some(isRival)) {
      throw new Refusal(`${pair} are connected in more than one way, and I can't tell which.`);
    }
  }
  return route;
}

/** The tables that point at this one, once for each such link. */
export function childrenOf(table: Table): Table[] {
  return table.links.flatMap(({ from }) => (from[0].table === table ? [] : from[0].table));
}
