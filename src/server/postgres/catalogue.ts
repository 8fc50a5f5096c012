import type { ColumnSchema, Schema, TableSchema } from '../../core/database/schema.js';
import type { Transaction } from './transaction.js';
import { columnType } from './values.js';

const names = (relation: string, numbers: string) => `(
  SELECT json_agg(a.attname ORDER BY n.place)
  FROM unnest(${numbers}) WITH ORDINALITY AS n(attnum, place)
  JOIN pg_attribute a ON a.attrelid = ${relation} AND a.attnum = n.attnum)`;

/** One JSON object for each table that the role may read, with only the columns that it may. */
const TABLES = `
WITH RECURSIVE base_types(oid, base) AS (
  SELECT oid, typbasetype FROM pg_type WHERE typtype = 'd'
  UNION ALL
  SELECT b.oid, t.typbasetype FROM base_types b JOIN pg_type t ON t.oid = b.base AND t.typtype = 'd'
)
SELECT json_build_object(
  'id', c.oid,
  'name', c.relname,
  'namespace', CASE WHEN NOT pg_table_is_visible(c.oid) THEN s.nspname END,
  'isView', c.relkind IN ('v', 'm'),
  'comment', obj_description(c.oid, 'pg_class'),
  'columns', (
    SELECT json_agg(json_build_object(
      'name', a.attname,
      'oid', COALESCE((
        SELECT b.base FROM base_types b JOIN pg_type t ON t.oid = b.base
        WHERE b.oid = a.atttypid AND t.typtype <> 'd'), a.atttypid)::int8,
      'declared', format_type(a.atttypid, NULL),
      'isEnum', (SELECT typtype = 'e' FROM pg_type WHERE oid = a.atttypid),
      'comment', col_description(c.oid, a.attnum)) ORDER BY a.attnum)
    FROM pg_attribute a
    WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
      AND has_column_privilege(c.oid, a.attnum, 'SELECT')),
  'keys', (
    SELECT json_agg(json_build_object(
      'columns', ${names('k.conrelid', 'k.conkey')},
      'target', NULLIF(k.confrelid, 0),
      'references', ${names('k.confrelid', 'k.confkey')}) ORDER BY k.conname)
    FROM pg_constraint k WHERE k.conrelid = c.oid AND k.contype IN ('p', 'f')))
FROM pg_class c JOIN pg_namespace s ON s.oid = c.relnamespace
WHERE c.relkind IN ('r', 'p', 'f', 'v', 'm') AND NOT c.relispartition
  AND s.nspname !~ '^pg_' AND s.nspname <> 'information_schema'
  AND has_schema_privilege(s.oid, 'USAGE') AND has_any_column_privilege(c.oid, 'SELECT')
  AND NOT EXISTS (
    SELECT FROM pg_depend d
    WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e')
ORDER BY NOT pg_table_is_visible(c.oid), s.nspname, c.relname`;

interface Column {
  name: string;
  oid: number;
  declared: string;
  isEnum: boolean;
  comment: string | null;
}

interface Relation {
  id: string;
  name: string;
  namespace: string | null;
  isView: boolean;
  comment: string | null;
  columns: Column[] | null;
  keys: { columns: string[]; target: string | null; references: string[] | null }[] | null;
}

/** Types whose `ColumnType` tells a model all that it needs. */
const PLAIN =
  /^(text|character|integer|bigint|smallint|boolean|date|bytea|numeric|timestamp witho)/;

/** Row counts are left out: an exact one scans the table, and an estimate would pass for exact. */
export async function readCatalogue({ run }: Transaction): Promise<Schema> {
  // Compiling this query would take longer than running it.
  await run('SET LOCAL jit = off');
  const { rows } = await run(TABLES);
  const relations = rows.map(([json]) => JSON.parse(json ?? '') as Relation);
  const byId = new Map(relations.map((relation) => [relation.id, relation]));
  return { tables: relations.map((relation) => toTable(relation, byId)) };
}

function toTable(relation: Relation, all: Map<string, Relation>): TableSchema {
  const { name, namespace, isView, comment, columns } = relation;
  const keys = (relation.keys ?? []).filter((key) => hasColumns(relation, key.columns));
  const foreignKeys = keys.flatMap(({ columns, target, references }) => {
    const table = target === null ? undefined : all.get(target);
    if (!table || !references || !hasColumns(table, references)) return [];
    const place = table.namespace && { namespace: table.namespace };
    return { columns, table: table.name, ...place, references };
  });
  return {
    name,
    ...(namespace && { namespace }),
    kind: isView ? 'view' : 'table',
    ...(comment && { description: comment }),
    columns: (columns ?? []).map(toColumn),
    primaryKey: keys.find((key) => key.target === null)?.columns ?? [],
    foreignKeys,
  };
}

function hasColumns({ columns }: Relation, wanted: string[]): boolean {
  return wanted.every((name) => columns?.some((column) => column.name === name));
}

/** An enum's labels are what its cells hold, so they stay out of the schema. */
function toColumn({ name, oid, declared, isEnum, comment }: Column): ColumnSchema {
  const isPlain = !isEnum && PLAIN.test(declared) && !declared.endsWith('[]');
  const note = isPlain ? '' : `(${isEnum ? 'enum ' : ''}${declared})`;
  const description = [comment, note].filter(Boolean).join(' ');
  return { name, type: columnType(oid), ...(description && { description }) };
}
