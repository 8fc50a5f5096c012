// Where a request adds things up without saying so.
import { isPlural } from '../grammar/cursor.js';
import { isQuantity } from '../grammar/fields.js';
import type { Reading } from '../grammar/reading.js';
import { isAdditive, isMeasure, mentions, type Table } from '../vocabulary/catalog.js';
import { belongsTo } from '../vocabulary/links.js';
import {
  includesField,
  isAggregate,
  tableOf,
  type Condition,
  type Field,
  type Output,
} from './plan.js';

type Group = Reading['groups'][number];

/** Revenue is added up, while prices and ages are averaged. */
export function summedUp(field: Field): Field {
  if (field.kind !== 'column' || !isMeasure(field.column) || isAggregate(field)) return field;
  const { column } = field;
  return { kind: 'aggregate', aggregate: isAdditive(column) ? 'sum' : 'avg', column };
}

const addsUp = (field: Field): boolean => field.kind === 'column' && isAdditive(field.column);

/** "The salary of each employee" groups nothing, since each employee has just one. */
function isPerRow({ field, word }: Group, outputs: Output[]): boolean {
  if (word !== 'each' || field.kind !== 'entity') return false;
  return outputs.every(
    (one) => !isQuantity(one.field) || belongsTo(field.table, tableOf(one.field)),
  );
}

/** "Revenue in 2024" is one number. */
function isLoneTotal({ outputs, subject, order, rank, limit, isListing }: Reading): boolean {
  const [{ field, text }] = outputs;
  // Rows with names of their own, as countries have, are listed one by one.
  const isOfThings = subject && (subject.title || (isPlural(text) && !/sales$/i.test(text)));
  if (outputs.length > 1 || isOfThings || rank || limit || isListing || order.length > 0)
    return false;
  return (
    field.kind === 'column' &&
    addsUp(field) &&
    !mentions(field.column, 'monthly', 'annual', 'daily', 'weekly', 'yearly')
  );
}

/** "Orders by status" counts them. */
function impliedCount(reading: Reading, isChart: boolean): Field | undefined {
  const { outputs, groups, subject, focus } = reading;
  const wantsRows =
    (reading.isListing && !isChart) || (reading.isQuestion && groups[0].word === 'each');
  if (outputs.length > 1 || wantsRows) return undefined;
  if (outputs.length === 0) {
    const isListed = groups.every((group) => isPerRow(group, outputs));
    return isListed ? undefined : { kind: 'count', table: subject ?? focus[0] };
  }
  const [{ field, text }] = outputs;
  if (field.kind === 'entity') return { kind: 'count', table: field.table };
  const isThings = field.kind === 'column' && isPlural(text) && !subject;
  return isThings ? { kind: 'distinct-count', column: field.column } : undefined;
}

/** The outputs, with the totals that "revenue by month" or "orders per customer" imply. */
export function withImpliedTotals(reading: Reading, isChart: boolean): Output[] {
  const { outputs, groups, rank } = reading;
  const keys = groups.map(({ field }) => field);
  const summing = (wanted: (field: Field) => boolean): Output[] =>
    outputs.map((one) => {
      const isSummed = wanted(one.field) && !includesField(keys, one.field);
      return isSummed ? { ...one, field: summedUp(one.field) } : one;
    });
  if (groups.length === 0) {
    return outputs.length > 0 && !isChart && isLoneTotal(reading) ? summing(addsUp) : outputs;
  }
  const perRow = groups.filter((group) => isPerRow(group, outputs));
  if (outputs.some(({ field }) => isAggregate(field))) {
    return perRow.length > 0 ? outputs : summing(addsUp);
  }
  if (rank) return outputs;
  const hasQuantity = outputs.some(({ field }) => isQuantity(field) && !includesField(keys, field));
  if (hasQuantity && perRow.length < groups.length) return summing(isQuantity);
  const count = impliedCount(reading, isChart);
  return count ? [{ field: count }] : outputs;
}

function isCategory(field: Field): boolean {
  if (field.kind !== 'column') return field.kind === 'period';
  const { title, key } = field.column.table;
  return field.column !== title && !key.includes(field.column);
}

/** "Top customers by revenue" adds up each customer's rows. "Top products by price" does not. */
export function rankedField({ rank, named, subject }: Reading, asked: Field[]): Field | undefined {
  if (rank?.field.kind !== 'column' || !isMeasure(rank.field.column)) return rank?.field;
  const { field, form } = rank;
  const things = asked.filter((one) => !isQuantity(one));
  if (things.length === 0 || named.includes(tableOf(field))) return field;
  const isMany = things.every((thing) => !belongsTo(tableOf(thing), tableOf(field)));
  if (isMany) return addsUp(field) || form === 'by' ? summedUp(field) : field;
  return things.every(isCategory) && !subject && addsUp(field) ? summedUp(field) : field;
}

/** "Customers with revenue over 1000" adds up each one's rows, which the request never names. */
export function testedField({ field, test }: Condition, asked: Field[], named: Table[]): Field {
  const table = tableOf(field);
  const isOfMany = (one: Field): boolean =>
    !isAggregate(one) && tableOf(one) !== table && belongsTo(table, tableOf(one));
  const isTotal = /compare|between/.test(test.kind) && addsUp(field) && !named.includes(table);
  return isTotal && asked.length > 0 && asked.every(isOfMany) ? summedUp(field) : field;
}

/** Whether a condition is about groups. A count of related rows is instead a fact about one row. */
export function isOnGroups({ field }: Condition, shown: Field[], named: Table[]): boolean {
  if (field.kind !== 'count') return isAggregate(field);
  const isLoose = (one: Field): boolean => !named.includes(tableOf(one)) && !isAggregate(one);
  return shown.some((one) => tableOf(one) === field.table || isLoose(one));
}
