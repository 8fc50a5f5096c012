import type { ColumnType, DatabaseProvider, Value } from '../../../database/provider.js';
import type { TableSchema } from '../../../database/schema.js';
import { quoteName } from '../../../database/sql-text.js';
import { newTable, sourceOf, type Column, type Row, type Table } from './catalog.js';
import { linkTables } from './links.js';

const SAMPLE_ROWS = 50;
const ID_ROWS = 10_000;
const MOST_PROBES = 200;

const cache = new WeakMap<DatabaseProvider, { key: string; tables: Table[] }>();

/** Runs a look-up that the reader can do without. Only a stop is passed on. */
export async function tryQuery(
  database: DatabaseProvider,
  sql: string,
  signal?: AbortSignal,
): Promise<Row[]> {
  try {
    return await database.executeQuery(sql, { signal });
  } catch {
    signal?.throwIfAborted();
    return [];
  }
}

function typeOf(cell: Value | undefined): ColumnType {
  if (typeof cell === 'number' || typeof cell === 'bigint') return 'real';
  if (typeof cell === 'boolean') return 'boolean';
  if (cell instanceof Date) return 'datetime';
  return cell instanceof Uint8Array ? 'blob' : 'text';
}

/** What some rows tell about their table. */
export function schemaOfRows(name: string, rows: Row[]): TableSchema {
  const columns = Object.keys(rows[0] ?? {}).map((column) => {
    return { name: column, type: typeOf(rows.find((row) => row[column] != null)?.[column]) };
  });
  return { name, kind: 'table', columns, primaryKey: [], foreignKeys: [] };
}

/** Words of a free-form schema that stand where a table's name would. */
function likelyTableNames(text: string): string[] {
  const name = '(?:"([^"\\n]+)"|`([^`\\n]+)`|([\\p{L}_][\\p{L}\\p{N}_]*))';
  const places = [
    `\\b(?:tables?|view):?\\s+(?:if not exists\\s+)?(?:\\w+\\.)?${name}`,
    `${name}\\s*[({]`,
    `^[\\s#*-]*${name}`,
    `${name}\\s*(?::|has\\b|with\\b)`,
  ];
  const matches = places.flatMap((place) => [...text.matchAll(new RegExp(place, 'gimu'))]);
  const names = matches.map((match) => match[1] ?? match[2] ?? match[3]);
  const firsts = new Map(names.toReversed().map((one) => [one.toLowerCase(), one]));
  return [...new Set(names)].filter((one) => firsts.get(one.toLowerCase()) === one);
}

async function findRowId(
  database: DatabaseProvider,
  table: Table,
  signal?: AbortSignal,
): Promise<Column | undefined> {
  const [first] = table.columns;
  if (table.key.length > 0 || table.isView || !first?.isKey) return undefined;
  const ids = `SELECT ${quoteName(first.name)} AS id FROM ${table.source} LIMIT ${ID_ROWS}`;
  const sql = `SELECT 1 AS hit FROM (${ids}) AS s GROUP BY id HAVING COUNT(*) > 1 LIMIT 1`;
  return (await tryQuery(database, sql, signal)).length === 0 ? first : undefined;
}

/** The database's tables. Without `describe`, it tries the names in the schema's text. */
export async function readTables(
  database: DatabaseProvider,
  signal?: AbortSignal,
): Promise<Table[]> {
  const described = (await database.describe?.())?.tables;
  const key = described ? JSON.stringify(described) : await database.getSchema();
  const known = cache.get(database);
  if (known?.key === key) return known.tables;

  const { dialect } = database;
  const sample = (table: { name: string }): Promise<Row[]> =>
    tryQuery(database, `SELECT * FROM ${sourceOf(table, dialect)} LIMIT ${SAMPLE_ROWS}`, signal);
  const schemas: TableSchema[] = [];
  const tables: Table[] = [];
  for (const schema of described ?? []) {
    // Even the first rows of a view can take long.
    tables.push(newTable(schema, schema.kind === 'view' ? [] : await sample(schema), dialect));
    schemas.push(schema);
  }
  for (const name of described ? [] : likelyTableNames(key).slice(0, MOST_PROBES)) {
    const rows = await sample({ name });
    if (rows.length === 0) continue;
    const schema = schemaOfRows(name, rows);
    tables.push(newTable(schema, rows, dialect));
    schemas.push(schema);
  }
  linkTables(tables, schemas);
  for (const table of tables) table.rowId = await findRowId(database, table, signal);
  if (tables.length > 0) cache.set(database, { key, tables });
  return tables;
}

/** The reader's view of tables, in the form that suggestions are made from. */
export function schemaOfTable(table: Table): TableSchema {
  const types = {
    number: 'real',
    date: 'date',
    text: 'text',
    flag: 'boolean',
    blob: 'blob',
  } as const;
  const names = (columns: { name: string }[]): string[] => columns.map(({ name }) => name);
  const stored = table.columns.filter((column) => !column.derived);
  const own = table.links.filter((link) => link.from[0].table === table);
  return {
    name: table.name,
    kind: table.isView ? 'view' : 'table',
    rowCount: table.rowCount,
    columns: stored.map(({ name, kind }) => ({ name, type: types[kind] })),
    primaryKey: names(table.key),
    foreignKeys: own.map(({ from, to }) => {
      return { columns: names(from), table: to[0].table.name, references: names(to) };
    }),
  };
}
