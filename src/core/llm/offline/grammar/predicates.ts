// What is said about a field: "over 100", "between 2020 and 2022", "is Sales or Legal", "is empty".
import { columnField, type Field, type Operator, type Test } from '../plan/plan.js';
import { plain, quoted, Refusal } from '../refusal.js';
import { isMeasure, type Column } from '../vocabulary/catalog.js';
import type { Literal } from '../vocabulary/values.js';
import type { Cursor } from './cursor.js';
import { monthBefore, yearRange, type DateRange } from './dates.js';
import { readColumn } from './fields.js';
import type { TermOf } from './terms.js';
import { inUnitOf } from './units.js';

/** Reads items parted by commas, "or" and "and". `item` must leave what is not one. */
export function readList<T>(
  cursor: Cursor,
  item: () => T | undefined,
): { items: T[]; isAnd: boolean } {
  const items: T[] = [];
  let isAnd = false;
  for (;;) {
    const next = cursor.attempt(() => {
      const joints = items.length > 0 ? cursor.skip('comma', 'or', 'and', 'versus') : [];
      if (items.length > 0 && joints.length === 0) return undefined;
      if (items.length > 0) cursor.skip('in');
      const found = item();
      if (found !== undefined && joints.includes('and')) isAnd = true;
      return found;
    });
    if (next === undefined) return { items, isAnd };
    items.push(next);
  }
}

/** "between 1 and 5", "from 1 to 5", "over 5", "5 or more": the shapes of numbers and of dates. */
function readBounds<T>(
  cursor: Cursor,
  operand: () => T | undefined,
): { low: T; high: T } | { operator: Operator; value: T } | undefined {
  const range = cursor.attempt(() => {
    const isBetween = cursor.take('between');
    const low = operand();
    const joint = cursor.take('to') ?? (isBetween && cursor.take('and'));
    const high = low !== undefined && joint ? operand() : undefined;
    return low !== undefined && high !== undefined && { low, high };
  });
  return (
    range ??
    cursor.attempt(() => {
      const operator = cursor.take('compare')?.operator;
      cursor.skip('than', 'to');
      const value = operand();
      const trailing = operator ? undefined : cursor.take('or-more')?.operator;
      const either = operator ?? trailing;
      return value !== undefined && either && { operator: either, value };
    })
  );
}

/** `column` is the one being tested, if it is known yet. */
export function readNumberTest(cursor: Cursor, column?: Column): Test | undefined {
  const number = (): number | undefined =>
    cursor.attempt(() => {
      const typed = cursor.take('number')?.number;
      if (typed !== undefined) return column ? inUnitOf(cursor, column, typed) : typed;
      const when = column && cursor.take('date')?.when;
      if (!when) return undefined;
      const year = 'from' in when ? parseInt(when.from) : NaN;
      return JSON.stringify(when) === JSON.stringify(yearRange(year)) && year;
    });
  const bounds = readBounds(cursor, number);
  if (bounds && 'low' in bounds) {
    const [low, high] = [bounds.low, bounds.high].sort((a, b) => a - b);
    return { kind: 'between', low, high };
  }
  if (bounds) return { kind: 'compare', operator: bounds.operator, number: bounds.value };
  const { items } = readList(cursor, number);
  if (items.length === 1) return { kind: 'compare', operator: '=', number: items[0] };
  return items.length > 0 ? { kind: 'numbers', numbers: items } : undefined;
}

/** "above the average salary", "greater than cost". */
function readVersus(cursor: Cursor, column: Column): Test | undefined {
  return cursor.attempt((): Test | undefined => {
    const operator = cursor.take('compare')?.operator;
    cursor.skip('than');
    const isAverage = cursor.attempt(() => cursor.take('aggregate')?.aggregate === 'avg');
    const other = readColumn(cursor, ({ kind }) => kind === column.kind);
    if (!operator) return undefined;
    if (!isAverage) return other && { kind: 'versus', operator, field: columnField(other) };
    cursor.attempt(() => cursor.skip('of', 'in') && cursor.take('table')?.table === column.table);
    const field: Field = { kind: 'aggregate', aggregate: 'avg', column: other ?? column };
    return isMeasure(column) ? { kind: 'versus', operator, field } : undefined;
  });
}

function readDateTest(cursor: Cursor): Test | undefined {
  const range = (): DateRange | undefined =>
    cursor.attempt(() => {
      cursor.attempt(() => cursor.take('period')?.period === 'year' && cursor.sees('number'));
      const when = cursor.take('date')?.when ?? yearRange(cursor.take('number')?.number ?? NaN);
      return when && 'from' in when && when;
    });
  const months = cursor.attempt(() => {
    const isBetween = cursor.take('between');
    const first = cursor.take('date')?.when;
    const last = (cursor.take('to') ?? (isBetween && cursor.take('and'))) && range();
    return first && 'month' in first && last && { low: monthBefore(first.month, last), high: last };
  });
  const bounds = months ?? readBounds(cursor, range);
  if (bounds && 'low' in bounds)
    return { kind: 'dates', from: bounds.low.from, until: bounds.high.until };
  if (bounds) {
    const { from, until } = bounds.value;
    const sides = {
      '=': { from, until },
      '>': { from: until },
      '>=': { from },
      '<': { until: from },
      '<=': { until },
    };
    return { kind: 'dates', ...sides[bounds.operator] };
  }
  const only = range();
  if (only) return { kind: 'dates', ...only };
  const when = cursor.take('date')?.when;
  return when && 'month' in when ? { kind: 'month', month: when.month } : undefined;
}

export function readLike(cursor: Cursor): Test | undefined {
  return cursor.attempt((): Test | undefined => {
    const place = cursor.take('like')?.place;
    cursor.skip('like');
    const words = [cursor.take('value', 'unknown', 'number', 'column', 'table', 'date')];
    while (words[0]?.role === 'unknown' && cursor.sees('unknown'))
      words.push(cursor.take('unknown'));
    const text = words.map((word) => word?.text ?? '').join(' ');
    if (place && text) return { kind: 'like', place, text };
    const inIt = cursor.take('in') && cursor.take('them');
    return text && inIt ? { kind: 'like', place: 'anywhere', text } : undefined;
  });
}

/** The typed value as a literal for this column, if the column holds it. */
export function literalIn(value: TermOf<'value'>, column: Column): Literal | undefined {
  const { derived } = column;
  const holder = derived?.kind === 'title' ? derived.link.to[0].table.title : column;
  return value.hits.find((hit) => hit.column === holder)?.literal;
}

function readTextTest(cursor: Cursor, column: Column, isStated: boolean): Test | undefined {
  const isEquals = cursor.attempt(() => cursor.take('compare')?.operator === '=');
  const { items, isAnd } = readList(cursor, () =>
    cursor.attempt((): Literal | undefined => {
      const term = cursor.take('value', 'number', 'unknown');
      if (term?.role === 'number') {
        return /\d/.test(term.text) ? { text: term.text, match: 'exact' } : undefined;
      }
      const literal = term?.role === 'value' ? literalIn(term, column) : undefined;
      if (literal || !term) return literal;
      if (term.role === 'value' && term.isQuoted && (term.hits.length === 0 || isStated)) {
        return { text: term.text, match: 'case' };
      }
      if (term.role === 'value' || !(isStated || isEquals) || cursor.sees('unknown', 'in', 'by'))
        return undefined;
      throw new Refusal(`I found no ${quoted(term.text)} in ${plain(column.label)}.`, true);
    }),
  );
  if (isAnd) cursor.lead.push('each');
  return items.length > 0 ? { kind: 'texts', literals: items } : undefined;
}

/** `isStated` says that "is" or the like came first, so that what follows must be a value. */
export function readTest(cursor: Cursor, field: Field, isStated = false): Test | undefined {
  return cursor.attempt(() => {
    if (field.kind === 'entity') return undefined;
    if (field.kind === 'period') return readDateTest(cursor);
    if (field.kind !== 'column') {
      const isDate = field.kind === 'aggregate' && field.column.kind === 'date';
      return isDate ? readDateTest(cursor) : readNumberTest(cursor);
    }
    const { column } = field;
    if (cursor.take('empty')) return { kind: 'empty' };
    if (column.kind === 'date')
      return readVersus(cursor, column) ?? cursor.attempt(() => readDateTest(cursor));
    if (column.kind === 'number')
      return readVersus(cursor, column) ?? readNumberTest(cursor, column);
    return readLike(cursor) ?? readTextTest(cursor, column, isStated);
  });
}
