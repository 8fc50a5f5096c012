import { headerOf, headersFor } from '../plan/headers.js';
import { sortKey } from '../plan/implied-order.js';
import {
  columnField,
  includesField,
  isAggregate,
  tableOf,
  type Field,
  type Ordering,
  type Plan,
} from '../plan/plan.js';
import { plain, Refusal } from '../refusal.js';
import { isSqlite } from './dialect.js';
import { fieldSql } from './expressions.js';
import { addFilters } from './filters.js';
import { printQuery, type Query } from './query.js';
import { Scope } from './scope.js';

/** With `isRanking`, empty cells go last: a missing price is not the lowest. */
export function orderSql(scope: Scope, { field, direction }: Ordering, isRanking: boolean): string {
  const sql = `${fieldSql(scope, field, true)}${direction === 'desc' ? ' DESC' : ''}`;
  const emptyComesFirst = (direction === 'asc') === isSqlite(scope.dialect);
  return isRanking && emptyComesFirst && field.kind !== 'count' ? `${sql} NULLS LAST` : sql;
}

/** Joins every table first, since how rows are counted depends on all of them. */
export function joinAll(scope: Scope, fields: Field[]): void {
  for (const field of fields) fieldSql(scope, field);
  for (const field of fields) {
    if (field.kind !== 'aggregate' || /min|max/.test(field.aggregate)) continue;
    const isRoot = tableOf(field) === scope.tables[0] || field.column.derived?.kind === 'shown';
    if (isRoot && !scope.repeatsRows) continue;
    throw new Refusal(`That would count some ${plain(field.column.label)} values more than once.`);
  }
}

/** Keeps the rows that are among the first few of their group. Ties are all kept. */
function keepBestPerGroup(scope: Scope, plan: Plan, groups: Field[]): void {
  const [best] = plan.order;
  const keys = groups.map((field) => fieldSql(scope, field));
  const cells = plan.groups ? scope.query.groupBy : [...keys, fieldSql(scope, best.field, true)];
  const place = `RANK() OVER (PARTITION BY ${keys.join(', ')} ORDER BY ${orderSql(scope, best, true)})`;
  const select = [
    ...cells.map((sql, at) => ({ sql, name: `c${at}` })),
    { sql: place, name: 'place' },
  ];
  const ranked = printQuery({ ...scope.query, isDistinct: false, select }, ' ');
  const names = cells.map((_, at) => `c${at}`).join(', ');
  const winners = `SELECT ${names} FROM (${ranked}) AS ranked WHERE place <= ${plan.limit}`;
  scope.query.where.push(`(${cells.join(', ')}) IN (${winners})`);
  const titles = groups.map((field) => fieldSql(scope, sortKey(field, plan.root)));
  scope.query.orderBy = [...titles, orderSql(scope, best, true)];
}

/** Groups can be sorted only by something that each has one of. */
function checkOrder({ groups, order }: Plan): void {
  for (const { field } of groups ? order : []) {
    const { key } = tableOf(field);
    const isOfKey =
      key.length > 0 && key.every((column) => includesField(groups!, columnField(column)));
    if (isAggregate(field) || isOfKey || includesField(groups!, field)) continue;
    throw new Refusal(`These totals can't be sorted by ${plain(headerOf(field))}.`);
  }
}

export function buildQuery(plan: Plan, dialect?: string): Query {
  const scope = Scope.of(plan.root, dialect);
  const { query } = scope;
  const onGroups = plan.conditions.filter(({ isOnGroups }) => isOnGroups);
  const fields = [...plan.outputs, ...plan.order, ...onGroups].map(({ field }) => field);
  joinAll(scope, [...fields, ...(plan.groups ?? []), ...(plan.bestPer ?? [])]);
  const headers = headersFor(plan.outputs, plan.subject);
  query.isDistinct = plan.isDistinct;
  query.select = plan.outputs.map(({ field }, at) => ({
    sql: fieldSql(scope, field),
    name: headers[at],
  }));
  query.groupBy = (plan.groups ?? []).map((field) => fieldSql(scope, field));
  checkOrder(plan);
  addFilters(scope, plan.conditions);
  if (plan.bestPer) {
    keepBestPerGroup(scope, plan, plan.bestPer);
  } else {
    query.orderBy = plan.order.map((one) => orderSql(scope, one, plan.isRanking));
    query.limit = plan.limit;
  }
  return query;
}
