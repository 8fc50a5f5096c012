// Clauses that narrow the rows. Each rule reads one way of saying so, or leaves the cursor alone.
import { Refusal } from '../refusal.js';
import { columnField, sameField, tableOf, type Condition, type Test } from '../plan/plan.js';
import { isMeasure, isYear, mentions, type Column } from '../vocabulary/catalog.js';
import type { Hit } from '../vocabulary/values.js';
import type { Cursor } from './cursor.js';
import { yearRange } from './dates.js';
import { isOrdered, readColumn, readCounted, readField } from './fields.js';
import { impliedByQuality, impliedDate, likeliestHit } from './implied.js';
import { literalIn, readLike, readList, readNumberTest, readTest } from './predicates.js';

type Rule = (cursor: Cursor) => Condition | undefined;

/** "salary is not over 100", "hired in 2020". */
const fieldFirst: Rule = (cursor) => {
  const field = readField(cursor);
  if (!field) return undefined;
  const joints = cursor.skip('is', 'of', 'has', 'in', 'that', 'not', 'with', 'named', 'by', 'both');
  const isNumber = field.kind === 'column' && isMeasure(field.column);
  const isPlace = joints.includes('in') && !joints.includes('is');
  const isYearNext = cursor.sees('date') || yearRange(Number(cursor.peek()?.text));
  // "Revenue in 2024" is no revenue of 2024 euros.
  if ((isNumber || field.kind !== 'column') && isYearNext && isPlace) return undefined;
  if (
    field.kind === 'count' &&
    !joints.includes('is') &&
    !cursor.isRestricting &&
    !cursor.led('with')
  ) {
    return undefined;
  }
  const next = cursor.peek();
  const isTimeNext = next?.role === 'compare' && next.quality === 'time' && !joints.includes('is');
  if (isTimeNext && field.kind === 'aggregate') return undefined;
  if (
    isTimeNext &&
    isNumber &&
    (cursor.peek(1)?.role === 'date' || yearRange(Number(cursor.peek(1)?.text)))
  )
    return undefined;
  if (isNumber && cursor.sees('date')) return undefined;
  const isNegated = joints.includes('not');
  const answer =
    field.kind === 'column' && field.column.kind === 'flag' && cursor.take('true', 'false');
  if (answer)
    return { field, test: { kind: 'true' }, isNegated: isNegated !== (answer.role === 'false') };
  const test = readTest(cursor, field, joints.includes('is'));
  cursor.take('years-old');
  // In "grades with 4 students" and "names of the 3 oldest", the number counts what follows it.
  const isCounting =
    cursor.peek(-1)?.role !== 'value' && cursor.sees('table', 'most', 'distinct', 'rows');
  const isHaving = joints.includes('with') || joints.includes('has');
  if (test && test.kind !== 'dates' && isCounting && joints.length > 0) return undefined;
  if (isHaving && test?.kind !== 'like' && test?.kind !== 'empty') return undefined;
  return test && { field, test, isNegated };
};

/** "department is Sales", "the city Kabul", "employees named Ann", "order 17". */
const tableFirst: Rule = (cursor) => {
  const table = cursor.take('table')?.table;
  const joints = cursor.skip('is', 'not', 'named', 'of');
  const isEquals = cursor.attempt(() => cursor.take('compare')?.operator === '=');
  const isStated = isEquals || (joints.includes('is') && !cursor.reading.isQuestion);
  if (!table || (cursor.reading.outputs.length === 0 && !isStated)) return undefined;
  const condition = valuesWhere(cursor, ({ column }) => column.table === table);
  if (
    condition &&
    (joints.includes('of')
      ? condition.field.kind === 'column' && condition.field.column === table.title
      : true)
  ) {
    cursor.mention(table);
    return { ...condition, isNegated: joints.includes('not') };
  }
  return undefined;
};

/** "order 17", right after its table has been read. */
const byKey: Rule = (cursor) => {
  const before = cursor.peek(-1);
  const key = before?.role === 'table' && !/s$/i.test(before.text) && before.table.key;
  const number = key && key.length === 1 && key[0].kind === 'number' && cursor.take('number');
  if (!number || cursor.sees('table', 'column', 'or-more', 'years-old', 'to')) return undefined;
  return {
    field: columnField(key[0]),
    test: { kind: 'compare', operator: '=', number: number.number },
  };
};

function valuesWhere(cursor: Cursor, accepts: (hit: Hit) => boolean): Condition | undefined {
  const first = cursor.peek();
  if (first?.role !== 'value') return undefined;
  const column = likeliestHit(cursor, first, first.hits.filter(accepts))?.column;
  if (!column) return undefined;
  const { items, isAnd } = readList(cursor, () =>
    cursor.attempt(() => {
      const value = cursor.take('value');
      return value && literalIn(value, column);
    }),
  );
  if (isAnd) cursor.lead.push('each');
  return { field: columnField(column), test: { kind: 'texts', literals: items } };
}

/** "Sales", "the Sales or Legal department", "Dutch as their language". */
const valueFirst: Rule = (cursor) => {
  const value = cursor.peek();
  if (value?.role !== 'value') return undefined;
  const { at } = cursor;
  cursor.skip('value', 'or', 'and', 'comma');
  const joints = cursor.peek(-1)?.role === 'value' ? cursor.skip('is', 'their') : ['and'];
  if (/^as$/i.test(cursor.peek()?.text ?? '')) joints.push(...cursor.skip('in', 'their'));
  const [noun, nounAt] = [joints.includes('and') ? undefined : cursor.peek(), cursor.at];
  cursor.at = at;
  const isNoun = ({ column }: Hit): boolean => {
    if (noun?.role !== 'column') return noun?.role === 'table' && column.table === noun.table;
    return noun.column === column || noun.rivals.includes(column);
  };
  const isHeld = value.hits.some(isNoun);
  const condition = valuesWhere(cursor, isHeld ? isNoun : () => true);
  const isSubject =
    noun?.role === 'table' && !cursor.reading.subject && !cursor.led('in', 'of', 'only');
  if (condition && isHeld && !isSubject && cursor.at + joints.length === nounAt) {
    if (noun?.role === 'table') cursor.mention(noun.table);
    cursor.at = nounAt + 1;
  }
  return condition;
};

/** "named Ann", "containing 'x' in their description". */
const aboutTitle: Rule = (cursor) => {
  const table = cursor.latest ?? cursor.reading.focus[0];
  if (cursor.take('named')) {
    const held = valuesWhere(cursor, ({ column }) => column.table === table);
    const field = table?.title && columnField(table.title);
    const test = !held && field && readTest(cursor, field, true);
    return held ?? (test ? { field, test } : undefined);
  }
  const test = /column|table/.test(cursor.peek(1)?.role ?? '') ? undefined : readLike(cursor);
  const stated =
    test && cursor.attempt(() => cursor.take('in') && cursor.skip('their') && readColumn(cursor));
  const column = stated ?? table?.title;
  return test && column && { field: columnField(column), test };
};

/** "a greater weight than 10", "above average salary". */
const comparativeFirst: Rule = (cursor) => {
  const operator = cursor.take('compare')?.operator;
  const isAverage = cursor.attempt(
    () => cursor.skip('than') && cursor.take('aggregate')?.aggregate === 'avg',
  );
  const column = operator && readColumn(cursor, isOrdered);
  if (!column) return undefined;
  const field = columnField(column);
  if (isAverage) {
    return {
      field,
      test: { kind: 'versus', operator, field: { kind: 'aggregate', aggregate: 'avg', column } },
    };
  }
  const number = cursor.take('than') && cursor.take('number');
  return number && { field, test: { kind: 'compare', operator, number: number.number } };
};

/** "more than 5 orders", "at least 3 rooms", "30 years old". */
const numberFirst: Rule = (cursor) => {
  const isBare = cursor.sees('number');
  const isRelated = cursor.led(
    'has',
    'with',
    'verb',
    'by',
    'in',
    'only',
    'and',
    'or',
    'that',
    'is',
  );
  const first = cursor.peek();
  const test = (!isBare || isRelated) && readNumberTest(cursor);
  if (!test || (first?.role === 'compare' && first.quality === 'time')) return undefined;
  if (cursor.take('years-old')) {
    const age = impliedByQuality(cursor, 'age');
    return age && !age.isInverse ? { field: columnField(age.column), test } : undefined;
  }
  if (isBare && yearRange(Number(first!.text)) && cursor.led('in')) return undefined;
  cursor.attempt(
    () =>
      cursor.take('in', 'count') &&
      cursor.sees('column', 'table') &&
      !isBare &&
      cursor.peek(-1)?.role === 'count',
  );
  const column = readColumn(cursor, isMeasure);
  const field = column ? columnField(column) : readCounted(cursor);
  return field && { field, test };
};

/** "older than 30", "cheaper than 5", and the plain "orders over 1000", which is about money. */
const qualityFirst: Rule = (cursor) => {
  const term = cursor.peek();
  const quality = term?.role === 'compare' && term.quality !== 'time' && term.quality;
  const isBare = (term?.role === 'compare' && !term.quality) || term?.role === 'between';
  const implied = (quality || isBare) && impliedByQuality(cursor, quality || 'money');
  if (!implied || implied.isInverse) return undefined;
  const field = columnField(implied.column);
  const test = readTest(cursor, field);
  cursor.take('years-old');
  return test && !(isBare && cursor.sees('table', 'column', 'unknown'))
    ? { field, test }
    : undefined;
};

/** "out of stock", "in stock". */
const supply: Rule = (cursor) => {
  const isOut = cursor.take('out-of');
  const column =
    (isOut || cursor.lead.at(-1) === 'in') &&
    readColumn(cursor, (one) => isMeasure(one) && mentions(one, 'stock'));
  return column
    ? {
        field: columnField(column),
        test: { kind: 'compare', operator: isOut ? '<=' : '>', number: 0 },
      }
    : undefined;
};

/** "… and under 40", "… or in 2021". */
const continuation: Rule = (cursor) => {
  const field = cursor.led('and', 'or') ? cursor.lastTested : undefined;
  const isYearNext = yearRange(Number(cursor.peek()?.text)) && cursor.led('in');
  const isTime = field?.kind === 'column' && (field.column.kind === 'date' || isYear(field.column));
  const next = cursor.peek();
  const isElsewhere =
    next?.role === 'compare' && next.quality && isTime !== (next.quality === 'time');
  const test = field && (isTime || !isYearNext) && !isElsewhere && readTest(cursor, field);
  return test ? { field, test } : undefined;
};

/** "in 2024", "since March 2023", "last month". */
const dateAlone: Rule = (cursor) => {
  const next = cursor.peek();
  if (next?.role === 'compare' && next.quality !== 'time') return undefined;
  if (!cursor.sees('compare', 'between', 'date', 'number')) return undefined;
  const operand = cursor.terms
    .slice(cursor.at)
    .find(({ role }) => role === 'date' || role === 'number');
  if (operand?.role === 'number' && !/^(1[5-9]|2[01])\d\d$/.test(operand.text)) return undefined;
  const column = impliedDate(cursor);
  const test = column && readTest(cursor, columnField(column));
  return test && { field: columnField(column), test };
};

/** "active", "with no email", "that have a manager". */
const presence: Rule = (cursor) => {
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
};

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
  if (!a || !sameField(a.field, b.field) || [a, b].some((one) => one.isAbsent || one.isNegated))
    return false;
  const [first, second] = [rangeOf(a.test), rangeOf(b.test)];
  return Boolean(first && second && (first[1] < second[0] || second[1] < first[0]));
}

export function addCondition(cursor: Cursor, condition: Condition): void {
  const { conditions, edit } = cursor.reading;
  const { field, test } = condition;
  const isAbsent = cursor.led('not', 'without') || edit === 'remove';
  const isAlternative = cursor.led('or');
  if (isAlternative && conditions.length === 0) throw cursor.stuck();
  // "Not in 2020 or 2021" rules out both.
  const isRuledOut = isAlternative && conditions.at(-1)!.isAbsent;
  const attached = {
    isAbsent: isAbsent || isRuledOut,
    isAlternative: isAlternative && !isRuledOut,
  };
  const isEach =
    test.kind === 'texts' && cursor.led('both', 'each') && !isAbsent && !condition.isNegated;
  conditions.push({
    ...condition,
    ...attached,
    needsEach:
      isEach && test.literals.length > 1 ? (cursor.led('both') ? 'both' : 'and') : undefined,
  });
  if (!isAlternative && contradicts(conditions.at(-2), conditions.at(-1)!)) {
    throw new Refusal('No single row can meet both of those conditions.', true);
  }
  cursor.lastTested = field;
  if (test.kind === 'texts' && !cursor.reading.subject) cursor.latest ??= tableOf(field);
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
