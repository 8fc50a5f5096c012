import { keywordOf, nameOf, type Token } from './sql-tokens.js';

const LIST_ENDS = ['FROM', 'UNION', 'EXCEPT', 'INTERSECT', 'WHERE', 'ORDER', 'LIMIT'];

/**
 * The name that ends each item of a query's outer SELECT list, or undefined for an item that ends
 * otherwise. A `*` is given as itself.
 */
export function selectListNames(tokens: Token[]): (string | undefined)[] {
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
