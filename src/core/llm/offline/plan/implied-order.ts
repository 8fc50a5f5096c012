import { isOrdered, isQuantity } from '../grammar/fields.js';
import type { Reading } from '../grammar/reading.js';
import { Refusal } from '../refusal.js';
import type { Table } from '../vocabulary/catalog.js';
import { BOOKKEEPING } from '../vocabulary/concepts.js';
import { belongsTo } from '../vocabulary/links.js';
import { meritOf } from '../vocabulary/merit.js';
import {
  columnField,
  includesField,
  isAggregate,
  sameField,
  tableOf,
  type Field,
  type Ordering,
  type Output,
} from './plan.js';
import { titleOf } from './shown-columns.js';

const unranked = (): Refusal =>
  new Refusal('Please say what to rank by: end the request with “by” and a column.');

/** "Sort by department" sorts by its name, and "sort customers by orders" by how many they have. */
export function sortKey(field: Field, subject: Table): Field {
  if (field.kind !== 'entity') return field;
  if (!belongsTo(subject, field.table)) return { kind: 'count', table: field.table };
  return columnField(field.table.title ?? field.table.key[0] ?? field.table.columns[0]);
}

/** The order that was asked for, in so many words or by "top", "last" or "alphabetically". */
export function impliedOrder(
  reading: Reading,
  ranked: Field | undefined,
  outputs: Output[],
  subject: Table,
): Ordering[] {
  const { rank, limit, direction } = reading;
  const order = reading.order.map((one) => ({ ...one, field: sortKey(one.field, subject) }));
  if (rank && ranked) {
    if (order.some(({ field }) => !sameField(field, ranked)))
      throw new Refusal("I can't rank and sort in one request. Ask for one, then the other.");
    return [{ field: ranked, direction: direction?.direction ?? rank.direction }];
  }
  if (order.length > 0) return order;
  const fields = [...outputs, ...reading.groups].map(({ field }) => field);
  const measure = fields.find(isAggregate) ?? fields.find(isQuantity);
  if (direction) {
    const field = direction.isAlphabetical
      ? fields.find((one) => !isQuantity(one))
      : (measure ?? fields[0]);
    if (!field) throw new Refusal('Please say what to sort by.');
    return [{ field: sortKey(field, tableOf(field)), direction: direction.direction }];
  }
  if (!limit?.direction) return [];
  if (!limit.isPositional) {
    if (measure) return [{ field: measure, direction: limit.direction }];
    const isRows = reading.subject === undefined && fields.every(({ kind }) => kind === 'entity');
    if (isRows && limit.direction === 'desc') return [];
    throw unranked();
  }
  if (limit.direction === 'asc' && limit.count) return [];
  const date = subject.columns.find(
    ({ kind, stems }) => kind === 'date' && !stems.some((word) => BOOKKEEPING.has(word)),
  );
  const column = date ?? subject.key[0];
  if (!column || fields.some(isAggregate)) throw new Refusal('Please say what to sort by.');
  return [{ field: columnField(column), direction: limit.direction }];
}

/** Time runs forwards, and other groups put the largest first. */
export function defaultOrder(
  shown: Field[],
  keys: Field[],
  isGrouped: boolean,
  subject: Table,
): Ordering[] {
  const measure = shown.find(isAggregate);
  const isScale = (field: Field): boolean =>
    field.kind === 'period' || (field.kind === 'column' && isOrdered(field.column));
  if (measure && keys.length === 1 && !isScale(keys[0]))
    return [{ field: measure, direction: 'desc' }];
  return keys
    .filter((key) => isGrouped || key.kind !== 'entity' || key.table !== subject)
    .flatMap((key) => (key.kind === 'entity' && key.table.title ? titleOf(key.table) : key))
    .filter((field) => includesField(shown, field) || (!isGrouped && field.kind !== 'entity'))
    .map((field) => ({ field, direction: 'asc' }));
}

/** "Top ten customers" names no measure, and "the lowest price and its product" is one row. */
export function withImpliedRank(reading: Reading): Reading {
  const { outputs, limit, groups, rank, order } = reading;
  const [first, ...rest] = outputs;
  if (!first || rank || order.length > 0) return reading;
  const { field } = first;
  if (limit?.direction && !limit.isPositional && !outputs.some((one) => isQuantity(one.field))) {
    const merit = meritOf(tableOf(field));
    if (!merit && groups.length > 0) throw unranked();
    return {
      ...reading,
      rank: merit && { field: columnField(merit), direction: limit.direction, form: 'by' },
    };
  }
  const isExtreme = field.kind === 'aggregate' && /min|max/.test(field.aggregate);
  if (groups.length > 0 || !isExtreme) return reading;
  if (rest.length === 0 || rest.some((one) => isAggregate(one.field))) return reading;
  // "The highest price and stock" could be two extremes, or one row.
  if (isQuantity(rest[0].field))
    throw new Refusal('Please say “highest” or “lowest” for each column.', true);
  const column = columnField(field.column);
  return {
    ...reading,
    outputs: [{ ...first, field: column }, ...rest],
    isPlural: false,
    named: [...reading.named, field.column.table],
    rank: { field: column, direction: field.aggregate === 'max' ? 'desc' : 'asc', form: 'most' },
  };
}
