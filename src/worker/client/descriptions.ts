import type { Schema } from '../../core/database/schema.js';
import { nameKey } from '../../core/database/sql-text.js';
import type { SqlDatabaseOptions } from '../database-options.js';

function lookUp<T>(record: Record<string, T> | undefined, name: string): T | undefined {
  return Object.entries(record ?? {}).find(([key]) => nameKey(key) === nameKey(name))?.[1];
}

/** A copy of `schema` with the page's descriptions. Those of absent names are left out. */
export function withDescriptions(schema: Schema, all: SqlDatabaseOptions['descriptions']): Schema {
  const copy = structuredClone(schema);
  for (const table of copy.tables) {
    const given = lookUp(all, table.name);
    const { description, columns } =
      typeof given === 'string' ? { description: given, columns: undefined } : (given ?? {});
    if (description) table.description = description;
    for (const column of table.columns) {
      const text = lookUp(columns, column.name);
      if (text) column.description = text;
    }
  }
  return copy;
}
