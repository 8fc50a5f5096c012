import { isAdditive, isMeasure, mentions, type Column, type Table } from './catalog.js';
import { TAKINGS } from './concepts.js';
import { childrenOf } from './links.js';

/** What makes a row of a table "top": the money that it brings in, or else its own figures. */
export function meritOf(table: Table): Column | undefined {
  const children = childrenOf(table);
  const takings = (owner: Table): Column | undefined =>
    owner.columns.find((one) => isAdditive(one) && mentions(one, ...TAKINGS));
  const score = table.columns.find((one) => isMeasure(one) && mentions(one, 'rating', 'score'));
  return score ?? [...children, table].map(takings).find(Boolean);
}
