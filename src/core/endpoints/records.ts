import type { QueryResult, Value } from '../database/provider.js';

/** Rows as objects. Of two columns with one name, the later wins. */
export function toRecords({ columns, rows }: QueryResult): Record<string, Value>[] {
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])));
}
