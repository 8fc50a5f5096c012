import { nameKey } from '../../../core/database/sql-text.js';

/** `unsure` leaves it to the row's other columns to bear the key out. */
export type Trace = 'sure' | 'unsure' | 'foreign';

const TOKEN =
  /--.*|\/\*[^]*?\*\/|'(?:[^']|'')*'|"((?:[^"]|"")*)"|`([^`]*)`|\[([^\]]*)\]|([\p{L}\p{N}_$]+|\S)/gu;

/** The words and signs of a query, without its comments, and with names unquoted. */
function tokensOf(query: string): string[] {
  return [...query.matchAll(TOKEN)].flatMap(([whole, quoted, ...rest]) => {
    const word = quoted?.replaceAll('""', '"') ?? rest.find((one) => one !== undefined);
    return word === undefined ? (whole.startsWith("'") ? ["''"] : []) : [nameKey(word)];
  });
}

/** The tokens outside all brackets: those of the outermost query. */
function outermost(tokens: string[]): string[] {
  let depth = 0;
  return tokens.filter((token) => {
    if (token === ')') depth--;
    const isOuter = depth === 0;
    if (token === '(') depth++;
    return isOuter;
  });
}

/** The names by which a query can refer to the table, for each time that it reads it. */
function namesOf(table: string, tokens: string[]): string[][] {
  return tokens.flatMap((token, at) => {
    const isRead = token === table && /^(from|join|,|\.)$/.test(tokens[at - 1]);
    if (!isRead || tokens[at + 1] === '.') return [];
    return [[table, tokens[at + (tokens[at + 1] === 'as' ? 2 : 1)]]];
  });
}

/**
 * Whether a result's key columns are those of the table. The model writes the queries, and an `id`
 * of another table, or a count named `id`, would otherwise pick a row that nobody selected.
 */
export function traceKey(query: string, table: string, keyNames: string[]): Trace {
  const keys = keyNames.map(nameKey);
  const all = tokensOf(query);
  if (namesOf(nameKey(table), all).length === 0) return 'foreign';

  const tokens = outermost(all);
  const from = tokens.indexOf('from');
  const end = tokens.findIndex((token) => /^(where|group|order|limit)$/.test(token));
  const sources = tokens.slice(from, end < 0 ? undefined : end);
  const isKey = (at: number): boolean =>
    keys.includes(tokens[at]) && /^(,|from)$/.test(tokens[at + 1]);
  const items = [...tokens.slice(0, from).keys()].filter(isKey);
  // Each key as the query reads it, with an alias that only repeats its name stepped over.
  const reads = items.map((at) =>
    tokens[at - 1] === 'as' && tokens[at - 2] === tokens[at] ? at - 2 : at,
  );
  if (reads.some((at) => !/^(select|distinct|,|\.)$/.test(tokens[at - 1]))) return 'foreign';

  const [names, second] = namesOf(nameKey(table), sources);
  const isCompound = tokens.filter((token) => token === 'select').length > 1;
  if (!names || second || isCompound) return 'unsure';
  if (!sources.includes('join') && !sources.includes(',')) return 'sure';
  if (reads.length === 0 || reads.some((at) => tokens[at - 1] !== '.')) return 'unsure';
  return reads.every((at) => names.includes(tokens[at - 2])) ? 'sure' : 'foreign';
}
