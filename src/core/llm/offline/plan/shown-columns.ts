// Which columns an answer has. A question gets what it asks for; an order such as "top 5 customers
// by revenue" also gets the figures that explain it.
import { isPlural } from '../grammar/cursor.js';
import { isQuantity } from '../grammar/fields.js';
import type { Reading } from '../grammar/reading.js';
import { plain, Refusal } from '../refusal.js';
import type { Table } from '../vocabulary/catalog.js';
import { belongsTo, parentLink } from '../vocabulary/links.js';
import { columnField, includesField, sameField, type Field, type Output } from './plan.js';

export function titleOf(table: Table): Field[] {
  const columns = table.title ? [table.title] : table.key;
  if (columns.length > 0) return columns.map(columnField);
  throw new Refusal(`I found no column that names each row of ${plain(table.label)}.`);
}

/** Every column, with a foreign key shown as the name of what it points at. */
function wholeRow(table: Table, isVerbatim: boolean): Field[] {
  const stored = table.columns.filter((column) => !column.derived);
  return stored.map((column) => {
    const link = isVerbatim ? undefined : parentLink(column);
    const role = table.columns.find(
      ({ derived }) => derived?.kind === 'title' && derived.link === link,
    );
    return columnField(role ?? (link?.isPlain ? link.to[0].table.title : undefined) ?? column);
  });
}

/** Whether nothing is to be added to the columns that were named. */
export function isExact({ isQuestion, named, rank, limit }: Reading, asked: Field[]): boolean {
  // "Who are the top 3" is a league table, though it is a question.
  if (!asked.some(({ kind }) => kind === 'column')) return Boolean(isQuestion) && !limit?.count;
  if (isQuestion) return true;
  return named.length > 0 || (rank?.form === 'most' && asked.some(isQuantity));
}

export function wantsWholeRow(reading: Reading, asked: Field[]): boolean {
  const { outputs, conditions, order, rank, subject, isQuestion, wantsEverything } = reading;
  const [only] = asked;
  if (asked.length !== 1) return false;
  if (only.kind === 'entity') {
    return !isQuestion || !only.table.title || Boolean(wantsEverything) || outputs.length === 0;
  }
  // In a file with a Product column, "products under 50" means their rows.
  if (only.kind !== 'column' || subject || isQuestion || reading.isDistinct) return false;
  const isNarrowed =
    conditions.length + order.length > 0 || rank !== undefined || only.column.isKey;
  return isNarrowed && !isQuantity(only) && isPlural(outputs[0].text);
}

/** All columns of a table, and whichever of `others` they lack. */
export function wholeRowWith(table: Table, others: Field[], isVerbatim: boolean): Output[] {
  const row = wholeRow(table, isVerbatim);
  const isInRow = (field: Field): boolean =>
    field.kind === 'entity' ? belongsTo(table, field.table) : includesField(row, field);
  return withTitles([...row, ...others.filter((one) => !isInRow(one))].map((field) => ({ field })));
}

function standsFor(field: Field, table: Table): boolean {
  if (field.kind !== 'column') return false;
  return field.column.table === table || parentLink(field.column)?.to[0].table === table;
}

/** The groups first, then what was asked for, then `measures`. */
export function namedColumns(keys: Field[], outputs: Output[], measures: Field[]): Output[] {
  const isShown = (key: Field): boolean =>
    outputs.some(({ field }) =>
      key.kind === 'entity' ? standsFor(field, key.table) : sameField(field, key),
    );
  const wrap = (field: Field): Output => ({ field });
  return withTitles([
    ...keys.filter((key) => !isShown(key)).map(wrap),
    ...outputs,
    ...measures.map(wrap),
  ]);
}

/** Shows each entity by its name, and each field once. */
function withTitles(outputs: Output[]): Output[] {
  const fields = outputs.map(({ field }) => field);
  const expanded = outputs.flatMap((output) => {
    if (output.field.kind !== 'entity') return output;
    const { table } = output.field;
    const parts = table.title?.derived?.kind === 'full-name' ? table.title.derived.parts : [];
    const isNamed = [...parts.map(columnField), ...titleOf(table)].some((one) =>
      includesField(fields, one),
    );
    return isNamed ? [] : titleOf(table).map((field) => ({ ...output, field }));
  });
  return expanded.filter(
    ({ field }, at) => expanded.findIndex((one) => sameField(one.field, field)) === at,
  );
}
