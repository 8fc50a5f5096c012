// What a request asks for, in terms of the schema and not yet of SQL.
import type { Column, Table } from '../vocabulary/catalog.js';
import type { Literal } from '../vocabulary/values.js';

export type Aggregate = 'sum' | 'avg' | 'median' | 'min' | 'max';
export type Direction = 'asc' | 'desc';
export type Operator = '=' | '<' | '<=' | '>' | '>=';
export type Period = 'year' | 'quarter' | 'month' | 'week' | 'day' | 'weekday';
export type Place = 'anywhere' | 'start' | 'end';

/** Something to show, test, sort or group by. An `entity` is a table's row as a whole. */
export type Field =
  | { kind: 'column'; column: Column }
  | { kind: 'period'; column: Column; period: Period }
  | { kind: 'aggregate'; column: Column; aggregate: Aggregate }
  | { kind: 'distinct-count'; column: Column }
  | { kind: 'count'; table: Table }
  | { kind: 'entity'; table: Table };

export type Test =
  | { kind: 'compare'; operator: Operator; number: number }
  | { kind: 'between'; low: number; high: number }
  | { kind: 'numbers'; numbers: number[] }
  | { kind: 'versus'; operator: Operator; field: Field }
  | { kind: 'dates'; from?: string; until?: string }
  | { kind: 'month'; month: number }
  | { kind: 'texts'; literals: Literal[] }
  | { kind: 'like'; place: Place; text: string }
  | { kind: 'empty' | 'zero' | 'true' | 'exists' };

export interface Condition {
  field: Field;
  test: Test;
  /** The test must fail: "whose language is not English". */
  isNegated?: boolean;
  /** No related row may pass: "that do not speak English". The same thing, on a row's own column. */
  isAbsent?: boolean;
  /** Joined to the condition before it by "or". */
  isAlternative?: boolean;
  /** The texts were joined by "and": related rows must supply every one of them. */
  needsEach?: 'and' | 'both';
  /** It tests each group's total, rather than each row. */
  isOnGroups?: boolean;
}

export interface Output {
  field: Field;
  /** The header that it is grouped under. */
  heading?: string;
}

export interface Ordering {
  field: Field;
  direction: Direction;
}

export interface Plan {
  /** The table whose rows are listed or summed up. */
  root: Table;
  /** The table that the request is about. Its name is left out of the headers. */
  subject: Table;
  outputs: Output[];
  /** The outputs are all of the subject's columns. */
  isWholeRow: boolean;
  isDistinct: boolean;
  conditions: Condition[];
  /** Undefined unless rows are summed up. */
  groups?: Field[];
  order: Ordering[];
  /** The order picks out the highest or lowest. */
  isRanking: boolean;
  limit?: number;
  /** Keeps the rows that come first in `order` within each of these groups. */
  bestPer?: Field[];
}

export function tableOf(field: Field): Table {
  return 'table' in field ? field.table : field.column.table;
}

export function isAggregate(field: Field): boolean {
  if (field.kind !== 'column') return field.kind !== 'period' && field.kind !== 'entity';
  const { derived } = field.column;
  return derived?.kind === 'shown' && derived.isAggregate;
}

export function sameField(a: Field, b: Field): boolean {
  const other: Record<string, unknown> = b;
  return Object.entries(a).every(([key, value]) => other[key] === value);
}

export function columnField(column: Column): Field {
  return { kind: 'column', column };
}

export function includesField(fields: readonly Field[], field: Field): boolean {
  return fields.some((one) => sameField(one, field));
}
