// Follow-ups that change which columns a view has.
import type { Reading } from '../grammar/reading.js';
import { fieldText } from '../plan/describe.js';
import { columnField, isAggregate, tableOf, type Field } from '../plan/plan.js';
import { titleOf } from '../plan/shown-columns.js';
import { summedUp } from '../plan/summaries.js';
import { listed, plain, Refusal } from '../refusal.js';
import { joinAll } from '../sql/build.js';
import { fieldSql } from '../sql/expressions.js';
import { belongsTo } from '../vocabulary/links.js';
import { isAggregateSql, isGrouped } from './current.js';
import type { Revision } from './revision.js';

const expand = (field: Field): Field[] =>
  field.kind === 'entity' ? titleOf(field.table) : [field];

function removeColumns(revision: Revision, fields: Field[]): void {
  const { query, scope, subject } = revision;
  for (const field of fields) {
    const isReachable = query.aliases.has(tableOf(field)) || tableOf(field).name === '';
    const sql = isReachable && fieldSql(scope, revision.asShown(field));
    const item = query.select.find((one) => one.sql === sql);
    if (!item) throw new Refusal(`The view does not show ${fieldText(field, subject)}.`);
    if (query.select.length === 1) throw new Refusal('That would leave no column.');
    query.select = query.select.filter((one) => one !== item);
    revision.done.push(`removed ${plain(item.name)}`);
  }
}

/** "add email", "hide the salary", "only name and salary". */
export function changeColumns(revision: Revision, { outputs, edit, refersBack }: Reading): void {
  const { query, subject } = revision;
  const asked = outputs.filter(({ field }) => field.kind !== 'entity' || field.table !== subject);
  const said = asked.flatMap(({ field }) => expand(field));
  if (said.length === 0) return;
  if (edit === 'remove') removeColumns(revision, said);
  else {
    const shown = said.map((field) => revision.asShown(field));
    const fields = edit === 'add' && isGrouped(query) ? shown.map(summedUp) : shown;
    for (const field of fields) revision.require(field);
    joinAll(revision.scope, fields);
    const names = fields.map((field) => revision.show(field));
    const isOnly = edit === 'only' || !(edit || refersBack);
    if (isOnly) query.select = names.map((name) => query.select.find((one) => one.name === name)!);
    revision.done.push(`${isOnly ? 'kept only' : 'added'} ${listed(names.map(plain))}`);
  }
  const isShown = (key: string): boolean =>
    query.select.some(({ name }) => key.startsWith(`"${name}"`));
  if (query.resort && !query.resort.every(isShown)) delete query.resort;
}

/** "by month instead", "group by department", "how many of them": the filters stay. */
export function regroup(revision: Revision, { outputs, groups, edit }: Reading): void {
  const { query, scope, subject } = revision;
  if (query.limit !== undefined && !isGrouped(query)) {
    throw new Refusal("I can't sum up a view that is limited to its first rows.");
  }
  const keys = groups.flatMap(({ field }) => expand(field));
  const stranger = keys.find(
    (key) => !scope.tables.some((one) => belongsTo(one, tableOf(key))) && tableOf(key).name !== '',
  );
  if (stranger) throw new Refusal(`The rows of the current view have no ${fieldText(stranger)}.`);
  const asked = outputs.map(({ field }) => summedUp(field)).filter(isAggregate);
  const isAdded = edit === 'add' && isGrouped(query);
  if (!isAdded) {
    query.select = asked.length > 0 ? [] : query.select.filter(({ sql }) => isAggregateSql(sql));
    Object.assign(query, { groupBy: [], having: [], isDistinct: false });
  }
  const totals: Field[] =
    asked.length + query.select.length > 0 ? asked : [{ kind: 'count', table: subject }];
  joinAll(scope, [...keys, ...totals]);
  const first = query.select.filter(({ sql }) => !isAggregateSql(sql)).length;
  keys.forEach((key, at) => revision.show(key, first + at));
  for (const total of totals) revision.show(total);
  const ids = groups.flatMap(({ field }) =>
    field.kind === 'entity' ? field.table.key.map(columnField) : [],
  );
  query.groupBy = [
    ...new Set([...query.groupBy, ...[...ids, ...keys].map((key) => fieldSql(scope, key))]),
  ];
  const shownTotals = query.select.filter(({ sql }) => isAggregateSql(sql));
  const isByTime = keys.some(({ kind }) => kind === 'period');
  query.orderBy =
    isByTime || isAdded || keys.length === 0 ? query.groupBy : [`${shownTotals[0].sql} DESC`];
  Object.assign(query, { limit: undefined, resort: undefined });
  const names = query.select.filter((one) => !shownTotals.includes(one)).map(({ name }) => name);
  const by = names.length > 0 ? ` by ${listed(names.map(plain))}` : '';
  revision.done.push(`worked out ${listed(shownTotals.map(({ name }) => plain(name)))}${by}`);
}
