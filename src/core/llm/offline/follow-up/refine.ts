// Applies a follow-up, such as "only Sales" or "sort by salary", to the query that a view has.
import { quoteName } from '../../../database/sql-text.js';
import { isQuantity } from '../grammar/fields.js';
import type { Reading } from '../grammar/reading.js';
import { conditionsText, fieldText, orderText } from '../plan/describe.js';
import { sortKey } from '../plan/implied-order.js';
import { isAggregate, tableOf, type Condition, type Ordering } from '../plan/plan.js';
import { Refusal } from '../refusal.js';
import { orderSql } from '../sql/build.js';
import { fieldSql } from '../sql/expressions.js';
import { addFilters } from '../sql/filters.js';
import type { Query } from '../sql/query.js';
import { changeColumns, regroup } from './columns.js';
import { isAggregateSql, isGrouped, type Current } from './current.js';
import { Revision } from './revision.js';

/** Whether a request changes the current view, rather than asking for something new. */
export function isFollowUp(reading: Reading, { tables }: Current): boolean {
  const { outputs, edit, commands, refersBack, isQuestion, opensWithSort } = reading;
  if (commands.length > 0 || refersBack || edit === 'add' || edit === 'remove') return true;
  if (outputs.length === 0) return !isQuestion;
  const isShown = outputs.every(({ field }) =>
    field.kind === 'entity' ? field.table === tables[0] : !isAggregate(field),
  );
  return isShown && (edit === 'only' || Boolean(opensWithSort || reading.opensWithDenial));
}

/** "Only Legal" after "only Sales" swaps the two, since no row could be both. */
function takeRivals(
  revision: Revision,
  { field, test, isNegated, isAbsent }: Condition,
  isSwap: boolean,
): string[] {
  const { query } = revision;
  const isChoice =
    test.kind === 'texts' ||
    test.kind === 'numbers' ||
    (test.kind === 'compare' && test.operator === '=') ||
    (test.kind === 'dates' && test.from && test.until);
  const isJoined = query.aliases.has(tableOf(field));
  if (!(isChoice || isSwap) || isNegated || isAbsent || !isJoined || isAggregate(field)) return [];
  const cell = fieldSql(
    revision.scope,
    field.kind === 'period' ? { kind: 'column', column: field.column } : field,
  );
  const isRival = (sql: string): boolean => {
    const rest = sql.slice(sql.indexOf(cell) + cell.length);
    const isAbout =
      /^[( ]*(TRIM\(|LOWER\(|' ' \|\| )?$/i.test(sql.slice(0, sql.indexOf(cell))) &&
      sql.includes(cell) &&
      !/^\w/.test(rest);
    if (!isAbout || /IS NOT TRUE$| OR /.test(sql)) return false;
    return (
      isSwap ||
      (test.kind === 'dates' ? / AND /.test(rest) : /^\)? ?(=|IN\b|COLLATE|\|\|)/i.test(rest))
    );
  };
  const rivals = query.where.filter(isRival);
  query.where = query.where.filter((sql) => !isRival(sql));
  return rivals;
}

function narrow(revision: Revision, { conditions: said, edit }: Reading): void {
  if (said.length === 0) return;
  const { query, scope } = revision;
  // The winners were chosen among all rows, and fewer rows might have other winners.
  if (isGrouped(query) && query.where.some((sql) => sql.includes('RANK() OVER'))) {
    throw new Refusal('Please ask for the ranking again, with that condition in it.');
  }
  const conditions = said.map((condition) => {
    const field = revision.asShown(condition.field);
    return { ...condition, field, isOnGroups: isAggregate(field) && isGrouped(query) };
  });
  if (
    conditions.some(
      ({ field, isOnGroups }) => isAggregate(field) && field.kind !== 'count' && !isOnGroups,
    )
  ) {
    throw new Refusal('The view has no totals to filter by.');
  }
  const rivals = conditions.flatMap((one) => takeRivals(revision, one, edit === 'instead'));
  const count = query.where.length;
  addFilters(scope, conditions);
  const text = conditionsText(conditions, revision.subject);
  if (edit === 'add' && rivals.length > 0) {
    query.where.push(`(${rivals.join(' AND ')} OR ${query.where.splice(count).join(' AND ')})`);
    revision.done.push(`added the rows where ${text}`);
  } else {
    revision.done.push(`${rivals.length > 0 ? 'switched to' : 'kept'} the rows where ${text}`);
  }
}

function flipped(key: string): string {
  const [, sql, way, nulls = ''] = /^(.*?)( ASC| DESC)?( NULLS \w+)?$/is.exec(key)!;
  return `${sql}${/desc/i.test(way ?? '') ? '' : ' DESC'}${nulls}`;
}

function sort(revision: Revision, order: Ordering[], isRanking: boolean): void {
  const { query, scope, subject } = revision;
  const keys = order.map((one) => ({
    ...one,
    field: revision.asShown(sortKey(one.field, subject)),
  }));
  for (const { field } of keys) revision.require(field);
  revision.done.push(`sorted by ${orderText(keys, subject)}`);
  if (query.limit === undefined || isRanking) {
    query.orderBy = keys.map((key) => orderSql(scope, key, isRanking));
    delete query.resort;
    return;
  }
  // Sorting a top ten must not change who is in it.
  query.resort = keys.map(({ field, direction }) => {
    return `${quoteName(revision.show(field))}${direction === 'desc' ? ' DESC' : ''}`;
  });
}

function turn(revision: Revision, { direction, commands }: Reading): void {
  const { query } = revision;
  if (direction?.isAlphabetical) {
    const { title } = revision.subject;
    const field =
      !isGrouped(query) && title
        ? ({ kind: 'column', column: title } as const)
        : revision.shownField(query.select[0]);
    return sort(revision, [{ field, direction: direction.direction }], false);
  }
  if (!direction && !commands.includes('reverse')) return;
  const named = (key: string): string => {
    const item = query.select.find(({ sql }) => key === sql || key.startsWith(`${sql} `));
    if (!item) throw new Refusal('Please say what to sort by.');
    return quoteName(item.name) + key.slice(item.sql.length);
  };
  const keys =
    query.resort ?? (query.limit === undefined ? query.orderBy : query.orderBy.map(named));
  if (keys.length === 0)
    throw new Refusal('The view is not sorted yet. Please say what to sort by.');
  const isAsAsked = direction && / DESC\b/i.test(keys[0]) === (direction.direction === 'desc');
  query[query.limit === undefined ? 'orderBy' : 'resort'] = isAsAsked ? keys : keys.map(flipped);
  revision.done.push(isAsAsked ? 'kept the order' : 'reversed the order');
}

function keepFirst(revision: Revision, { limit, rank, order }: Reading): void {
  const { query } = revision;
  if (rank) sort(revision, [rank], rank.form === 'most' || limit !== undefined);
  if (!limit && rank?.form !== 'most') return;
  const isFromEnd = limit?.direction === (limit?.isPositional ? 'desc' : 'asc');
  if (!rank && order.length === 0) {
    const total = query.select.find(({ sql }) => isAggregateSql(sql));
    if (total && !limit?.isPositional)
      query.orderBy = [isFromEnd ? total.sql : `${total.sql} DESC`];
    else if (isFromEnd && query.orderBy.length === 0)
      throw new Refusal('Please say what to sort by.');
    else if (isFromEnd) query.orderBy = query.orderBy.map(flipped);
  }
  query.limit = limit?.count ?? 1;
  revision.done.push(
    `kept the ${isFromEnd && !rank ? 'last' : 'first'} ${query.limit === 1 ? 'row' : query.limit}`,
  );
}

/** The changed query, and what was done to it, in words. */
export function refine(
  current: Current,
  reading: Reading,
  dialect?: string,
): { query: Query; done: string[] } {
  const revision = new Revision(current, dialect);
  const { query, done } = revision;
  if (reading.commands.includes('unfilter')) {
    // Tables parted by commas are joined in the WHERE clause.
    const isJoin = (sql: string): boolean => /^\w+\.\S+ ?= ?\w+\.\D\S*$/.test(sql);
    Object.assign(query, { where: query.where.filter(isJoin), having: [] });
    done.push('removed the filters');
  }
  if (reading.commands.includes('unlimit')) {
    Object.assign(query, { limit: undefined, resort: undefined });
    done.push('removed the limit');
  }
  const fields = reading.outputs.map(({ field }) => field);
  const isSummary = reading.groups.length > 0 || (fields.some(isAggregate) && !reading.edit);
  if (isSummary && reading.rank && isQuantity(reading.rank.field) && reading.groups.length > 0) {
    throw new Refusal(`Please name what to rank by ${fieldText(reading.rank.field)} as well.`);
  }
  if (isSummary) regroup(revision, reading);
  else changeColumns(revision, reading);
  narrow(revision, reading);
  if (reading.order.length > 0) sort(revision, reading.order, reading.limit !== undefined);
  keepFirst(revision, reading);
  turn(revision, reading);
  if (done.length === 0) throw new Refusal('I found nothing to change in that request.');
  return { query, done };
}
