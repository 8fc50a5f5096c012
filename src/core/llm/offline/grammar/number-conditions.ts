// Conditions on numbers and dates whose column comes later, or is left unsaid.
import { columnField, type Condition, type Field, type Operator } from '../plan/plan.js';
import { isMeasure, isYear, mentions, type Column } from '../vocabulary/catalog.js';
import type { Cursor } from './cursor.js';
import { isOrdered, readColumn, readCounted } from './fields.js';
import { impliedByQuality, impliedDate } from './implied.js';
import { readNumberTest, readTest } from './predicates.js';
import type { Role, Term } from './terms.js';

/** After these, a bare number counts something: "with 2 orders". */
const BEFORE_COUNT: Role[] = ['has', 'with', 'verb', 'by', 'in', 'only', 'and', 'or', 'that', 'is'];

/** A date, or a number that looks like a year. */
export function isTimeTerm(term?: Term): boolean {
  if (term?.role !== 'number') return term?.role === 'date';
  return /^(1[5-9]|2[01])\d\d$/.test(term.text);
}

const isStock = (column: Column): boolean => isMeasure(column) && mentions(column, 'stock');

function comparison(column: Column, operator: Operator, number: number): Condition {
  return { field: columnField(column), test: { kind: 'compare', operator, number } };
}

/** "order 17", right after its table has been read. */
export function byKey(cursor: Cursor): Condition | undefined {
  const before = cursor.peek(-1);
  const key = before?.role === 'table' && !/s$/i.test(before.text) ? before.table.key : [];
  const number = key.length === 1 && key[0].kind === 'number' && cursor.take('number');
  if (!number || cursor.sees('table', 'column', 'or-more', 'years-old', 'to')) return undefined;
  return comparison(key[0], '=', number.number);
}

/** "a greater weight than 10", "above average salary". */
export function comparativeFirst(cursor: Cursor): Condition | undefined {
  const operator = cursor.take('compare')?.operator;
  cursor.skip('than');
  const isAverage = cursor.attempt(() => cursor.take('aggregate')?.aggregate === 'avg');
  const column = operator && readColumn(cursor, isOrdered);
  if (!column) return undefined;
  if (isAverage) {
    const average: Field = { kind: 'aggregate', aggregate: 'avg', column };
    return { field: columnField(column), test: { kind: 'versus', operator, field: average } };
  }
  const number = isMeasure(column) && cursor.take('than') && cursor.take('number');
  return number ? comparison(column, operator, number.number) : undefined;
}

/** "more than 5 orders", "at least 3 rooms", "30 years old". */
export function numberFirst(cursor: Cursor): Condition | undefined {
  const first = cursor.peek();
  if (first?.role === 'compare' && first.quality === 'time') return undefined;
  const isYearOfIt = isTimeTerm(first) && cursor.led('in');
  if (first?.role === 'number' && (isYearOfIt || !cursor.led(...BEFORE_COUNT))) return undefined;
  const test = readNumberTest(cursor);
  if (!test) return undefined;
  if (cursor.take('years-old')) {
    const age = impliedByQuality(cursor, 'age');
    return age && !age.isInverse ? { field: columnField(age.column), test } : undefined;
  }
  const stock = cursor.attempt(() => cursor.take('in') && readColumn(cursor, isStock));
  const column = stock ?? readColumn(cursor, isMeasure);
  const field = column ? columnField(column) : readCounted(cursor);
  return field && { field, test };
}

function namesThings({ latest, reading }: Cursor): boolean {
  const field = reading.outputs.at(-1)?.field;
  if (field?.kind === 'column' && mentions(field.column, 'product', 'item')) return true;
  return (latest ?? reading.focus[0])?.title !== undefined;
}

/** "older than 30", "cheaper than 5", and the plain "orders over 1000", which is about money. */
export function qualityFirst(cursor: Cursor): Condition | undefined {
  const term = cursor.peek();
  if (term?.role !== 'compare' && term?.role !== 'between') return undefined;
  const quality = (term.role === 'compare' && term.quality) || 'money';
  // A product is "under 50" by its price, and an order by its total.
  const isThing = quality === 'money' && namesThings(cursor);
  const implied = quality !== 'time' && impliedByQuality(cursor, isThing ? 'worth' : quality);
  if (!implied || implied.isInverse) return undefined;
  const field = columnField(implied.column);
  const test = readTest(cursor, field);
  cursor.take('years-old');
  const hasOtherUnit = quality === 'money' && cursor.sees('table', 'column', 'period');
  return test && !hasOtherUnit ? { field, test } : undefined;
}

/** "out of stock", "in stock". */
export function supply(cursor: Cursor): Condition | undefined {
  const isOut = cursor.take('out-of');
  if (!isOut && cursor.lead.at(-1) !== 'in') return undefined;
  const column = readColumn(cursor, isStock);
  return column && comparison(column, isOut ? '<=' : '>', 0);
}

/** "… and under 40", "… or in 2021". */
export function continuation(cursor: Cursor): Condition | undefined {
  const field = cursor.led('and', 'or') ? cursor.lastTested : undefined;
  if (!field) return undefined;
  const next = cursor.peek();
  const wasTime = field.kind === 'column' && (field.column.kind === 'date' || isYear(field.column));
  const quality = next?.role === 'compare' ? next.quality : undefined;
  const isTime = quality ? quality === 'time' : wasTime || (cursor.led('in') && isTimeTerm(next));
  const test = isTime === wasTime ? readTest(cursor, field) : undefined;
  return test && { field, test };
}

/** "in 2024", "since March 2023", "last month". */
export function dateAlone(cursor: Cursor): Condition | undefined {
  const next = cursor.peek();
  if (next?.role === 'compare' && next.quality !== 'time') return undefined;
  if (!cursor.sees('compare', 'between', 'date', 'number')) return undefined;
  const operand = cursor.rest.find(({ role }) => role === 'date' || role === 'number');
  const column = isTimeTerm(operand) ? impliedDate(cursor) : undefined;
  const test = column && readTest(cursor, columnField(column));
  return test && { field: columnField(column), test };
}
