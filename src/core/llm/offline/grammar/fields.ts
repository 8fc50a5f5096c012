// Noun phrases: a column, "average salary", "number of orders", "month of hire date".
import { columnField, type Aggregate, type Field, type Period } from '../plan/plan.js';
import { plain, quoted, Refusal } from '../refusal.js';
import {
  isAdditive,
  isMeasure,
  isMoney,
  isYear,
  mentions,
  type Column,
  type Table,
} from '../vocabulary/catalog.js';
import { TAKINGS } from '../vocabulary/concepts.js';
import { parentLink } from '../vocabulary/links.js';
import { isPlural, type Cursor } from './cursor.js';
import { ambiguity, impliedDate } from './implied.js';

/** `fits` chooses among columns that the words suit equally well. */
export function readColumn(cursor: Cursor, fits?: (column: Column) => boolean): Column | undefined {
  return cursor.attempt(() => {
    const term = cursor.take('column');
    if (!term) return undefined;
    const columns = [term.column, ...term.rivals].filter(fits ?? (() => true));
    const isCopy = (column: Column): boolean =>
      columns.includes(parentLink(column)?.to[0] as Column);
    const distinct = columns.filter((column) => !isCopy(column));
    if (distinct.length > 1) throw ambiguity(term.text, distinct);
    if (term.owner && distinct[0]) cursor.mention(term.owner, false);
    return distinct[0];
  });
}

export const isOrdered = ({ kind }: Column): boolean => kind === 'number' || kind === 'date';

export function periodField(column: Column, period: Period): Field {
  return column.kind === 'date' ? { kind: 'period', column, period } : columnField(column);
}

export function readPeriod(cursor: Cursor): Field | undefined {
  return cursor.attempt(() => {
    const isDate = ({ kind }: Column): boolean => kind === 'date';
    const before = cursor.peek(1)?.role === 'period' ? readColumn(cursor, isDate) : undefined;
    const term = cursor.take('period');
    // "Day of the month" is neither a day nor a month.
    if (!term || (cursor.sees('of') && cursor.peek(1)?.role === 'period')) return undefined;
    const after = cursor.attempt(() => cursor.skip('of', 'by') && readColumn(cursor, isDate));
    const column = before ?? after ?? impliedDate(cursor, term.period === 'year');
    if (!column) throw new Refusal(`I found no date column to take ${quoted(term.text)} from.`);
    return periodField(column, term.period);
  });
}

export function takeAggregate(cursor: Cursor, acceptsMost: boolean): Aggregate | undefined {
  const most = acceptsMost && cursor.take('most');
  if (!most) return cursor.take('aggregate')?.aggregate;
  const isInverse =
    most.quality === 'age' &&
    cursor.terms.some((term, at) => {
      return at >= cursor.at && term.role === 'column' && term.column.kind === 'date';
    });
  return (most.direction === 'desc') !== isInverse ? 'max' : 'min';
}

export function aggregateField(aggregate: Aggregate, column: Column): Field {
  const isSummed = aggregate !== 'min' && aggregate !== 'max';
  if (isSummed && column.kind !== 'number') {
    throw new Refusal(`${plain(column.label)} holds no numbers, so I can't add it up.`);
  }
  return { kind: 'aggregate', aggregate, column };
}

/** "The total of invoices" and "the amount of payments" are money, where the rows hold some. */
function amountOf(table: Table): Field | undefined {
  const amounts = table.columns.filter((one) => isAdditive(one) && mentions(one, ...TAKINGS));
  if (amounts.length > 1) throw ambiguity(table.label, amounts);
  return amounts[0] && aggregateField('sum', amounts[0]);
}

/** "average salary", "sum of the amounts". */
export function readAggregate(cursor: Cursor): Field | undefined {
  return cursor.attempt(() => {
    const aggregate = takeAggregate(cursor, false);
    if (!aggregate) return undefined;
    cursor.skip('of', 'their');
    const isOf = /\bof$/i.test(cursor.peek(-1)!.text);
    const counted = aggregate === 'sum' && cursor.take('table');
    if (counted) {
      const { table } = counted;
      cursor.mention(table);
      const money = (isOf || isMoney(table)) && amountOf(table);
      return money || { kind: 'count', table };
    }
    const column = readColumn(cursor, isMeasure) ?? readColumn(cursor);
    if (
      column &&
      aggregate === 'sum' &&
      column.kind !== 'number' &&
      isPlural(cursor.peek(-1)!.text)
    ) {
      return { kind: 'distinct-count', column };
    }
    return column && aggregateField(aggregate, column);
  });
}

/** What follows "how many" or "the most": rows of a table, or the values of a column. */
export function readCounted(cursor: Cursor): Field | undefined {
  return cursor.attempt((): Field | undefined => {
    const isDistinct = cursor.skip('of', 'distinct').includes('distinct');
    const { focus, subject } = cursor.reading;
    const table = cursor.take('table')?.table ?? (cursor.take('rows') && (subject ?? focus[0]));
    if (table) {
      cursor.take('rows');
      // "Different products used in orders" counts those in use.
      const user = isDistinct && focus.find((other) => other !== table);
      const link =
        user && user.links.find(({ from, to }) => from[0].table === user && to[0].table === table);
      cursor.mention(table);
      if (link && link.isPlain && link.from.length === 1)
        return { kind: 'distinct-count', column: link.from[0] };
      return { kind: 'count', table };
    }
    const column = readColumn(cursor, ({ kind }) => kind !== 'flag');
    if (!column) return undefined;
    if (isDistinct || !isMeasure(column)) return { kind: 'distinct-count', column };
    // "How many grades" could count them or add them up. "How many rooms" of `rooms` adds up.
    return isAdditive(column) || isPlural(column.label) ? aggregateField('sum', column) : undefined;
  });
}

/** "number of orders", "order count". */
export function readCount(cursor: Cursor): Field | undefined {
  return cursor.attempt(() => {
    if (cursor.peek(1)?.text.toLowerCase() === 'count' && cursor.sees('table')) {
      const counted = readCounted(cursor);
      cursor.at++;
      return counted;
    }
    const word = cursor.take('count');
    const counted = word && readCounted(cursor);
    const isAmount = counted?.kind === 'count' && /^amount/i.test(word!.text);
    return (isAmount && amountOf(counted.table)) || counted;
  });
}

/** Anything that has a value in each row or group. */
export function readField(cursor: Cursor): Field | undefined {
  const field = readCount(cursor) ?? readAggregate(cursor) ?? readPeriod(cursor);
  const column = field ? undefined : readColumn(cursor);
  return field ?? (column && columnField(column));
}

export function readEntity(cursor: Cursor): Field | undefined {
  const table = cursor.take('table')?.table;
  if (!table) return undefined;
  const { subject } = cursor.reading;
  cursor.mention(table);
  // "For each department, how many employees" is about employees.
  cursor.reading.subject = subject;
  return { kind: 'entity', table };
}

/** Whether a field is a quantity, rather than something to group by. */
export function isQuantity(field: Field): boolean {
  if (field.kind === 'column') return isMeasure(field.column);
  return field.kind !== 'entity' && field.kind !== 'period';
}

export function isTime(field: Field): boolean {
  if (field.kind !== 'column') return field.kind === 'period';
  return field.column.kind === 'date' || isYear(field.column);
}
