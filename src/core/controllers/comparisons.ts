import { tokenize } from '../database/sql-tokens.js';

/** A column compared with a text literal. Every part is SQL, as the query wrote it. */
export interface Comparison {
  /** The tables that the column may belong to. */
  tables: string[];
  column: string;
  operator: '=' | 'LIKE';
  literal: string;
}

const CLAUSE = /^(select|where|group|having|order|limit|union|except|intersect|window|on|using)$/i;
const FOLDING = /^(lower|upper|trim)$/i;

const isName = (token = ''): boolean => /^["`[\p{L}_]/u.test(token);
const isText = (token = ''): boolean => token.startsWith("'");
const bare = (name = ''): string => name.replace(/^["`[]|["`\]]$/g, '').toLowerCase();

/** Each table after FROM or JOIN, with the names that can qualify its columns. */
function findTables(tokens: string[]): { table: string; names: string[] }[] {
  const found: { table: string; names: string[] }[] = [];
  let isInFrom = false;
  tokens.forEach((token, at) => {
    const opens = /^(from|join)$/i.test(token);
    if (opens || CLAUSE.test(token)) isInFrom = opens;
    if (!(opens || (isInFrom && token === ',')) || !isName(tokens[at + 1])) return;
    const last = tokens[at + 2] === '.' ? at + 3 : at + 1;
    const alias = tokens[bare(tokens[last + 1]) === 'as' ? last + 2 : last + 1];
    const table = tokens.slice(at + 1, last + 1).join('');
    found.push({ table, names: [bare(tokens[last]), bare(alias)] });
  });
  return found;
}

/** The literals on the right of the operator at `at`: one, or the list of an IN. */
function literalsAfter(tokens: string[], at: number): string[] {
  if (bare(tokens[at]) !== 'in') {
    return isText(tokens[at + 1]) && tokens[at + 2] !== '|' ? [tokens[at + 1]] : [];
  }
  const list = tokens.slice(at + 2, tokens.indexOf(')', at));
  return list.every((token) => isText(token) || token === ',') ? list.filter(isText) : [];
}

/** Finds `column = 'x'`, `column LIKE 'x'` and `column IN ('x', …)` without parsing all of SQL. */
export function findComparisons(query: string, dialect?: string): Comparison[] {
  const tokens = tokenize(query, dialect).map(({ text }) => text);
  const sources = findTables(tokens);
  return tokens.flatMap((token, at): Comparison[] => {
    if (!/^(=|like|in)$/i.test(token)) return [];
    const isCall = tokens[at - 1] === ')';
    const end = isCall ? at - 2 : at - 1;
    const start = tokens[end - 1] === '.' ? end - 2 : end;
    if (!isName(tokens[end]) || /^not$/i.test(tokens[end])) return [];
    if (isCall && !(tokens[start - 1] === '(' && FOLDING.test(tokens[start - 2] ?? ''))) return [];
    const column = isCall ? `${tokens[start - 2]}(${tokens[end]})` : tokens[end];
    const named = sources.filter(({ names }) => start < end && names.includes(bare(tokens[start])));
    const tables = [...new Set((named.length > 0 ? named : sources).map(({ table }) => table))];
    const operator = /like/i.test(token) ? 'LIKE' : '=';
    return literalsAfter(tokens, at).map((literal) => ({ tables, column, operator, literal }));
  });
}
