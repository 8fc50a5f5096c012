// Clauses that narrow the rows. Each rule reads one way of saying so, or finds nothing.
import { columnField, type Condition, type Field, type Test } from '../plan/plan.js';
import { isAdditive, isMeasure, type Column } from '../vocabulary/catalog.js';
import { addCondition } from './attach.js';
import type { Cursor } from './cursor.js';
import { aggregateField, isQuantity, readColumn, readField } from './fields.js';
import {
  byKey,
  comparativeFirst,
  continuation,
  dateAlone,
  isTimeTerm,
  numberFirst,
  qualityFirst,
  supply,
} from './number-conditions.js';
import { readTest } from './predicates.js';
import type { Role } from './terms.js';
import { aboutTitle, keyFirst, tableFirst, valueFirst, wordInColumn } from './value-conditions.js';

const AFTER_FIELD: Role[] = ['is', 'of', 'has', 'in', 'that', 'not', 'with', 'named', 'by', 'both'];

/** "Revenue in 2024" is no revenue of 2024 euros, and "number of orders over 50" counts orders. */
function startsOwnClause(cursor: Cursor, field: Field, joints: Role[]): boolean {
  if (!isQuantity(field) || joints.includes('is')) return false;
  if (field.kind === 'count' && !cursor.isRestricting && !cursor.led('with')) return true;
  const next = cursor.peek();
  if (next?.role === 'compare') return next.quality === 'time' && isTimeTerm(cursor.peek(1));
  return (
    next?.role === 'date' || ((joints.length === 0 || joints.includes('in')) && isTimeTerm(next))
  );
}

/** "salary is not over 100", "hired in 2020", "remote is true". */
function fieldFirst(cursor: Cursor): Condition | undefined {
  const isTally = cursor.isRestricting && /^(spen[dt]|sold)$/i.test(cursor.peek()?.text ?? '');
  const field = readField(cursor);
  // "Orders over 500" is not about their `order_id`.
  const isRow =
    field?.kind === 'column' &&
    field.column.stems.at(-1) === 'id' &&
    !/id/i.test(cursor.peek(-1)!.text);
  if (isRow && cursor.sees('compare', 'between') && cursor.peek()!.text !== '=') return undefined;
  const joints = cursor.skip(...AFTER_FIELD);
  if (!field || startsOwnClause(cursor, field, joints)) return undefined;
  const isNegated = joints.includes('not');
  if (field.kind === 'column' && field.column.kind === 'flag' && cursor.sees('true', 'false')) {
    const isFalse = cursor.take('true', 'false')!.role === 'false';
    return { field, test: { kind: 'true' }, isNegated: isNegated !== isFalse };
  }
  const test = readTest(cursor, field, joints.includes('is'));
  if (!test) return undefined;
  cursor.take('years-old');
  // In "cities with 4 customers" and "names of the 3 oldest", the number counts what follows it.
  const endsInNumber =
    joints.length > 0 && test.kind !== 'dates' && cursor.peek(-1)?.role !== 'value';
  if (endsInNumber && cursor.sees('table', 'most', 'distinct', 'rows')) return undefined;
  const isHaving = joints.includes('with') || joints.includes('has');
  if (isHaving && test.kind !== 'like') return undefined;
  // "Who spent over 1000" is about all of someone's rows together.
  const isInAll = isTally && field.kind === 'column' && isAdditive(field.column);
  return { field: isInAll ? aggregateField('sum', field.column) : field, test, isNegated };
}

/** "active", "with no email", "that have a manager". */
function presence(cursor: Cursor): Condition | undefined {
  const isEmpty = cursor.take('empty');
  const isFlag = ({ kind }: Column): boolean => kind === 'flag';
  const isAdjective =
    cursor.led('is', 'not', 'only', 'that', 'has', 'verb') ||
    /table|column|rows|only/.test(cursor.peek(1)?.role ?? '');
  const isAsked = cursor.led('is') && !cursor.reading.subject && cursor.peek(1)?.role === 'of';
  const flag = !isEmpty && isAdjective && !isAsked && readColumn(cursor, isFlag);
  if (flag) return { field: columnField(flag), test: { kind: 'true' } };
  const isOwned = cursor.led('without') || (cursor.led('has') && !cursor.led('their', 'ask'));
  const column = (isEmpty || isOwned) && readColumn(cursor);
  if (!column) return undefined;
  // An order with a discount of 0 has no discount.
  const test: Test = { kind: !isEmpty && isMeasure(column) ? 'zero' : 'empty' };
  return { field: columnField(column), test, isNegated: !isEmpty };
}

const RULES = [
  byKey,
  fieldFirst,
  keyFirst,
  tableFirst,
  aboutTitle,
  wordInColumn,
  valueFirst,
  comparativeFirst,
  numberFirst,
  continuation,
  dateAlone,
  qualityFirst,
  supply,
  presence,
];

export function readCondition(cursor: Cursor): boolean {
  for (const rule of RULES) {
    const { subject, named } = cursor.reading;
    const [before, lead, latest] = [[...named], [...cursor.lead], cursor.latest];
    const condition = cursor.attempt(() => rule(cursor));
    if (condition) {
      addCondition(cursor, condition);
      return true;
    }
    Object.assign(cursor.reading, { subject, named: before });
    Object.assign(cursor, { lead, latest });
  }
  return false;
}
