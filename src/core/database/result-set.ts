import type { ColumnType, QueryOptions, Value } from './provider.js';

export interface ResultColumn {
  name: string;
  type: ColumnType;
}

/** The text operators ignore case. `empty` matches NULL and empty text, and takes no value. */
export type FilterOperator =
  | 'contains'
  | 'starts-with'
  | 'equals'
  | 'not-equals'
  | 'less'
  | 'at-most'
  | 'greater'
  | 'at-least'
  | 'empty'
  | 'not-empty';

/** A person's ordering and narrowing of a result. Columns go by position, since names can repeat. */
export interface Arrangement {
  sort?: { column: number; direction: 'asc' | 'desc' }[];
  /** All must hold. */
  filters?: { column: number; operator: FilterOperator; value?: string | number }[];
  /** Keeps the rows in which each word of this text is found in some column, ignoring case. */
  search?: string;
}

/** The answer to one query, read a page at a time. */
export interface ResultSet {
  readonly columns: readonly ResultColumn[];
  /** How many rows are known to exist so far: a lower bound until `count()` has resolved. */
  readonly knownRows: number;
  /** @internal The milliseconds that opening and counting took, whoever waited for them. */
  readonly duration?: number;
  /** Up to `count` rows from `start`. Fewer means that the result ends there. */
  getRows(start: number, count: number, options?: QueryOptions): Promise<Value[][]>;
  count(options?: QueryOptions): Promise<number>;
  /** The same rows, filtered and stably sorted. Close the new result before this one. */
  arrange(arrangement: Arrangement, options?: QueryOptions): Promise<ResultSet>;
  /** Frees what is stored and ends work under way. */
  close(): void;
}
