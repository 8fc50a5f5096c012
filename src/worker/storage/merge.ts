import { nameKey, quoteName } from '../../core/database/sql-text.js';
import { keywordOf, tokenize } from '../../core/database/sql-tokens.js';
import type { Connection } from '../sqlite/connection.js';
import type { Catalog } from './catalog.js';

interface SchemaObject {
  type: 'table' | 'view' | 'index' | 'trigger';
  name: string;
  table: string;
  sql: string;
}

export function schemaObjects(connection: Connection): SchemaObject[] {
  const rows = connection.run<[SchemaObject['type'], string, string, string]>(
    `SELECT type, name, tbl_name, sql FROM main.sqlite_schema
     WHERE sql IS NOT NULL AND name NOT GLOB 'sqlite_*' ORDER BY rowid`,
  );
  return rows.map(([type, name, table, sql]) => ({ type, name, table, sql }));
}

function existingType(target: Connection, name: string): string | undefined {
  return target.value('SELECT type FROM main.sqlite_schema WHERE name = ? COLLATE NOCASE', name);
}

function replace(target: Connection, { name, sql }: SchemaObject): void {
  const type = existingType(target, name);
  if (type) target.run(`DROP ${type} main.${quoteName(name)}`);
  target.run(sql);
}

/** The statement that makes `object`, with another name for it. */
export function underName({ type, sql }: SchemaObject, name: string): string {
  const tokens = tokenize(sql);
  const old = tokens[tokens.findIndex((token) => keywordOf(token) === type.toUpperCase()) + 1];
  return sql.slice(0, old.start) + quoteName(name) + sql.slice(old.start + old.text.length);
}

/** An index or trigger may bear the name of one that belongs to another table. */
function createUnderFreeName(target: Connection, object: SchemaObject): void {
  let free = object.name;
  for (let number = 2; existingType(target, free); number++) free = `${object.name}_${number}`;
  target.run(underName(object, free));
}

function copyRows(target: Connection, source: Catalog, name: string, isAttached: boolean): void {
  const table = quoteName(name);
  const columns = source.find(name)?.columns ?? [];
  const stored = columns.filter((it) => !it.isGenerated).map((it) => quoteName(it.name));
  // Only with a bare * does SQLite move whole records, which is several times quicker.
  const [into, list] = stored.length < columns.length ? [`(${stored})`, stored] : ['', '*'];
  if (isAttached) {
    target.run(`INSERT INTO main.${table} ${into} SELECT ${list} FROM source.${table}`);
    return;
  }
  const select = source.connection.prepare(`SELECT ${list} FROM ${table}`);
  const marks = select.names.map(() => '?');
  const insert = target.prepare(`INSERT INTO main.${table} ${into} VALUES (${marks})`);
  try {
    while (select.step()) {
      select.values().forEach((value, index) => insert.bind(index + 1, value));
      insert.step();
      insert.reset();
    }
  } finally {
    select.close();
    insert.close();
  }
}

function copyTable(target: Connection, source: Catalog, table: SchemaObject, isAttached: boolean) {
  replace(target, table);
  if (source.find(table.name)!.kind === 'table') {
    return copyRows(target, source, table.name, isAttached);
  }
  // A full-text table has just made the tables that hold its data.
  for (const { type, name } of schemaObjects(source.connection)) {
    if (type !== 'table' || source.find(name) || !name.startsWith(`${table.name}_`)) continue;
    if (!existingType(target, name)) continue;
    target.run(`DELETE FROM main.${quoteName(name)}`);
    copyRows(target, source, name, isAttached);
  }
}

/** Adds the tables and views in `names` to `target`, in place of any that have those names. */
export function merge(target: Connection, source: Catalog, names: string[]): void {
  const wanted = new Set(names.map(nameKey));
  const objects = schemaObjects(source.connection).filter((it) => wanted.has(nameKey(it.table)));
  const copyAll = (isAttached: boolean) => {
    for (const object of objects) {
      if (object.type === 'table') copyTable(target, source, object, isAttached);
      if (object.type === 'view') replace(target, object);
    }
    // After the rows, so that no trigger fires for them.
    for (const object of objects) {
      if (object.type === 'index' || object.type === 'trigger') createUnderFreeName(target, object);
    }
  };
  const checksKeys = target.value('PRAGMA foreign_keys');
  target.writing(() => {
    // Dropping a table would otherwise delete the rows that point at it.
    target.run('PRAGMA foreign_keys = 0');
    try {
      // SQLite attaches only a file with the same text encoding.
      const isAlike =
        target.value('PRAGMA encoding') === source.connection.value('PRAGMA encoding');
      if (isAlike) target.copyingFrom(source.connection, () => copyAll(true));
      else target.atomically(() => copyAll(false));
    } finally {
      target.run(`PRAGMA foreign_keys = ${checksKeys}`);
    }
  });
}

/** The tables in `names` that exist, and the views that are built on nothing else. */
export function withTheirViews(catalog: Catalog, names: string[]): string[] {
  const chosen = new Set(names.flatMap((name) => catalog.find(name) ?? []));
  for (const { type, name, sql } of schemaObjects(catalog.connection)) {
    const view = type === 'view' && catalog.find(name);
    if (!view) continue;
    const used = catalog.tablesNamedIn(tokenize(sql)).filter((table) => table !== view);
    if (used.length > 0 && used.every((table) => chosen.has(table))) chosen.add(view);
  }
  return [...chosen].map(({ name }) => name);
}
