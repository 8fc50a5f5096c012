// Where a request splits rows into groups without a "by".
import { isQuantity, periodField } from '../grammar/fields.js';
import type { Reading } from '../grammar/reading.js';
import { Refusal } from '../refusal.js';
import { includesField, isAggregate, tableOf, type Condition, type Field } from './plan.js';

/** The one calendar period that each stretch of time fills. */
function periodOf(conditions: Condition[]): Field | undefined {
  const periods = conditions.map(({ test }) => {
    if (test.kind !== 'dates' || !test.from || !test.until) return undefined;
    const days = (Date.parse(test.until) - Date.parse(test.from)) / 86_400_000;
    if (days === 1) return 'day';
    if (!test.from.endsWith('-01') || !test.until.endsWith('-01')) return undefined;
    return ({ 1: 'month', 3: 'quarter', 12: 'year' } as const)[Math.round(days / 30.4)];
  });
  const [{ field }] = conditions;
  const isShared = periods.every((one) => one === periods[0]);
  return isShared && periods[0] && 'column' in field
    ? periodField(field.column, periods[0])
    : undefined;
}

/** What differs between the sides of "North vs South" or "2024 and 2025". */
function comparedField({ conditions }: Reading): Field | undefined {
  const listed = conditions.find(({ test }) => {
    if (test.kind === 'numbers') return true;
    return test.kind === 'texts' && test.literals.length > 1;
  });
  const stretches = conditions.filter(({ test }) => test.kind === 'dates');
  if (stretches.length < 2) return listed?.field;
  const period = periodOf(stretches);
  if (!period) throw new Refusal('I can compare whole years, quarters, months or days.', true);
  return period;
}

/** "Status breakdown" and "a pie chart of status" count the rows that have each status. */
function counted(reading: Reading): Reading | undefined {
  const { outputs, groups, rank, limit } = reading;
  const keys = outputs.filter(({ field }) => field.kind !== 'entity');
  if (keys.length !== 1 || outputs.length > 2 || groups.length > 0 || rank || limit)
    return undefined;
  const [{ field, text }] = keys;
  if (isQuantity(field)) return undefined;
  const rows = outputs.find((one) => one.field.kind === 'entity')?.field ?? field;
  const count: Field = { kind: 'count', table: tableOf(rows) };
  return { ...reading, outputs: [{ field: count, text }], groups: [{ field, word: 'by' }] };
}

/** "Average quantity per order" is one number, since each order has just one quantity. */
function withoutOwnRows(reading: Reading): Reading {
  const fields = reading.outputs.map(({ field }) => field);
  const isOwnRow = ({ field: key }: Reading['groups'][number]): boolean =>
    key.kind === 'entity' &&
    fields.length > 0 &&
    fields.every(
      (one) => one.kind === 'aggregate' && one.aggregate === 'avg' && tableOf(one) === key.table,
    );
  return { ...reading, groups: reading.groups.filter((group) => !isOwnRow(group)) };
}

export function withImpliedGroups(said: Reading, chart?: 'raw' | 'summed'): Reading {
  const reading = withoutOwnRows(((said.isSpread || chart === 'summed') && counted(said)) || said);
  const { outputs, groups, isSpread, isComparison } = reading;
  if (isSpread && groups.length === 0 && !chart) {
    throw new Refusal('Please say what to split it by, or ask for a histogram.');
  }
  const isTotal = outputs.length > 0 && outputs.every(({ field }) => isQuantity(field));
  const hasTotal = isTotal || outputs.some(({ field }) => isAggregate(field));
  const field = isComparison && hasTotal ? comparedField(reading) : undefined;
  const keys = groups.map((group) => group.field);
  if (!field || includesField(keys, field)) return reading;
  return { ...reading, groups: [{ field, word: 'by' }, ...groups] };
}
