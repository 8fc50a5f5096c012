// A person's sort, filters and search as SQL that both SQLite and PostgreSQL accept.
import { filterTerms, searchWords, type FilterTerm } from './filter-terms.js';
import type { Value } from './provider.js';
import type { Arrangement, ResultColumn } from './result-set.js';
import { quoteText } from './sql-text.js';

export interface SqlColumn extends ResultColumn {
  /** How a query around the result refers to this column. */
  reference: string;
  /** Its cells in the first page. */
  sample: Value[];
}

const asText = ({ reference }: SqlColumn) => `CAST(${reference} AS TEXT)`;

/** The cell in lower case. Plain SQLite folds only ASCII, so `text`'s other letters get help. */
function folded(column: SqlColumn, text: string): string {
  let sql = `lower(${asText(column)})`;
  for (const letter of new Set(text.toLowerCase())) {
    const capital = letter.toUpperCase();
    if (letter < '\x80' || capital === letter || capital.length > letter.length) continue;
    sql = `replace(${sql}, ${quoteText(capital)}, ${quoteText(letter)})`;
  }
  return sql;
}

function like(column: SqlColumn, text: string, before: '%' | ''): string {
  const pattern = `${before}${text.toLowerCase().replace(/[!%_]/g, '!$&')}%`;
  return `${folded(column, text)} LIKE ${quoteText(pattern)} ESCAPE '!'`;
}

function condition(term: FilterTerm, column: SqlColumn): string {
  switch (term.test) {
    case 'never':
      return '1 = 0';
    case 'empty':
      return `COALESCE(${asText(column)}, '') = ''`;
    case 'contains':
      return like(column, term.text, '%');
    case 'starts-with':
      return like(column, term.text, '');
    case 'same-text':
      return `${folded(column, term.text)} = ${quoteText(term.text.toLowerCase())}`;
    case 'text':
      return `${folded(column, term.text)} ${term.comparison} ${quoteText(term.text.toLowerCase())}`;
    case 'date': {
      const start = `substr(replace(${asText(column)}, 'T', ' '), 1, ${term.text.length})`;
      return `NULLIF(${start}, '') ${term.comparison} ${quoteText(term.text)}`;
    }
    case 'number': {
      const { reference, type, sample } = column;
      const number = type === 'boolean' ? `CAST(${reference} AS INTEGER)` : reference;
      const test = `${number} ${term.comparison} ${term.numeral}`;
      // SQLite lets text into a column of numbers, and holds it greater than any of them.
      const isMixed = new Set(sample.map((cell) => typeof (cell ?? 0))).size > 1;
      return isMixed ? `${test} AND ${asText(column)} < ':' AND ${asText(column)} <> ''` : test;
    }
  }
}

function sortKey(column: SqlColumn): string {
  // Numbers that a driver hands over as text keep their own order. Some types, such as JSON, have
  // no order but that of their text.
  const isNumeric = (cell: Value) => typeof cell !== 'object' && !Number.isNaN(Number(cell));
  const cells = column.sample.filter((cell) => cell !== null && cell !== '');
  const isText = column.type === 'text' && !(cells.length > 0 && cells.every(isNumeric));
  return isText ? `lower(${asText(column)})` : column.reference;
}

/** Wraps `sql` so that it gives the arranged rows. `rows` is `sql` as a table, with its alias. */
export function arrangeSql(rows: string, columns: SqlColumn[], arrangement: Arrangement): string {
  const conditions = filterTerms(arrangement, columns).map((term) => {
    const test = condition(term, columns[term.column]);
    // A plain NOT would also drop the rows where the cell is NULL.
    return term.negated ? `CASE WHEN ${test} THEN 0 ELSE 1 END = 1` : test;
  });
  const searched = columns.filter(({ type }) => type !== 'blob');
  for (const word of searchWords(arrangement)) {
    conditions.push(searched.map((column) => like(column, word, '%')).join(' OR ') || '1 = 0');
  }
  const where = conditions.length ? ` WHERE (${conditions.join(') AND (')})` : '';
  const keys = (arrangement.sort ?? []).map(({ column, direction }) => {
    const order = direction === 'desc' ? 'DESC' : 'ASC';
    return `${columns[column].reference} IS NULL, ${sortKey(columns[column])} ${order}`;
  });
  if (keys.length === 0) return `SELECT * FROM ${rows}${where}`;
  const list = columns.map(({ reference }) => reference).join(', ');
  const numbered = `SELECT *, ROW_NUMBER() OVER () AS askgrid_place FROM ${rows}${where}`;
  return `SELECT ${list} FROM (${numbered}) AS numbered ORDER BY ${keys.join(', ')}, askgrid_place`;
}
