// The names that come with a provider's rows cannot be trusted. A record drops a repeated name and
// puts names such as `2025` first, and SQLite renames the second `id` of a subquery `id:1`.
import type { DatabaseProvider } from './provider.js';
import { keywordOf, nameOf, tokenize, type Token } from './sql-tokens.js';

const LIST_ENDS = ['FROM', 'UNION', 'EXCEPT', 'INTERSECT', 'WHERE', 'ORDER', 'LIMIT'];

/**
 * The name that ends each item of a query's outer SELECT list, or undefined for an item that ends
 * otherwise. A `*` is given as itself.
 */
function selectListNames(tokens: Token[]): (string | undefined)[] {
  const outer = tokens.filter(({ depth }) => depth === 0);
  const start = outer.findIndex((token) => keywordOf(token) === 'SELECT');
  if (start < 0) return [];
  const names: (string | undefined)[] = [];
  for (let index = start + 1; index <= outer.length; index++) {
    const [previous, token] = [outer[index - 1], outer[index]];
    const isOperator = keywordOf(previous) === 'DISTINCT';
    const isEnd = !token || (LIST_ENDS.includes(keywordOf(token)) && !isOperator);
    if (!isEnd && token.text !== ',') continue;
    if (previous.kind !== 'symbol') names.push(nameOf(previous));
    else names.push(previous.text === '*' ? '*' : undefined);
    if (isEnd) break;
  }
  return names;
}

/** Puts `found` in the order of the SELECT list, and restores the repeats that it lost. */
function inListedOrder(listed: (string | undefined)[], found: string[]): string[] {
  const spelled = listed.map((name) =>
    [name, name?.toLowerCase()].find((spelling) => spelling && found.includes(spelling)),
  );
  const unclaimed = found.filter((name) => !spelled.includes(name));
  return spelled.map((name, index) => name ?? unclaimed.shift() ?? listed[index] ?? '?column?');
}

/** The names of a query's columns. `fitsKeys` tells whether column `n` can be found at `keys[n]`. */
export function resultNames(
  sql: string,
  keys: string[],
  database: DatabaseProvider,
): { names: string[]; fitsKeys: boolean } {
  const listed = selectListNames(tokenize(sql, database.dialect ?? ''));
  const found = keys.map((key) => {
    const stem = key.replace(/:\d+$/, '');
    return keys.includes(stem) && !listed.includes(key) ? stem : key;
  });
  const isDisturbed = keys.length < listed.length || keys.some((key) => /^\d+$/.test(key));
  const isListWhole = keys.length > 0 && listed.length >= keys.length && !listed.includes('*');
  const names =
    !database.query && isDisturbed && isListWhole ? inListedOrder(listed, found) : found;
  const fitsKeys = new Set(keys).size === names.length && names.every((it, at) => it === found[at]);
  return { names, fitsKeys };
}
