// Clauses that ask for a count, a sum, an average or an extreme.
import type { Aggregate } from '../plan/plan.js';
import { Refusal } from '../refusal.js';
import { isAdditive, isMeasure, type Table } from '../vocabulary/catalog.js';
import { childrenOf } from '../vocabulary/links.js';
import { readCondition } from './conditions.js';
import type { Cursor } from './cursor.js';
import {
  aggregateField,
  isOrdered,
  readAggregate,
  readColumn,
  readCount,
  readCounted,
  readPeriod,
  takeAggregate,
} from './fields.js';
import { canHave } from './implied.js';
import { show } from './outputs.js';

/** Conditions that stand before their noun: "how many *active Sales* employees". */
function readModifiers(cursor: Cursor): void {
  const { lead } = cursor;
  cursor.lead = [];
  const isFlag = (): boolean => {
    const next = cursor.peek();
    return next?.role === 'column' && next.column.kind === 'flag';
  };
  do cursor.lead = cursor.skip('not');
  while ((cursor.sees('value') || isFlag()) && readCondition(cursor));
  cursor.at -= cursor.lead.length;
  cursor.lead = lead;
}

/** "Count by department" counts what departments hold, if that is just one thing. */
function countedByDefault(cursor: Cursor): Table | undefined {
  const table = cursor.reading.subject ?? cursor.reading.focus[0];
  const group = cursor.sees('by', 'each') ? cursor.peek(1) : undefined;
  if (group?.role !== 'table' || group.table !== table) return table;
  const children = childrenOf(table);
  return children.length === 1 ? children[0] : undefined;
}

/** "how many orders", "count them", "number of Sales employees". */
export function readCountOutput(cursor: Cursor): boolean {
  const { reading } = cursor;
  const whole = readCount(cursor);
  if (whole) return show(cursor, whole);
  if (!cursor.take('count')) return false;
  const before = reading.conditions.length;
  const start = cursor.at;
  readModifiers(cursor);
  const swallowed = cursor.at > start ? cursor.peek(-1) : undefined;
  const counted = readCounted(cursor);
  if (counted) return show(cursor, counted);
  cursor.skip('of', 'them');
  const table = swallowed?.role === 'table' ? swallowed.table : countedByDefault(cursor);
  if (!table) return false;
  if (!reading.subject && reading.conditions.length === before) reading.refersBack = true;
  return show(cursor, { kind: 'count', table });
}

/** "Average revenue per month" is the average of the months' totals, and no average by month. */
function refuseAveragePer(cursor: Cursor): void {
  const isTakings = /^(revenue|sales|spend(ing)?|profit)$/i.test(cursor.peek(-1)!.text);
  if (isTakings && /^per$/i.test(cursor.peek()?.text ?? '')) {
    throw new Refusal("I can't average totals. For an average within each group, say “by”.", true);
  }
}

/** "average, lowest and highest price", "total quantity and revenue", "how much revenue". */
export function readAggregateOutput(cursor: Cursor): boolean {
  // "Who is the highest paid" asks for a person.
  const isWho = /^who$/i.test(cursor.terms[0].text);
  const acceptsMost = cursor.isListingOutputs && !cursor.reading.limit && !isWho;
  const aggregates: Aggregate[] = cursor.take('how-much') ? ['sum'] : [];
  for (;;) {
    const next = cursor.attempt(() => {
      const isJoined = aggregates.length === 0 || cursor.skip('and', 'comma').length > 0;
      return isJoined && takeAggregate(cursor, acceptsMost);
    });
    if (!next) break;
    aggregates.push(next);
  }
  if (aggregates.length === 0) return false;
  const start = cursor.at - 1;
  const word = cursor.peek(-1)!;
  const isExtreme = word.role === 'most';
  cursor.skip('of', 'their');
  const period = cursor.attempt(
    () => aggregates[0] === 'sum' && cursor.sees('period') && readPeriod(cursor),
  );
  if (period) cursor.reading.groups.push({ field: period, word: 'by' });
  const column = readColumn(cursor, (one) =>
    isExtreme ? isOrdered(one) && canHave(one, word.quality) : isMeasure(one),
  );
  if (!column) {
    cursor.at = start;
    const field = aggregates.length === 1 && readAggregate(cursor);
    return field ? show(cursor, field) : false;
  }
  // "The highest paid employee" is an employee, and no number.
  if (isExtreme && cursor.sees('table', 'column', 'value')) return false;
  if (aggregates.includes('avg') && isAdditive(column)) refuseAveragePer(cursor);
  const columns = [column];
  while (!isExtreme) {
    const more = cursor.attempt(
      () => cursor.skip('and', 'comma').length > 0 && readColumn(cursor, isMeasure),
    );
    if (!more) break;
    columns.push(more);
  }
  for (const one of columns) for (const each of aggregates) show(cursor, aggregateField(each, one));
  return true;
}
