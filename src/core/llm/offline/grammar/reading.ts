import type { Condition, Direction, Field, Ordering, Output } from '../plan/plan.js';
import type { Table } from '../vocabulary/catalog.js';

/** The clauses of a request, as they were said. Turning them into a `Plan` fills in the unsaid. */
export interface Reading {
  /** The tables in question, the main one first. */
  focus: Table[];
  /** The first table that was named. */
  subject?: Table;
  /** Tables named on their own, rather than as part of a column's name. */
  named: Table[];
  outputs: (Output & { text: string })[];
  groups: { field: Field; word: 'by' | 'each' }[];
  conditions: Condition[];
  order: Ordering[];
  /** "highest paid", "with the most orders", "top 5 by revenue". */
  rank?: Ordering & { form: 'most' | 'by' };
  limit?: { count?: number; direction?: Direction; isPositional?: boolean };
  /** A direction that was given without anything to sort by. */
  direction?: { direction: Direction; isAlphabetical?: boolean };
  /** A word that makes it a change to the current view. */
  edit?: 'only' | 'add' | 'remove' | 'instead';
  commands: ('reverse' | 'unfilter' | 'unlimit')[];
  /** It speaks of what is shown: "how many of them", "their email". */
  refersBack?: boolean;
  opensWithSort?: boolean;
  /** "without cancelled orders" */
  opensWithDenial?: boolean;
  /** It sets values side by side: "North vs South". */
  isComparison?: boolean;
  /** It asks how rows divide: "status breakdown". */
  isSpread?: boolean;
  isQuestion?: boolean;
  isListing?: boolean;
  isPlural?: boolean;
  isDistinct?: boolean;
  wantsEverything?: boolean;
}
