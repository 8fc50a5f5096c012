// Clauses with "by" or "each": "top 5 by revenue" ranks, "employees by salary" sorts, and "revenue
// by month" groups.
import { columnField, type Field } from '../plan/plan.js';
import { isPlural, type Cursor } from './cursor.js';
import {
  isQuantity,
  isTime,
  readColumn,
  readCounted,
  readEntity,
  readField,
  readPeriod,
} from './fields.js';
import { directionFor, readSortKeys, readWay } from './ordering.js';

const showsQuantity = ({ reading }: Cursor): boolean =>
  reading.outputs.some(({ field }) => isQuantity(field));

/** "Top customers by orders" and "top 3 by count" rank by how many there are. */
function readRankMeasure(cursor: Cursor): Field | undefined {
  const isMeasure = (field?: Field) =>
    field && (isQuantity(field) || (isTime(field) && field.kind === 'column')) && field;
  const stated = cursor.attempt(() => isMeasure(readField(cursor)));
  if (stated) return stated;
  if (isPlural(cursor.peek()?.text ?? '')) return readCounted(cursor);
  const [table] = cursor.reading.focus;
  return cursor.take('count') && table && { kind: 'count', table };
}

function readOrderAfterBy(cursor: Cursor): boolean {
  const { reading } = cursor;
  const isRanking = reading.limit && !reading.rank && reading.order.length === 0;
  const field = isRanking ? readRankMeasure(cursor) : readField(cursor);
  const way = readWay(cursor);
  if (!field || reading.rank) return false;
  if (!isRanking && (showsQuantity(cursor) || cursor.isChart || !(way || isQuantity(field))))
    return false;
  const direction = way ? directionFor(field, way) : (reading.limit?.direction ?? 'desc');
  reading.rank = { field, direction, form: 'by' };
  return true;
}

/** "Used by customers" says who, while "units sold by product" groups. */
function namesAgent(cursor: Cursor): boolean {
  if (cursor.led('not')) return true;
  if (!cursor.led('verb') || cursor.sees('period')) return false;
  const endsHere = !cursor.peek(1) || cursor.peek(1)?.role === 'stop';
  return !showsQuantity(cursor) || !endsHere || isPlural(cursor.peek()?.text ?? '');
}

function readKey(cursor: Cursor, isAfterBy: boolean): Field | undefined {
  cursor.skip('distinct', 'their');
  const column = cursor.peek(1)?.role === 'period' ? undefined : readColumn(cursor);
  const key = column ? columnField(column) : (readPeriod(cursor) ?? readEntity(cursor));
  // "Orders by customer Acme" names one customer.
  const isValueNext = cursor.sees('of')
    ? cursor.peek(1)?.role === 'value'
    : cursor.sees('value') && !column;
  return isAfterBy && (cursor.sees('named') || isValueNext) ? undefined : key;
}

export function readGrouping(cursor: Cursor): boolean {
  const { reading } = cursor;
  const term = cursor.take('by', 'each');
  if (!term) return false;
  const [word, isPlainBy] = [term.role, /^by$/i.test(term.text)];
  if (isPlainBy && cursor.isSorting) return readSortKeys(cursor);
  if (isPlainBy && namesAgent(cursor)) return false;
  if (isPlainBy && cursor.attempt(() => readOrderAfterBy(cursor))) return true;
  const nextKey = (): Field | undefined => {
    const joints = cursor.skip('and', 'comma', 'by');
    // In "for each city, the number of shops", the comma ends the keys.
    const isJoined = joints.some((role) => role !== 'comma' || word === 'by');
    const key = isJoined ? readKey(cursor, isPlainBy) : undefined;
    // "Top 3 in each region by revenue" ranks by the revenue.
    return key && reading.limit && joints.includes('by') && isQuantity(key) ? undefined : key;
  };
  const first = cursor.attempt(() => readKey(cursor, isPlainBy));
  for (let field = first; field; field = cursor.attempt(nextKey)) {
    if (field.kind === 'entity' && word === 'each' && !reading.subject) reading.isPlural = true;
    reading.groups.push({ field, word });
  }
  // "…and the number of orders for each" groups by what is shown.
  const isBare = word === 'each' && (!cursor.peek() || cursor.sees('stop', 'comma', 'has'));
  return first !== undefined || isBare;
}
