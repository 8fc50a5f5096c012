import type { Value } from '../../../core/database/provider.js';
import { nameKey } from '../../../core/database/sql-text.js';
import type { FormStrings } from '../ai-form.strings.js';
import type { Row, TableRows } from './table-rows.js';
import { traceKey } from './trace-key.js';

/** A selected row of a result. `query` is empty for the preview of `previewed`. */
export interface Selection {
  query: string;
  previewed?: string;
  columns: string[];
  cells: Value[];
}

/** The row to show. It can be edited only if it has a `key`; otherwise `reason` says why not. */
export interface SelectedRow {
  record: Row;
  key?: Row;
  reason?: string;
}

export const describeKey = (key: Row): string =>
  [...key].map(([name, value]) => `${name} ${String(value)}`).join(', ');

/** Finds the table's own row behind a selected one. */
export async function findSelectedRow(
  { query, previewed, columns, cells }: Selection,
  table: TableRows,
  keys: string[],
  strings: FormStrings,
): Promise<SelectedRow> {
  const shown: Row = new Map();
  const repeated = new Set<string>();
  columns.forEach((name, at) => {
    const own = table.column(name)?.name;
    if (own && shown.has(own) && String(shown.get(own)) !== String(cells[at])) repeated.add(own);
    else if (own) shown.set(own, cells[at]);
  });
  const readOnly = (reason: string): SelectedRow => ({ record: shown, reason });
  const missing = keys.find((name) => !shown.has(name));
  if (missing) return readOnly(strings.noKey(missing));

  const isPreviewed = nameKey(previewed ?? '') === nameKey(table.name);
  const trace = query ? traceKey(query, table.name, keys) : isPreviewed ? 'sure' : 'foreign';
  const foreign = readOnly(strings.otherRows(table.name));
  if (trace === 'foreign' || keys.some((name) => repeated.has(name))) return foreign;

  const key: Row = new Map(keys.map((name) => [name, shown.get(name)!]));
  const [record, second] = await table.find(key);
  if (second) return readOnly(strings.repeatedKey(describeKey(key)));
  if (!record) return foreign;
  // Where the query leaves a doubt, the other columns must bear the key out.
  const others = [...shown].filter(([name]) => !key.has(name));
  const agrees =
    others.length > 0 && others.every(([name, cell]) => String(cell) === String(record.get(name)));
  return trace === 'sure' || agrees ? { record, key } : foreign;
}
