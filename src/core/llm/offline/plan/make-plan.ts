// Fills in what a request leaves unsaid: which table to start from, how to group, how many rows.
import { isQuantity } from '../grammar/fields.js';
import type { Reading } from '../grammar/reading.js';
import { Refusal } from '../refusal.js';
import type { Table } from '../vocabulary/catalog.js';
import { belongsTo } from '../vocabulary/links.js';
import { withImpliedGroups } from './implied-groups.js';
import { defaultOrder, impliedOrder, withImpliedRank } from './implied-order.js';
import {
  columnField,
  includesField,
  isAggregate,
  tableOf,
  type Field,
  type Output,
  type Plan,
} from './plan.js';
import { isExact, namedColumns, wantsWholeRow, wholeRowWith } from './shown-columns.js';
import { isOnGroups, rankedField, testedField, withImpliedTotals } from './summaries.js';

const DEFAULT_TOP = 10;

const fieldsOf = (items: { field: Field }[]): Field[] => items.map(({ field }) => field);

function subjectOf(reading: Reading): Table {
  const { outputs, groups, conditions, order, rank, limit, wantsEverything } = reading;
  const [first] = fieldsOf([
    ...outputs,
    ...groups,
    ...conditions,
    ...order,
    ...(rank ? [rank] : []),
  ]);
  const subject = reading.subject ?? reading.focus[0] ?? (first && tableOf(first));
  if (subject && (first || limit || wantsEverything)) return subject;
  throw new Refusal('I found no table or column in that request.');
}

function outputsOf(reading: Reading, subject: Table, chart?: 'raw' | 'summed'): Output[] {
  const outputs = chart === 'raw' ? reading.outputs : withImpliedTotals(reading, Boolean(chart));
  const entity: Output = { field: { kind: 'entity', table: subject } };
  if (outputs.length === 0) return reading.groups.length === 0 || reading.rank ? [entity] : [];
  // "Show salaries" would be a bare list of numbers without the names.
  const isBare = outputs.every(({ field }) => isQuantity(field) && !isAggregate(field));
  const isOpen = !reading.subject && !reading.isQuestion && !reading.isDistinct && !chart;
  const namesRow = reading.conditions.some(({ field }) => {
    return 'column' in field && [subject.title, ...subject.key].includes(field.column);
  });
  return isBare && isOpen && subject.title && !namesRow ? [entity, ...outputs] : outputs;
}

/** The table whose rows hold all the others' values, and that is summed up if any is. */
function rootOf(fields: Field[], subject: Table): Table {
  const finest = (tables: Table[]): Table | undefined =>
    tables.find((table) => tables.every((other) => belongsTo(table, other))) ?? tables[0];
  return finest(fields.filter(isAggregate).map(tableOf)) ?? finest(fields.map(tableOf)) ?? subject;
}

function limitOf(
  { limit, rank, isPlural, groups }: Reading,
  wantsWinner: boolean,
): number | undefined {
  if (limit?.count) return limit.count;
  if (limit) return isPlural && groups.length === 0 ? DEFAULT_TOP : 1;
  if (rank?.form !== 'most') return undefined;
  // "Customers with the most orders" is a league table. Asking for their names is not.
  return !isPlural || groups.length > 0 || wantsWinner ? 1 : undefined;
}

/** All that is shown and not summed up. Two customers with one name stay two. */
function groupsOf(shown: Field[], asked: Field[], named: Table[], root: Table): Field[] {
  const tables = asked.flatMap((field) => {
    if (field.kind === 'entity') return field.table;
    const table = tableOf(field);
    const isOwn = field.kind === 'column' && named.includes(table) && table !== root;
    return isOwn && (field.column === table.title || !asked.some(isAggregate)) ? table : [];
  });
  const keys = [...new Set(tables)].flatMap((table) => table.key).map(columnField);
  return [...keys, ...shown.filter((field) => !isAggregate(field) && !includesField(keys, field))];
}

/** "The best paid in each department" ranks within groups. */
function ranksWithinGroups({ groups, rank }: Reading, asked: Field[], subject: Table): boolean {
  const isSubject = (key: Field): boolean => key.kind === 'entity' && key.table === subject;
  return rank !== undefined && !asked.some(isAggregate) && !fieldsOf(groups).every(isSubject);
}

/** A `raw` chart, such as a box plot, works from the rows themselves. */
export function makePlan(said: Reading, chart?: 'raw' | 'summed'): Plan {
  const reading = withImpliedRank(withImpliedGroups(said, chart));
  const { named } = reading;
  const subject = subjectOf(reading);
  const outputs = outputsOf(reading, subject, chart);
  const [asked, keys] = [fieldsOf(outputs), fieldsOf(reading.groups)];
  const ranked = rankedField(reading, asked);
  const order = impliedOrder(reading, ranked, outputs, subject);
  const sortedTotals = fieldsOf(order).filter(isAggregate);
  const conditions = reading.conditions.map((stated) => {
    const one = { ...stated, field: testedField(stated, asked, named) };
    return { ...one, isOnGroups: isOnGroups(one, [...asked, ...sortedTotals], named) };
  });
  const totals = [...sortedTotals, ...fieldsOf(conditions.filter((one) => one.isOnGroups))];
  const isGrouped = asked.some(isAggregate) || totals.length > 0;
  const isBestPer = ranksWithinGroups(reading, asked, subject);

  const exact = !chart && isExact(reading, asked);
  // A total that was worked out unasked is shown, or the ranking could not be checked.
  const isUnasked = ranked !== reading.rank?.field;
  const measures = exact && !isUnasked ? [] : [...(ranked ? [ranked] : []), ...totals];
  const isWholeRow = !isGrouped && !chart && wantsWholeRow(reading, asked);
  if (reading.wantsEverything && !isWholeRow) {
    throw new Refusal("I can't show every column together with that.");
  }
  const shown = isWholeRow
    ? wholeRowWith(tableOf(asked[0]), [...keys, ...measures], Boolean(reading.wantsEverything))
    : namedColumns(keys, outputs, measures);
  const used = [...fieldsOf([...shown, ...order]), ...keys, ...totals];
  const root = isWholeRow ? tableOf(asked[0]) : rootOf(used, subject);
  const wantsWinner = exact && asked.some(({ kind }) => kind === 'column');
  const limit = limitOf(reading, wantsWinner) ?? (isBestPer ? 1 : undefined);
  // "List categories" wants each once.
  const isText = asked[0]?.kind === 'column' && asked[0].column.kind === 'text';
  const isList =
    shown.length === 1 && isText && !reading.subject && keys.length + order.length === 0;
  const groups = isGrouped
    ? groupsOf(fieldsOf(shown), [...keys, ...asked], named, root)
    : undefined;
  if (groups?.length === 0 && limit !== undefined) {
    throw new Refusal("I can't sum up only the top or first rows.");
  }
  const isOneEach =
    root.key.length > 0 && root.key.every((key) => includesField(groups ?? [], columnField(key)));
  if (isOneEach && includesField(totals, { kind: 'count', table: root })) {
    throw new Refusal("I can't tell what to count.");
  }
  return {
    root,
    subject: isGrouped || chart ? root : subject,
    outputs: shown,
    isWholeRow,
    isDistinct: !isGrouped && Boolean(reading.isDistinct || isList),
    conditions,
    groups,
    order: order.length > 0 ? order : defaultOrder(fieldsOf(shown), keys, isGrouped, subject),
    isRanking: ranked !== undefined || limit !== undefined,
    limit,
    bestPer: isBestPer ? keys : undefined,
  };
}
