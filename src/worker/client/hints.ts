// Adds to SQLite's compile errors what a model needs to correct itself. Names only: never a cell.
import { nameInQuery } from '../../core/database/schema-text.js';
import type { Schema, TableSchema } from '../../core/database/schema.js';
import { nameKey, quoteText } from '../../core/database/sql-text.js';
import { keywordOf, nameOf, tokenize, type Token } from '../../core/database/sql-tokens.js';
import { nearest } from './nearest.js';

const LISTED = 40;

/** Habits from other dialects, by the start of SQLite's message. */
const ADVICE: [RegExp, string][] = [
  [
    /^no such function: (year|month|day|date_?(trunc|part|format|add|sub|diff)|to_char|now|getdate)$/i,
    "Use SQLite's date functions: strftime('%Y-%m', x), date(x, '+1 month'), julianday(x).",
  ],
  [/^no such function: (left|right|charindex|position|len)$/i, 'Use substr, instr and length.'],
  [/^no such function: (percentile_|quantile)/i, 'Use median(x), or percentile(x, 0 to 100).'],
  [/^no such table: generate_series/i, 'Use WITH RECURSIVE to make a series.'],
  [/^near "ILIKE"/i, 'Use LIKE, which ignores case here.'],
  [
    /may not be used as a window function/,
    'Compute it with GROUP BY in a subquery, and join that.',
  ],
];

function listed(names: string[]): string {
  const shown = names.slice(0, LISTED).map((name) => nameInQuery(name));
  return shown.join(', ') + (names.length > LISTED ? ', …' : '');
}

function tableHint(wanted: string, tables: TableSchema[]): string {
  if (tables.length === 0) return 'The database has no tables.';
  const close = nearest(wanted.replace(/^(main|public|dbo)\./i, ''), tables);
  const names = (close.length ? close : tables).map(({ name }) => name);
  return close.length ? `Did you mean ${listed(names)}?` : `The tables are: ${listed(names)}.`;
}

function columnHint(wanted: string, tokens: Token[], tables: TableSchema[]): string {
  const words = new Set(tokens.map((token) => nameKey(nameOf(token))));
  const used = tables.filter(({ name }) => words.has(nameKey(name)));
  const columnsOf = (some: TableSchema[]) =>
    some.flatMap((table) => table.columns.map(({ name }) => ({ name, table: table.name })));
  const aliases = tokens
    .filter((token, index) => keywordOf(tokens[index - 1]) === 'AS' && token.kind !== 'symbol')
    .map((token) => ({ name: nameOf(token), table: '' }))
    .filter(({ name }) => nameKey(name) !== nameKey(wanted));
  const others = columnsOf(tables.filter((table) => !used.includes(table)));
  const own = nearest(wanted, [...columnsOf(used), ...aliases]);
  const sameElsewhere = others.filter(({ name }) => nameKey(name) === nameKey(wanted));
  const close = [...own, ...nearest(wanted, own.length ? sameElsewhere : others)].map(
    ({ name, table }) => nameInQuery(name) + (table && ` (in ${nameInQuery(table)})`),
  );
  if (close.length) return `Did you mean ${close.join(', ')}?`;
  const list = ({ name, columns }: TableSchema) =>
    `The columns of ${nameInQuery(name)} are: ${listed(columns.map((column) => column.name))}.`;
  return used.slice(0, 4).map(list).join(' ');
}

function missingColumn(name: string, tokens: Token[], tables: TableSchema[]): string {
  const isQuoted = tokens.some((token) => token.text[0] === '"' && nameOf(token) === name);
  if (!isQuoted) {
    const isWhole = tokens.some((token) => token.kind === 'name' && nameOf(token) === name);
    const column = isWhole ? name : name.slice(name.indexOf('.') + 1);
    return `no such column: ${name}. ${columnHint(column, tokens, tables)}`;
  }
  return (
    `no such column: "${name}". Double quotes are for names; text takes single quotes, as in ` +
    `${quoteText(name)}. ${columnHint(name, tokens, tables)}`
  );
}

/** SQLite's `message` about `sql`, with a hint where there is one. */
export function explainMistake(message: string, sql: string, { tables }: Schema): string {
  const advice = ADVICE.find(([pattern]) => pattern.test(message))?.[1];
  if (advice) return `${message}. ${advice}`;
  const [, kind, name] = /^no such (column|table): ([^]*)$/.exec(message) ?? [];
  if (kind === 'table') return `${message}. ${tableHint(name, tables)}`;
  return kind ? missingColumn(name, tokenize(sql), tables).trim() : message;
}
