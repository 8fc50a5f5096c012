import type { Table } from './catalog.js';
import { lowerWords, singular } from './words.js';

/** One letter added, dropped or changed, or two swapped. */
function isOneSlip(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [restA, restB] = [a.slice(at), b.slice(at)];
  const swapped = restA.slice(1, 2) + restA.slice(0, 1) + restA.slice(2);
  const shorter = [restA.slice(1), restB.slice(1)];
  return (
    swapped === restB || shorter[0] === restB || shorter[1] === restA || shorter[0] === shorter[1]
  );
}

/** The word of the schema that a typed word is probably a slip for. */
export function likelyMeant(tables: readonly Table[], typed: string): string | undefined {
  const word = typed.toLowerCase();
  const names = tables.flatMap((table) => [table, ...table.columns]);
  const words = names
    .flatMap(({ name }) => lowerWords(name))
    .flatMap((one) => [one, singular(one)]);
  return words.find((one) => word.length > 4 && one !== word && isOneSlip(word, one));
}
