// Clauses that say what to show, and how to group it.
import { columnField, isAggregate, sameField, type Aggregate, type Field } from '../plan/plan.js';
import { isAdditive, isMeasure, isYear, type Table } from '../vocabulary/catalog.js';
import { addCondition, readCondition } from './conditions.js';
import { isPlural, type Cursor } from './cursor.js';
import {
  aggregateField,
  isOrdered,
  isQuantity,
  readAggregate,
  readColumn,
  readCount,
  readCounted,
  readEntity,
  readField,
  readPeriod,
  takeAggregate,
} from './fields.js';
import { directionFor, readSortKeys, readWay } from './ordering.js';

function show(cursor: Cursor, field: Field): true {
  const { reading } = cursor;
  // "For the employees in Sales, what is the average salary?" shows no employees.
  const isAskedAnew =
    cursor.led('ask') && reading.outputs.every((one) => one.field.kind === 'entity');
  if (isAskedAnew && !cursor.led('and')) reading.outputs = [];
  reading.outputs.push({ field, text: cursor.peek(-1)!.text });
  return true;
}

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
  const children = table.links.filter(({ from }) => from[0].table !== table);
  return children.length === 1 ? children[0].from[0].table : undefined;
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

/** "average, lowest and highest price", "total quantity and revenue", "how much revenue". */
export function readAggregateOutput(cursor: Cursor): boolean {
  const acceptsMost = cursor.isListingOutputs && !cursor.reading.limit;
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
  const isExtreme = cursor.peek(-1)!.role === 'most';
  cursor.skip('of', 'their');
  const period = cursor.attempt(
    () => aggregates[0] === 'sum' && cursor.sees('period') && readPeriod(cursor),
  );
  if (period) cursor.reading.groups.push({ field: period, word: 'by' });
  const column = readColumn(cursor, (one) => (isExtreme ? isOrdered(one) : isMeasure(one)));
  if (!column) {
    cursor.at = start;
    const field = aggregates.length === 1 && readAggregate(cursor);
    return field ? show(cursor, field) : false;
  }
  // "The highest paid employee" is an employee, and no number.
  if (isExtreme && cursor.sees('table', 'column', 'value')) return false;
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

export function readColumnOutput(cursor: Cursor): boolean {
  const { reading } = cursor;
  const next = cursor.peek();
  if (next?.role === 'period' && next.isGrouping) {
    reading.groups.push({ field: readPeriod(cursor)!, word: 'by' });
    return true;
  }
  const isVerb =
    next?.role === 'column' &&
    /(ed|born|sold|paid|spent)$/i.test(next.text) &&
    reading.outputs.length > 0;
  const isJoined = cursor.led('and', 'comma', 'with', 'their', 'ask', 'add', 'remove');
  if (isVerb && !isJoined) {
    // "hired per year" points at a date; "units sold" adds nothing to "units".
    const isLater = cursor.terms
      .slice(cursor.at)
      .some(({ role }) => role === 'period' || role === 'date');
    const isRepeat = [...reading.outputs, ...(reading.rank ? [reading.rank] : [])].some(
      ({ field }) => 'column' in field && field.column === next.column,
    );
    if (next.column.kind === 'date' && isLater) cursor.impliedDate = next.column;
    else if (!isRepeat) return false;
    cursor.at++;
    return true;
  }
  const isTested =
    next?.role === 'column' &&
    reading.conditions.some(({ field }) => sameField(field, columnField(next.column)));
  const follows = cursor.peek(-1);
  // "English is the official language" has said all that there is to say about the language.
  if (isTested && follows?.role === 'column' && follows.column.kind === 'flag')
    return Boolean(cursor.take('column'));
  if (cursor.isRestricting && reading.outputs.length > 0) return false;
  const field = readField(cursor);
  if (!field) return false;
  const last = reading.outputs.at(-1)?.field;
  // Words straight after a total belong to it, in some way that is not understood.
  if (last && isAggregate(last) && cursor.lead.length === 0) return false;
  const isOwner = cursor.led('of', 'in') && !isJoined && last;
  if (reading.outputs.some((one) => sameField(one.field, field))) return true;
  // In a file with a Product column, "average price of products" is one number.
  if (isOwner && isAggregate(last)) return isPlural(next!.text) && !isQuantity(field);
  if (reading.outputs.length === 0) reading.isPlural ??= isPlural(next!.text);
  const isSum = /^total\b/i.test(next!.text) && field.kind === 'column' && isAdditive(field.column);
  const isAlone = reading.outputs.length === 0 && !cursor.sees('and', 'comma') && !reading.edit;
  return show(
    cursor,
    isSum && isAlone && !reading.limit ? aggregateField('sum', field.column) : field,
  );
}

/** A table: the thing asked for, the owner of the columns before it, or a related thing. */
export function readTable(cursor: Cursor): boolean {
  const { reading } = cursor;
  const term = cursor.take('table', 'rows');
  const table = term?.role === 'table' ? term.table : (reading.subject ?? reading.focus[0]);
  if (!term || !table) return false;
  const isKnown = reading.named.includes(table) || reading.subject === table;
  const isFirst = !reading.subject;
  if (term.role === 'rows' && (reading.edit || !isFirst)) return true;
  cursor.mention(table);
  if (isFirst) reading.isPlural = isPlural(term.text) || cursor.led('each');
  const field: Field = { kind: 'entity', table };
  const isRelation = cursor.isRestricting || cursor.led('not', 'without', 'with', 'by');
  const isJoined =
    (cursor.led('and', 'comma', 'their', 'add', 'ask') && !cursor.led('of', 'in')) ||
    reading.edit === 'remove';
  const isWithParent = cursor.led('with') && cursor.led('their');
  if (reading.outputs.length === 0 || isWithParent || (isJoined && !isRelation)) {
    return !cursor.led('not', 'without') && show(cursor, field);
  }
  if (!isKnown || cursor.led('not', 'without')) {
    // "Whose courses have not been arranged" denies what it has just named.
    if (isKnown && table !== reading.subject) return false;
    // "Kyle's friends" asks for the friends, who are not what is being shown.
    if (!isFirst && cursor.lead.length === 0 && cursor.peek(-2)?.role === 'value') return false;
    addCondition(cursor, { field, test: { kind: 'exists' } });
  }
  return true;
}

/** "grouped under Contact" takes the outputs since the last heading. */
export function readHeading(cursor: Cursor): boolean {
  const heading = cursor.take('heading')?.heading;
  const { outputs } = cursor.reading;
  const from =
    outputs.findLastIndex((one, at) => one.heading || (at === 0 && one.field.kind === 'entity')) +
    1;
  const start = Math.max(from, Math.min(cursor.listStart, outputs.length - 2));
  if (!heading || from === outputs.length) return false;
  for (const output of outputs.slice(start)) output.heading = heading;
  return true;
}

/** "top 5 customers by revenue" ranks, "employees by salary" sorts, "revenue by month" groups. */
function readMeasureAfterBy(cursor: Cursor): boolean {
  const { reading } = cursor;
  const isRanking = reading.limit && !reading.rank && reading.order.length === 0;
  const isSummed = reading.outputs.some(({ field }) => isQuantity(field));
  const isSubject = (field: Field): boolean =>
    field.kind === 'count' &&
    reading.outputs.some((one) => one.field.kind === 'entity' && one.field.table === field.table);
  const field =
    readField(cursor) ??
    (isRanking && isPlural(cursor.peek()?.text ?? '') ? readCounted(cursor) : undefined) ??
    (isRanking &&
      cursor.take('count') &&
      reading.focus[0] && { kind: 'count', table: reading.focus[0] });
  if (!field || isSubject(field)) return false;
  const way = readWay(cursor);
  const isTime = field.kind === 'column' && (field.column.kind === 'date' || isYear(field.column));
  if (isRanking && (isQuantity(field) || isTime)) {
    const direction = way ? directionFor(field, way) : (reading.limit!.direction ?? 'desc');
    const isCounted =
      field.kind === 'column' && !isMeasure(field.column) && isPlural(cursor.peek(-1)!.text);
    reading.rank = {
      field: isCounted ? { kind: 'distinct-count', column: field.column } : field,
      direction,
      form: 'by',
    };
    return true;
  }
  if (
    isRanking &&
    field.kind === 'column' &&
    field.column.isKey &&
    isPlural(cursor.peek(-1)!.text)
  ) {
    reading.rank = {
      field: { kind: 'distinct-count', column: field.column },
      direction: reading.limit!.direction ?? 'desc',
      form: 'by',
    };
    return true;
  }
  if (isSummed || cursor.isChart || !(way || isQuantity(field))) return false;
  const direction = way ? directionFor(field, way) : 'desc';
  reading.rank = { field, direction, form: 'by' };
  return true;
}

export function readGrouping(cursor: Cursor): boolean {
  const { reading } = cursor;
  const term = cursor.take('by', 'each');
  if (!term) return false;
  const isPlainBy = /^by$/i.test(term.text);
  if (isPlainBy && cursor.isSorting) return readSortKeys(cursor);
  if (isPlainBy && !cursor.led('verb') && cursor.attempt(() => readMeasureAfterBy(cursor)))
    return true;
  // "Used by customers" says who, while "units sold by product" groups.
  const isSummed = reading.outputs.some(({ field }) => isQuantity(field));
  const endsHere = !cursor.peek(1) || cursor.peek(1)?.role === 'stop';
  const isAgent =
    cursor.led('verb') &&
    !cursor.sees('period') &&
    (!isSummed || !endsHere || isPlural(cursor.peek()?.text ?? ''));
  if (isPlainBy && (isAgent || cursor.led('not'))) return false;
  const word = term.role;
  const count = reading.groups.length;
  do {
    const field = cursor.attempt(() => {
      if (
        reading.groups.length > count &&
        cursor.skip('and', 'comma', 'by').every((role) => role === 'comma') &&
        word === 'each'
      )
        return undefined;
      cursor.skip('distinct', 'their');
      const column = cursor.peek(1)?.role === 'period' ? undefined : readColumn(cursor);
      const found = column ? columnField(column) : (readPeriod(cursor) ?? readEntity(cursor));
      // "Orders by customer Acme" names one customer.
      const isOne =
        isPlainBy &&
        (cursor.sees('named') ||
          (cursor.sees('of') && cursor.peek(1)?.role === 'value') ||
          (cursor.sees('value') && found?.kind === 'entity'));
      return !isOne && found;
    });
    if (!field) break;
    if (field.kind === 'entity' && word === 'each' && !reading.subject) reading.isPlural = true;
    reading.groups.push({ field, word });
  } while (cursor.sees('and', 'comma', 'by'));
  const isBareEach = word === 'each' && (!cursor.peek() || cursor.sees('stop', 'comma', 'has'));
  return reading.groups.length > count || isBareEach;
}
