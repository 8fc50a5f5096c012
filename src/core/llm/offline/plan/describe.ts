// A plan in words, so that the person can check how they were understood.
import { listed, plain, quoted } from '../refusal.js';
import { headerOf, headersFor } from './headers.js';
import {
  isAggregate,
  tableOf,
  type Condition,
  type Field,
  type Ordering,
  type Plan,
  type Test,
} from './plan.js';
import type { Table } from '../vocabulary/catalog.js';
import { belongsTo } from '../vocabulary/links.js';

const OPERATORS = { '=': '', '<': 'under ', '<=': 'at most ', '>': 'over ', '>=': 'at least ' };
const PLACES = { anywhere: 'contain', start: 'start with', end: 'end with' };

export function fieldText(field: Field, subject?: Table): string {
  return plain(headerOf(field, subject));
}

function dayBefore(day: string): string {
  return new Date(Date.parse(day) - 86_400_000).toISOString().slice(0, 10);
}

function datesText(from?: string, until?: string): string {
  if (!from || !until) return from ? `${from} or later` : `before ${until}`;
  const last = dayBefore(until);
  const isYear = from.endsWith('-01-01') && last === `${from.slice(0, 4)}-12-31`;
  if (isYear) return `in ${from.slice(0, 4)}`;
  return from === last ? from : `from ${from} to ${last}`;
}

function testText(test: Test, isNegated: boolean): string {
  const is = isNegated ? 'is not' : 'is';
  const does = (verb: string): string =>
    isNegated ? `does not ${verb}` : verb.replace(/^\w+/, '$&s');
  switch (test.kind) {
    case 'compare':
      return `${is} ${OPERATORS[test.operator]}${test.number}`;
    case 'between':
      return `${is} between ${test.low} and ${test.high}`;
    case 'numbers':
      return `${is} ${listed(test.numbers.map(String), 'or')}`;
    case 'versus':
      return `${is} ${OPERATORS[test.operator]}the ${fieldText(test.field)}`;
    case 'dates':
      return `${is} ${datesText(test.from, test.until)}`;
    case 'month':
      return `${is} in ${new Date(2000, test.month - 1).toLocaleString('en', { month: 'long' })} of any year`;
    case 'texts': {
      const verb = test.literals.some(({ match }) => match === 'part') ? does('contain') : is;
      return `${verb} ${listed(
        test.literals.map(({ text }) => quoted(text)),
        'or',
      )}`;
    }
    case 'like':
      return `${does(PLACES[test.place])} ${quoted(test.text)}`;
    case 'zero':
      return `${is} empty or 0`;
    default:
      return `${is} ${test.kind}`;
  }
}

export function conditionsText(conditions: Condition[], subject?: Table): string {
  const texts = conditions.map(({ field, test, isNegated, isAbsent, isAlternative }, at) => {
    const before = conditions[at - 1];
    const isAboutIt = before?.test.kind === 'exists' && tableOf(before.field) === tableOf(field);
    const joint =
      at === 0 ? '' : isAlternative ? ' or ' : isAboutIt && before.isAbsent ? ' whose ' : ' and ';
    const either = !isAlternative && at > 0 && conditions[at + 1]?.isAlternative ? 'either ' : '';
    const name = fieldText(field, subject);
    if (test.kind === 'exists')
      return `${joint}${either}there is ${isAbsent ? 'no' : 'some'} ${name}`;
    return `${joint}${either}${name} ${testText(test, Boolean(isNegated) !== Boolean(isAbsent))}`;
  });
  return texts.join('');
}

export function orderText(order: Ordering[], subject?: Table): string {
  const keys = order.map(({ field, direction }) => {
    return `${fieldText(field, subject)}${direction === 'desc' ? ' (descending)' : ''}`;
  });
  return keys.join(', then ');
}

/** Such as "Average Salary by Department where Remote is true". */
export function planText(plan: Plan): string {
  const { subject, order, limit, bestPer } = plan;
  const headers = headersFor(
    plan.outputs.map(({ field }) => ({ field })),
    subject,
  ).map(plain);
  const isTotal = plan.outputs.map(({ field }) => isAggregate(field));
  const totals = listed(headers.filter((_, at) => isTotal[at]));
  const others = listed(headers.filter((_, at) => !isTotal[at]));
  let what = totals && others ? `${totals} by ${others}` : totals || others;
  if (plan.isWholeRow)
    what = `${/s$/.test(plan.root.label) ? '' : 'the rows of '}${plain(plan.root.label)}`;
  else if (!plan.groups && plan.root === subject) what += ` from ${plain(subject.label)}`;
  const shown = new Set([subject, ...plan.outputs.map(({ field }) => tableOf(field))]);
  const tested = plan.conditions.flatMap(({ field, test }) =>
    test.kind === 'exists' ? [] : tableOf(field),
  );
  // That a related row exists goes without saying where it is shown, tested or a parent.
  const conditions = plan.conditions.filter(({ field, test, isAbsent }) => {
    const table = tableOf(field);
    return (
      test.kind !== 'exists' ||
      isAbsent ||
      !(shown.has(table) || tested.includes(table) || belongsTo(plan.root, table))
    );
  });
  const parts = [
    conditions.length > 0 ? `${what} where ${conditionsText(conditions, subject)}` : what,
  ];
  if (limit && order.length > 0) {
    const [{ field, direction }] = order;
    const isDate = 'column' in field && field.column.kind === 'date';
    const end = (isDate ? ['earliest', 'latest'] : ['lowest', 'highest'])[
      Number(direction === 'desc')
    ];
    const within = bestPer
      ? ` for each ${listed(bestPer.map((one) => fieldText(one, subject)))}`
      : '';
    parts.push(
      `keeping the ${limit === 1 ? 'one' : limit} with the ${end} ${fieldText(order[0].field, subject)}${within}`,
    );
  } else if (limit) {
    parts.push(`keeping the first ${limit}`);
  } else if (order.length > 0 && !plan.groups) {
    parts.push(`sorted by ${orderText(order, subject)}`);
  }
  return parts.join(', ');
}
