import type { Schema } from '../../database/schema.js';

/** Requests that suit a schema, use no cell value, and that the offline provider can answer. */
export function suggestRequests(schema: Schema, _options: { charts: boolean }): string[] {
  return schema.tables.slice(0, 3).map((table) => `Show all ${table.name}`);
}
