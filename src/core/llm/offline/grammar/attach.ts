// How a condition joins those before it: by "and", "or" or "not".
import { sameField, tableOf, type Condition, type Test } from '../plan/plan.js';
import { Refusal } from '../refusal.js';
import type { Cursor } from './cursor.js';
import { isQuantity } from './fields.js';

function rangeOf(test: Test): [low: number, high: number] | undefined {
  const time = (day: string | undefined, open: number): number => (day ? Date.parse(day) : open);
  if (test.kind === 'dates') return [time(test.from, -Infinity), time(test.until, Infinity) - 1];
  if (test.kind !== 'compare') return undefined;
  const { operator, number } = test;
  return [operator[0] === '<' ? -Infinity : number, operator[0] === '>' ? Infinity : number];
}

/** "Before 2020 and after 2022" is about two rows, which is more than these rules can ask. */
function contradicts(a: Condition, b: Condition): boolean {
  if (!sameField(a.field, b.field)) return false;
  const isDenied = (one: Condition): boolean => Boolean(one.isAbsent) !== Boolean(one.isNegated);
  if (a.test.kind === 'true' && b.test.kind === 'true') return isDenied(a) !== isDenied(b);
  if ([a, b].some((one) => one.isAbsent || one.isNegated)) return false;
  const [first, second] = [rangeOf(a.test), rangeOf(b.test)];
  return Boolean(first && second && (first[1] < second[0] || second[1] < first[0]));
}

/** Two stretches of time, each with a start and an end, on one column. */
function isSamePeriod(a: Condition | undefined, b: Condition): boolean {
  const isStretch = ({ test, isAbsent, isNegated }: Condition): boolean =>
    test.kind === 'dates' && Boolean(test.from && test.until) && !isAbsent && !isNegated;
  return a !== undefined && sameField(a.field, b.field) && isStretch(a) && isStretch(b);
}

function showsTotal({ reading: { outputs } }: Cursor): boolean {
  return outputs.length > 0 && outputs.every(({ field }) => isQuantity(field));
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
  // "Revenue in 2024 and 2025" takes both years. "Who ordered in both" would take two rows.
  const isBeside =
    cursor.led('and', 'comma') &&
    !isAbsent &&
    isSamePeriod(previous, condition) &&
    showsTotal(cursor);
  const isAlternative = (cursor.led('or') && !isRuledOut) || isBeside;
  if (isBeside) cursor.reading.isComparison = true;
  const needsEach = isAbsent ? undefined : joinedBy(cursor, condition);
  const attached = { ...condition, isAbsent, isAlternative, needsEach };
  const rivals = conditions.some((one) => one.isAlternative) ? conditions.slice(-1) : conditions;
  if (!isAlternative && rivals.some((one) => contradicts(one, attached))) {
    throw new Refusal('No single row can meet both of those conditions.', true);
  }
  conditions.push(attached);
  cursor.lastTested = condition.field;
  if (condition.test.kind !== 'texts') return;
  // In "a laptop that is 3 years old", what follows is about the laptop.
  if (/^(that|which)$/i.test(cursor.peek()?.text ?? '') && cursor.peek(1)?.role === 'is')
    cursor.latest = tableOf(condition.field);
  else if (!subject) cursor.latest ??= tableOf(condition.field);
}
