import type { FilterOperator } from '../../core/database/result-set.js';

/** One level of a sort. */
export interface GridSort {
  column: string;
  direction: 'asc' | 'desc';
}

/** One condition that every row shown must meet. */
export interface GridFilter {
  column: string;
  operator: FilterOperator;
  /** Absent for `empty` and `not-empty`. */
  value?: string | number;
}

/**
 * All that a grid needs to show the same thing again, as JSON. Columns go by name, and the second
 * column called `id` is `id (2)`. A name that the result lacks has no effect.
 */
export interface GridState {
  query: string;
  sort?: GridSort[];
  filters?: GridFilter[];
  search?: string;
  /** The widths that a person chose, in pixels. */
  widths?: Record<string, number>;
  pinned?: string[];
  hidden?: string[];
}

/** What a person can change without changing the query. */
export type GridSettings = Omit<GridState, 'query'>;

export const MIN_WIDTH = 48;
export const MAX_WIDTH = 2000;

const VALUELESS = ['empty', 'not-empty'];
const OPERATORS = [
  ...['contains', 'starts-with', 'equals', 'not-equals'],
  ...['less', 'at-most', 'greater', 'at-least'],
];

export const takesValue = (operator: FilterOperator): boolean => !VALUELESS.includes(operator);

const isText = (value: unknown): value is string => typeof value === 'string';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function refuse(part: string, expected: string): never {
  throw new TypeError(`The grid's ${part} must be ${expected}.`);
}

function readList<Item>(part: string, list: unknown, read: (item: unknown) => Item): Item[] {
  return Array.isArray(list) ? Array.from(list, read) : refuse(part, 'an array');
}

function readSort(item: unknown): GridSort {
  const { column, direction } = isRecord(item) ? item : ({} as Record<string, unknown>);
  if (isText(column) && (direction === 'asc' || direction === 'desc')) return { column, direction };
  return refuse('sort', "a list of { column, direction: 'asc' | 'desc' }");
}

function readFilter(item: unknown): GridFilter {
  if (isRecord(item) && isText(item.column)) {
    const { column, operator, value } = item as unknown as GridFilter;
    if (!takesValue(operator)) return { column, operator };
    if (OPERATORS.includes(operator) && (isText(value) || Number.isFinite(value))) {
      return { column, operator, value };
    }
  }
  const operators = [...OPERATORS, ...VALUELESS].join(', ');
  return refuse('filters', `a list of { column, operator, value }, with one of ${operators}`);
}

function readWidths(widths: unknown): Record<string, number> {
  if (!isRecord(widths) || !Object.values(widths).every(Number.isFinite)) {
    refuse('widths', 'an object of numbers');
  }
  const limit = (width: unknown) => Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, width as number));
  return Object.fromEntries(Object.entries(widths).map(([name, width]) => [name, limit(width)]));
}

function readNames(part: string, names: unknown): string[] {
  return readList(part, names, (name) => (isText(name) ? name : refuse(part, 'a list of names')));
}

/** A checked copy, without unknown or empty parts. Throws a `TypeError` that names a bad part. */
export function readSettings(value: { [Part in keyof GridSettings]?: unknown }): GridSettings {
  const search = value.search ?? '';
  const settings = {
    sort: readList('sort', value.sort ?? [], readSort),
    filters: readList('filters', value.filters ?? [], readFilter),
    search: isText(search) ? search : refuse('search', 'text'),
    widths: readWidths(value.widths ?? {}),
  };
  const isUsed = (part: object | string) => (isText(part) ? part : Object.keys(part)).length > 0;
  const used: GridSettings = Object.fromEntries(
    Object.entries(settings).filter(([, part]) => isUsed(part)),
  );
  // An empty list stays here, since it overrides the page's `columnOptions`.
  if (value.pinned != null) used.pinned = readNames('pinned columns', value.pinned);
  if (value.hidden != null) used.hidden = readNames('hidden columns', value.hidden);
  return used;
}

/** Like `readSettings`, for a whole state, which may come from storage or from another person. */
export function readState(value: unknown): GridState {
  if (!isRecord(value) || !isText(value.query)) refuse('state', 'null or an object with a query');
  return { query: value.query, ...readSettings(value) };
}

/** The next sort after a click on a header: ascending, then descending, then none. */
export function cycleSort(sort: GridSort[], column: string, keepsOthers: boolean): GridSort[] {
  const kept = sort.filter((level) => keepsOthers || level.column === column);
  if (!kept.some((level) => level.column === column))
    return [...kept, { column, direction: 'asc' }];
  return kept.flatMap((level) => {
    if (level.column !== column) return level;
    return level.direction === 'asc' ? { column, direction: 'desc' } : [];
  });
}
