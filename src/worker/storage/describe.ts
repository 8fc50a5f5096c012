import { inferType } from '../../core/database/column-types.js';
import type { ColumnSchema, ForeignKey, Schema } from '../../core/database/schema.js';
import { nameKey, quoteName } from '../../core/database/sql-text.js';
import { typeFromDeclaration, type Catalog, type CatalogTable } from './catalog.js';

const SAMPLE_ROWS = 200;

export function primaryKeyOf({ columns }: CatalogTable): string[] {
  const members = columns.filter(({ keyPosition }) => keyPosition > 0);
  return members.sort((a, b) => a.keyPosition - b.keyPosition).map(({ name }) => name);
}

/** The foreign keys that point at a table which exists, with its columns always named. */
export function foreignKeysOf(table: CatalogTable, catalog: Catalog): ForeignKey[] {
  const pairs = catalog.connection.run<[number, string, string, string | null]>(
    `SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?, 'main') ORDER BY id DESC, seq`,
    table.name,
  );
  const keys = new Map<number, ForeignKey>();
  for (const [id, targetName, from, to] of pairs) {
    const target = catalog.find(targetName);
    if (!target) continue;
    const key = keys.get(id) ?? { columns: [], table: target.name, references: [] };
    const named = target.columns.find(({ name }) => nameKey(name) === nameKey(to ?? ''))?.name;
    key.references.push((to === null ? primaryKeyOf(target)[key.columns.length] : named) ?? '');
    key.columns.push(from);
    keys.set(id, key);
  }
  return [...keys.values()].filter(({ references }) => !references.includes(''));
}

function describeColumn(table: CatalogTable, index: number, catalog: Catalog): ColumnSchema {
  const { name, declaration, isGenerated } = table.columns[index];
  const declared = typeFromDeclaration(declaration);
  // Reading a view could take any time, and SQLite calls its untyped expressions BLOB.
  if (table.kind !== 'table' || isGenerated) {
    const isKnown = declared && declared !== 'blob';
    return isKnown ? { name, type: declared } : { name, type: 'text', untyped: true };
  }
  // SQLite has no date type: only the cells tell whether text holds dates, and the reverse.
  if (declared && !['text', 'date', 'datetime'].includes(declared)) return { name, type: declared };
  const cell = quoteName(name);
  const shortened = `iif(typeof(${cell}) IN ('text', 'blob'), substr(${cell}, 1, 40), ${cell})`;
  const sample = catalog.connection.run(
    `SELECT ${shortened} FROM main.${quoteName(table.name)} LIMIT ${SAMPLE_ROWS}`,
  );
  return { name, type: inferType(declared, sample.flat()) };
}

export function describe(catalog: Catalog): Schema {
  const tables = catalog.tables().map((table) => ({
    name: table.name,
    kind: table.kind === 'view' ? ('view' as const) : ('table' as const),
    ...(table.kind !== 'view' && { rowCount: catalog.rowCount(table.name) }),
    columns: table.columns.map((_, index) => describeColumn(table, index, catalog)),
    primaryKey: primaryKeyOf(table),
    foreignKeys: foreignKeysOf(table, catalog),
  }));
  return { tables };
}
