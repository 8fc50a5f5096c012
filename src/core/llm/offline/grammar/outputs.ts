// Clauses that name the columns and tables to show.
import { columnField, isAggregate, sameField, type Field } from '../plan/plan.js';
import { isAdditive } from '../vocabulary/catalog.js';
import { addCondition } from './attach.js';
import { isPlural, type Cursor } from './cursor.js';
import { aggregateField, isQuantity, readField, readPeriod } from './fields.js';

export function show(cursor: Cursor, field: Field): true {
  const { reading } = cursor;
  // "For the employees in Sales, what is the average salary?" shows no employees.
  const isAskedAnew =
    cursor.led('ask') && reading.outputs.every((one) => one.field.kind === 'entity');
  if (isAskedAnew && !cursor.led('and')) reading.outputs = [];
  reading.outputs.push({ field, text: cursor.peek(-1)!.text });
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
    const isLater = cursor.rest.some(({ role }) => role === 'period' || role === 'date');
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
  // "Email is the preferred channel" has said all that there is to say about the channel.
  if (isTested && follows?.role === 'column' && follows.column.kind === 'flag')
    return Boolean(cursor.take('column'));
  if ((cursor.isRestricting || cursor.led('to')) && reading.outputs.length > 0) return false;
  const field = readField(cursor);
  if (!field) return false;
  const last = reading.outputs.at(-1)?.field;
  // Words straight after a total belong to it, in some way that is not understood.
  if (last && isAggregate(last) && cursor.lead.length === 0) return false;
  // "Stock value" is one thing, which neither column holds.
  if (last && isQuantity(last) && isQuantity(field) && cursor.lead.length === 0) return false;
  // "By sales rep" names one thing, and "the most on salaries" ranks by something else.
  const isRunOn =
    cursor.lead.length === 0 &&
    follows?.role === 'column' &&
    (reading.rank?.form === 'by' || reading.groups.length > 0);
  const isMeasureOfRank = reading.rank && isQuantity(field) && cursor.led('in') && !isJoined;
  if (last && (isRunOn || isMeasureOfRank)) return false;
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
    // "Whose orders have not been placed" denies what it has just named.
    if (isKnown && table !== reading.subject) return false;
    // "Ann's contacts" asks for the contacts, who are not what is being shown.
    const owner = cursor.peek(-2);
    const isSubjects =
      owner?.role === 'value' && owner.hits.some((hit) => hit.column.table === reading.subject);
    if (!isFirst && cursor.lead.length === 0 && isSubjects) return false;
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
