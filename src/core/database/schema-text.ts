import type { Schema, TableSchema } from './schema.js';
import { quoteName } from './sql-text.js';

/** The most characters that one description of a schema takes: about 4,000 tokens. */
export const SCHEMA_TEXT_LIMIT = 12_000;

/** Words that SQLite or PostgreSQL would not read as a name. */
const RESERVED = new Set(
  `add all alter analyse analyze and any array as asc asymmetric authorization autoincrement between
  binary both case cast check collate collation column commit concurrently constraint create cross
  current_catalog current_date current_role current_schema current_time current_timestamp
  current_user default deferrable delete desc distinct do drop else end escape except exists false
  fetch for foreign freeze from full grant group having ilike in index initially inner insert
  intersect into is isnull join lateral leading left like limit localtime localtimestamp natural not
  nothing notnull null offset on only or order outer overlaps placing primary raise references
  returning right select session_user set similar some symmetric system_user table tablesample then
  to trailing transaction true union unique update user using values variadic verbose when where
  window with`.split(/\s+/),
);

export interface SchemaTextOptions {
  dialect?: string;
  /** Describes only these tables. */
  tables?: readonly string[];
  /** Describes only the tables with one of these words in a name or a description. */
  search?: string;
}

/** A name as a query has to write it: in quotes only where it needs them. */
export function nameInQuery(name: string, dialect = 'SQLite'): string {
  // Other databases change the case of a bare name.
  const plain = /sqlite/i.test(dialect) ? /^[a-z_]\w*$/i : /^[a-z_][a-z\d_]*$/;
  return plain.test(name) && !RESERVED.has(name.toLowerCase()) ? name : quoteName(name);
}

function tableName(
  { namespace, name }: { namespace?: string; name: string },
  dialect?: string,
): string {
  return (namespace ? `${nameInQuery(namespace, dialect)}.` : '') + nameInQuery(name, dialect);
}

const comment = (text?: string) => (text ? ` -- ${text.replace(/\s+/g, ' ').trim()}` : '');

function describeTable(table: TableSchema, dialect?: string): string {
  const list = (names: string[]) => names.map((name) => nameInQuery(name, dialect)).join(', ');
  const { kind, rowCount, description, columns, primaryKey, foreignKeys } = table;
  const size = rowCount === undefined ? '' : ` (${rowCount} ${rowCount === 1 ? 'row' : 'rows'})`;
  const lines = [
    ...columns.map((column) => {
      const type = column.untyped ? '' : ` ${column.type.toUpperCase()}`;
      return list([column.name]) + type + comment(column.description);
    }),
    ...(primaryKey.length ? [`PRIMARY KEY (${list(primaryKey)})`] : []),
    ...foreignKeys.map((key) => {
      const target = key.references.length ? ` (${list(key.references)})` : '';
      const other = tableName({ name: key.table, namespace: key.namespace }, dialect);
      return `FOREIGN KEY (${list(key.columns)}) REFERENCES ${other}${target}`;
    }),
  ];
  const heading = `${kind.toUpperCase()} ${tableName(table, dialect)}${size}${comment(description)}`;
  return [heading, ...lines].join('\n  ');
}

/** As many items from the start of the list as fit in `room` characters. */
function fitting(items: string[], room: number): string[] {
  let used = 0;
  return items.filter((item) => (used += item.length + 2) <= room);
}

function listNames(tables: TableSchema[], room: number, dialect?: string): string {
  const names = tables.map((table) => tableName(table, dialect));
  const shown = fitting(names, room);
  const rest = names.length - shown.length;
  return shown.join(', ') + (rest ? ` and ${rest} more, which "search" can find` : '');
}

function isNamed(table: TableSchema, wanted: string): boolean {
  const bare = (name: string) =>
    name
      .replace(/["`[\]]/g, '')
      .trim()
      .toLowerCase();
  return [table.name, `${table.namespace}.${table.name}`].map(bare).includes(bare(wanted));
}

/** The tables that mention a word of `search`, the best match first. */
function find(tables: TableSchema[], search: string): TableSchema[] {
  const words = search
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const hits = (text: string) => words.filter((word) => text.toLowerCase().includes(word)).length;
  const score = (table: TableSchema) => {
    const texts = [table, ...table.columns].flatMap((it) => [it.name, it.description]);
    return (isNamed(table, search) ? 100 : 0) + 2 * hits(table.name) + hits(texts.join(' '));
  };
  const scores = new Map(tables.map((table) => [table, score(table)]));
  return tables.filter((it) => scores.get(it)).sort((a, b) => scores.get(b)! - scores.get(a)!);
}

function describeChosen(all: TableSchema[], options: SchemaTextOptions): string[] {
  const { dialect, tables: names = [], search = '' } = options;
  const named = names.flatMap((name) => all.filter((table) => isNamed(table, name)));
  const chosen = [...new Set([...named, ...find(all, search)])];
  const unknown = names.filter((name) => !all.some((table) => isNamed(table, name)));
  const texts = chosen.map((table) => describeTable(table, dialect));
  // One table is given whole however wide it is: there is no smaller part to ask for.
  const shown = Math.max(1, fitting(texts, SCHEMA_TEXT_LIMIT - 2500).length);
  const parts = texts.slice(0, shown);
  if (chosen.length > shown) {
    const rest = listNames(chosen.slice(shown), 2000, dialect);
    parts.push(`These did not fit; ask for them in "tables": ${rest}`);
  }
  if (unknown.length) parts.push(`There is no table named ${unknown.map(quoteName).join(', ')}.`);
  if (chosen.length === 0) {
    parts.push(`Nothing matches. The tables are: ${listNames(all, 8000, dialect)}`);
  }
  return parts;
}

/** Describes a schema to a model. Past the size limit it lists names, and says how to get more. */
export function schemaText({ tables }: Schema, options: SchemaTextOptions = {}): string {
  const { dialect } = options;
  if (tables.length === 0) return 'The database has no tables.';
  const heading = dialect ? [`Dialect: ${dialect}`] : [];
  if (options.tables?.length || options.search?.trim()) {
    return [...heading, ...describeChosen(tables, options)].join('\n\n');
  }
  const whole = [...heading, ...tables.map((table) => describeTable(table, dialect))].join('\n\n');
  if (whole.length <= SCHEMA_TEXT_LIMIT) return whole;
  const advice =
    'The schema is too large to show whole. To see columns, call get_database_schema with ' +
    '"tables" (names from this list) or "search" (a word in a table or column name).';
  const names = listNames(tables, SCHEMA_TEXT_LIMIT - 400, dialect);
  return [...heading, advice, `Tables (${tables.length}): ${names}`].join('\n\n');
}
