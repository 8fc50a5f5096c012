// Clauses that narrow the rows. Each rule reads one way of saying so, or finds nothing.
import {
  columnField,
  sameField,
  tableOf,
  type Condition,
  type Field,
  type Test,
} from '../plan/plan.js';
import { Refusal } from '../refusal.js';
import type { Column } from '../vocabulary/catalog.js';
import type { Cursor } from './cursor.js';
import { isQuantity, readColumn, readField } from './fields.js';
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
import { aboutTitle, tableFirst, valueFirst } from './value-conditions.js';

const AFTER_FIELD: Role[] = ['is', 'of', 'has', 'in', 'that', 'not', 'with', 'named', 'by', 'both'];

/** "Revenue in 2024" is no revenue of 2024 euros, and "number of orders over 50" counts orders. */
function startsOwnClause(cursor: Cursor, field: Field, joints: Role[]): boolean {
  if (!isQuantity(field) || joints.includes('is')) return false;
  if (field.kind === 'count' && !cursor.isRestricting && !cursor.led('with')) return true;
  const next = cursor.peek();
  if (next?.role === 'compare') return next.quality === 'time' && isTimeTerm(cursor.peek(1));
  return next?.role === 'date' || (joints.includes('in') && isTimeTerm(next));
}

/** "salary is not over 100", "hired in 2020", "remote is true". */
function fieldFirst(cursor: Cursor): Condition | undefined {
  const field = readField(cursor);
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
  // In "grades with 4 students" and "names of the 3 oldest", the number counts what follows it.
  const endsInNumber =
    joints.length > 0 && test.kind !== 'dates' && cursor.peek(-1)?.role !== 'value';
  if (endsInNumber && cursor.sees('table', 'most', 'distinct', 'rows')) return undefined;
  const isHaving = joints.includes('with') || joints.includes('has');
  return isHaving && test.kind !== 'like' ? undefined : { field, test, isNegated };
}

/** "active", "with no email", "that have a manager". */
function presence(cursor: Cursor): Condition | undefined {
  const isEmpty = cursor.take('empty');
  const isFlag = ({ kind }: Column): boolean => kind === 'flag';
  const isAdjective =
    cursor.led('is', 'not', 'only', 'that', 'has') ||
    /table|column|rows/.test(cursor.peek(1)?.role ?? '');
  const isAsked = cursor.led('is') && !cursor.reading.subject && cursor.peek(1)?.role === 'of';
  const flag = !isEmpty && isAdjective && !isAsked && readColumn(cursor, isFlag);
  if (flag) return { field: columnField(flag), test: { kind: 'true' } };
  const isOwned = cursor.led('without') || (cursor.led('has') && !cursor.led('their', 'ask'));
  const column = (isEmpty || isOwned) && readColumn(cursor);
  if (!column) return undefined;
  const test: Test = { kind: 'empty' };
  return { field: columnField(column), test, isNegated: !isEmpty };
}

const RULES = [
  byKey,
  fieldFirst,
  tableFirst,
  aboutTitle,
  valueFirst,
  comparativeFirst,
  numberFirst,
  continuation,
  dateAlone,
  qualityFirst,
  supply,
  presence,
];

function rangeOf(test: Test): [low: number, high: number] | undefined {
  const time = (day: string | undefined, open: number): number => (day ? Date.parse(day) : open);
  if (test.kind === 'dates') return [time(test.from, -Infinity), time(test.until, Infinity) - 1];
  if (test.kind !== 'compare') return undefined;
  const { operator, number } = test;
  return [operator[0] === '<' ? -Infinity : number, operator[0] === '>' ? Infinity : number];
}

/** "Before 1945 and after 1955" is about two rows, which is more than these rules can ask. */
function contradicts(a: Condition | undefined, b: Condition): boolean {
  if (!a || !sameField(a.field, b.field)) return false;
  if ([a, b].some((one) => one.isAbsent || one.isNegated)) return false;
  const [first, second] = [rangeOf(a.test), rangeOf(b.test)];
  return Boolean(first && second && (first[1] < second[0] || second[1] < first[0]));
}

/** Whether "A and B" or "both A and B" was said of a condition's values. */
function joinedBy(cursor: Cursor, { test, isNegated }: Condition): Condition['needsEach'] {
  if (test.kind !== 'texts' || test.literals.length < 2 || isNegated) return undefined;
  if (cursor.led('both')) return 'both';
  return cursor.led('each') ? 'and' : undefined;
}

/** Attaches a condition by the small words that led up to it. */
export function addCondition(cursor: Cursor, condition: Condition): void {
  const { conditions, edit, subject } = cursor.reading;
  const previous = conditions.at(-1);
  if (cursor.led('or') && !previous) throw cursor.stuck();
  // "Not in 2020 or 2021" rules out both.
  const isRuledOut = cursor.led('or') && Boolean(previous?.isAbsent);
  const isAbsent = cursor.led('not', 'without') || edit === 'remove' || isRuledOut;
  const isAlternative = cursor.led('or') && !isRuledOut;
  const needsEach = isAbsent ? undefined : joinedBy(cursor, condition);
  const attached = { ...condition, isAbsent, isAlternative, needsEach };
  if (!isAlternative && contradicts(previous, attached)) {
    throw new Refusal('No single row can meet both of those conditions.', true);
  }
  conditions.push(attached);
  cursor.lastTested = condition.field;
  if (condition.test.kind === 'texts' && !subject) cursor.latest ??= tableOf(condition.field);
}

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
