import type { Arrangement, FilterOperator, ResultColumn } from './result-set.js';

/** A filter, reduced to one of the few tests that every source of rows has to implement. */
export type FilterTerm = { column: number; negated: boolean } & (
  | { test: 'empty' | 'never' }
  | { test: 'contains' | 'starts-with' | 'same-text'; text: string }
  | { test: 'number'; comparison: Comparison; numeral: string }
  /** Compares only as much of the cell as `text` is long, so a day covers all of its times. */
  | { test: 'date'; comparison: Comparison; text: string }
  | { test: 'text'; comparison: Comparison; text: string }
);

export type Comparison = '=' | '<' | '<=' | '>' | '>=';

const COMPARISONS = new Map<FilterOperator, Comparison>([
  ['equals', '='],
  ['not-equals', '='],
  ['less', '<'],
  ['at-most', '<='],
  ['greater', '>'],
  ['at-least', '>='],
]);

const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i;

type Filter = NonNullable<Arrangement['filters']>[number];

function toTerm({ column, operator, value }: Filter, { type }: ResultColumn): FilterTerm {
  const base = { column, negated: operator === 'not-equals' || operator === 'not-empty' };
  const text = String(value ?? '').replaceAll('\0', '');
  if (operator === 'empty' || operator === 'not-empty') return { ...base, test: 'empty' };
  if (operator === 'contains' || operator === 'starts-with') {
    return { ...base, test: operator, text };
  }
  const comparison = COMPARISONS.get(operator);
  if (!comparison) throw new RangeError(`There is no filter operator "${operator}".`);
  if (type === 'date' || type === 'datetime') {
    return { ...base, test: 'date', comparison, text: text.trim().replace('T', ' ') };
  }
  if (type === 'integer' || type === 'real' || type === 'boolean') {
    const truth = type === 'boolean' ? ['false', 'true'].indexOf(text.toLowerCase()) : -1;
    const numeral = truth < 0 ? text.trim() : String(truth);
    if (NUMERAL.test(numeral)) return { ...base, test: 'number', comparison, numeral };
    if (comparison !== '=') return { ...base, test: 'never' };
  }
  if (comparison === '=') return { ...base, test: 'same-text', text };
  return { ...base, test: 'text', comparison, text };
}

/** Checks an arrangement against a result's columns, and settles what each filter means. */
export function filterTerms(
  { filters = [], sort = [] }: Arrangement,
  columns: readonly ResultColumn[],
): FilterTerm[] {
  for (const { column } of [...filters, ...sort]) {
    if (!Number.isInteger(column) || !columns[column]) {
      throw new RangeError(`The result has no column at position ${column}.`);
    }
  }
  return filters.map((filter) => toTerm(filter, columns[filter.column]));
}

/** The words that a row must hold to match the quick search. */
export function searchWords({ search = '' }: Arrangement): string[] {
  return [...new Set(search.split(/[\s\0]+/))].filter(Boolean);
}
