// The schema as the reader sees it: the words of each name, what columns hold, how tables connect.
import type { Value } from '../../../database/provider.js';
import type { ColumnSchema, TableSchema } from '../../../database/schema.js';
import { nameInQuery } from '../../../database/schema-text.js';
import { ADDITIVE, MONEYS, NEVER_ADDITIVE, PATRONS, STAFF } from './concepts.js';
import { labelOf, lowerWords, singular, stem } from './words.js';

export interface Table {
  name: string;
  /** What follows FROM. */
  source: string;
  label: string;
  /** The label of one row: `Department`. */
  noun: string;
  stems: string[];
  columns: Column[];
  key: Column[];
  /** In a table without a key: its first column, if that is an id that does not repeat. */
  rowId?: Column;
  /** The column that people know a row by. */
  title?: Column;
  /** Foreign keys from this table and to it. */
  links: Link[];
  isView: boolean;
  rowCount?: number;
}

export interface Column {
  table: Table;
  name: string;
  label: string;
  stems: string[];
  /** Stems that were in brackets, as units are. */
  asides: string[];
  kind: 'number' | 'date' | 'text' | 'flag' | 'blob';
  /** Numbers, dates and flags can be stored as text. */
  isText: boolean;
  /** Identifies something, so it is no quantity. */
  isKey: boolean;
  derived?: Derivation;
}

/** How to work out a column that is not stored. */
export type Derivation =
  | { kind: 'full-name' | 'product'; parts: [Column, Column] }
  | { kind: 'title'; link: Link }
  | { kind: 'shown'; sql: string; isAggregate: boolean };

/** `from` (in the child) points at `to` (in the parent). */
export interface Link {
  from: Column[];
  to: Column[];
  /** Named after the parent, as `department_id` is and `manager_id` is not. */
  isPlain: boolean;
}

export type Row = Record<string, Value>;

const TEXT_SHAPES = [
  ['number', /^-?(0|[1-9]\d*)(\.\d+)?$/],
  ['date', /^\d{4}-\d\d-\d\d([ T]\d\d:|$)/],
  ['flag', /^(t|f|y|n|yes|no|true|false)$/i],
] as const;

function kindOf({ name, type }: ColumnSchema, sample: Row[]): Column['kind'] {
  if (type === 'date' || type === 'datetime') return 'date';
  if (type === 'boolean') return 'flag';
  if (type === 'blob') return 'blob';
  const cells = sample.flatMap((row) => String(row[name] ?? '') || []);
  const fits = (shape: RegExp): boolean => cells.length > 0 && cells.every((c) => shape.test(c));
  const soundsBinary = /^((is|has) .*|active|\w+ed)$/.test(lowerWords(name).join(' '));
  if (soundsBinary && fits(/^[01]$/)) return 'flag';
  if (type !== 'text') return 'number';

  return TEXT_SHAPES.find(([, shape]) => fits(shape))?.[0] ?? 'text';
}

export function stemsOf(name: string): string[] {
  const words = lowerWords(name);
  const parted =
    RUN_TOGETHER.get(words.join('')) ?? words.flatMap((word) => RUN_TOGETHER.get(word) ?? word);
  return parted.map(stem);
}

const RUN_TOGETHER = new Map([
  ['fname', ['first', 'name']],
  ['firstname', ['first', 'name']],
  ['forename', ['first', 'name']],
  ['lname', ['last', 'name']],
  ['lastname', ['last', 'name']],
  ['surname', ['last', 'name']],
]);

export function newColumn(table: Table, name: string, facts: Partial<Column>): Column {
  // In a table of authors, `authorname` is two words.
  const [, owner, last] = /^(\p{L}{3,})(name|title|id)$/iu.exec(name) ?? [];
  const isJoined = owner && stem(owner.toLowerCase()) === table.stems.join('');
  const stems = isJoined ? [...table.stems, ...stemsOf(last)] : stemsOf(name);
  const asides = stemsOf(name.match(/\(.*?\)|\[.*?\]/g)?.join(' ') ?? '');
  const isKey = stems.at(-1) === 'id';
  const label = labelOf(name);
  return { table, name, label, stems, asides, kind: 'text', isText: false, isKey, ...facts };
}

export function mentions(column: Column, ...words: string[]): boolean {
  return words.some((word) => column.stems.includes(stem(word)));
}

export function isPeople({ stems }: Table): boolean {
  return STAFF.has(stems.at(-1)!) || PATRONS.has(stems.at(-1)!);
}

export function isMoney({ stems }: Table): boolean {
  return MONEYS.has(stems.at(-1)!);
}

export function isYear(column: Column): boolean {
  return column.kind === 'number' && lowerWords(column.name).includes('year');
}

export function isMeasure(column: Column): boolean {
  return column.kind === 'number' && !column.isKey && !isYear(column);
}

export function isAdditive(column: Column): boolean {
  const { stems } = column;
  const addsUp = stems.some((word) => ADDITIVE.has(word));
  return isMeasure(column) && addsUp && !stems.some((word) => NEVER_ADDITIVE.has(word));
}

/** Finds the title, and adds a full name where there is a first and a last name. */
function findTitle(table: Table): Column | undefined {
  const texts = table.columns.filter((column) => column.kind === 'text');
  const rest = (column: Column): string =>
    column.stems.filter((word) => !table.stems.includes(word)).join(' ');
  const called = (words: string): Column | undefined =>
    texts.find((column) => rest(column) === stemsOf(words).join(' '));
  const name = called('name') ?? called('full name');
  const [first, last] = [called('first name'), called('last name')];
  if (!name && first && last) {
    const derived: Derivation = { kind: 'full-name', parts: [first, last] };
    const stems = stemsOf('full name');
    const fullName = newColumn(table, 'Name', { derived, stems, isText: true });
    table.columns.push(fullName);
    return fullName;
  }
  // A wide table with a `customer_name` lists something other than customers.
  const anyName = table.key.length > 0 ? texts.find((one) => mentions(one, 'name')) : undefined;
  const description = table.columns.length <= 3 ? called('description') : undefined;
  return name ?? called('title') ?? called('') ?? anyName ?? description;
}

export function newTable(schema: TableSchema, sample: Row[], dialect?: string): Table {
  const { name, rowCount } = schema;
  const label = labelOf(name);
  const table: Table = {
    name,
    source: sourceOf(schema, dialect),
    label,
    noun: label.replace(/\p{Ll}+$/u, (end) => singular(`__${end}`).slice(2)),
    stems: stemsOf(name),
    columns: [],
    key: [],
    links: [],
    isView: schema.kind === 'view',
    rowCount,
  };
  for (const own of schema.columns) {
    const kind = kindOf(own, sample);
    const column = newColumn(table, own.name, { kind, isText: own.type === 'text' });
    table.columns.push(column);
    if (schema.primaryKey.includes(own.name)) table.key.push(column);
  }
  if (table.key.length === 1) table.key[0].isKey = true;
  table.title = findTitle(table);
  return table;
}

export function sourceOf(table: { name: string; namespace?: string }, dialect?: string): string {
  const parts = table.namespace ? [table.namespace, table.name] : [table.name];
  return parts.map((part) => nameInQuery(part, dialect)).join('.');
}
