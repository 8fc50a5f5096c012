import { nameKey } from '../../core/database/sql-text.js';
import { keywordOf, nameOf, type Token } from '../../core/database/sql-tokens.js';
import type { CatalogTable } from '../storage/catalog.js';

/** One term of an ORDER BY. */
export interface OrderTerm {
  /** The position of a result column, or the SQL of a column of the table. */
  key: number | string;
  descending: boolean;
  nullsFirst: boolean;
}

function keyOf(
  tokens: Token[],
  names: string[],
  table: CatalogTable,
): OrderTerm['key'] | undefined {
  const last = tokens.at(-1)!;
  const isQualified = tokens.length === 3 && tokens[1].text === '.' && !/^\d/.test(tokens[0].text);
  if ((tokens.length !== 1 && !isQualified) || last.kind === 'text') return undefined;
  if (!isQualified && /^\d+$/.test(last.text)) return Number(last.text) - 1;
  // A bare word that is not a column could be a literal, as NULL and TRUE are.
  if (/^(null|true|false|\d.*)$/i.test(last.text)) return undefined;
  const isSame = (name: string) => nameKey(name) === nameKey(nameOf(last));
  const matches = isQualified ? 0 : names.filter(isSame).length;
  if (matches > 0) return matches === 1 ? names.findIndex(isSame) : undefined;
  const isColumn = table.columns.some(({ name }) => isSame(name));
  return isColumn ? tokens.map(({ text }) => text).join(' ') : undefined;
}

/** Reads the tokens after ORDER BY, if each term is just a column's name or number. */
export function orderTerms(
  tokens: Token[],
  names: string[],
  table: CatalogTable,
): OrderTerm[] | undefined {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === ',') parts.push([]);
    else parts.at(-1)!.push(token);
  }
  const terms: OrderTerm[] = [];
  for (const part of parts) {
    const nulls =
      part.length > 2 && keywordOf(part.at(-2)) === 'NULLS' ? part.splice(-2)[1] : undefined;
    const direction = part.length > 1 ? keywordOf(part.at(-1)) : '';
    if (direction === 'ASC' || direction === 'DESC') part.pop();
    const key = part.length > 0 ? keyOf(part, names, table) : undefined;
    if (key === undefined) return undefined;
    const descending = direction === 'DESC';
    terms.push({ key, descending, nullsFirst: nulls ? keywordOf(nulls) === 'FIRST' : !descending });
  }
  return terms;
}
