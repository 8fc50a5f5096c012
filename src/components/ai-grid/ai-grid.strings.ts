import type { FilterOperator } from '../../core/database/result-set.js';

const operators: Record<FilterOperator, string> = {
  contains: 'contains',
  'starts-with': 'starts with',
  equals: 'is',
  'not-equals': 'is not',
  less: 'is less than',
  'at-most': 'is at most',
  greater: 'is more than',
  'at-least': 'is at least',
  empty: 'is empty',
  'not-empty': 'is not empty',
};

const dateOperators: Partial<typeof operators> = {
  less: 'is before',
  'at-most': 'is on or before',
  greater: 'is after',
  'at-least': 'is on or after',
};

/** Counts arrive twice: formatted for the page's language, and as a number to choose a plural. */
export const gridStrings = {
  name: 'Results',
  keys: 'On a header, Enter sorts and Alt+Down opens the filter.',
  preview: (table: string): string => `Preview of ${table}`,
  search: 'Search',
  null: 'NULL',
  emptyText: 'Empty text',
  true: 'Yes',
  false: 'No',
  unnamed: 'Unnamed column',

  rows: (text: string, count: number): string => `${text} ${count === 1 ? 'row' : 'rows'}`,
  rowsAtLeast: (text: string): string => `${text}+ rows`,
  selected: (text: string, _count: number): string => `${text} selected`,
  sortedAscending: (column: string): string => `Sorted by ${column}, ascending`,
  sortedDescending: (column: string): string => `Sorted by ${column}, descending`,
  copied: (text: string, count: number): string => `Copied ${text} ${count === 1 ? 'row' : 'rows'}`,
  copyTooLarge: (limit: string): string =>
    `At most ${limit} cells can be copied at once. Select fewer, or use Export.`,
  copyRefused: 'The browser refused to copy these rows. Select fewer, or use Export.',

  loading: 'Loading…',
  idleTitle: 'Nothing to show yet',
  idleHint: 'Add some data or ask a question, and the rows appear here.',
  emptyTitle: 'No rows',
  emptyHint: 'The query ran, and found no results.',
  noMatchTitle: 'No matching rows',
  noMatchHint: 'Nothing fits the search and the filters.',
  failedTitle: 'The query failed',
  retry: 'Try again',
  dismiss: 'Dismiss',
  clearFilters: 'Clear filters',
  resetView: 'Clear sort and filters',

  columnMenu: (column: string): string => `Options for ${column}`,
  sortAscending: 'Sort ascending',
  sortDescending: 'Sort descending',
  filter: 'Filter',
  and: 'and',
  condition: 'Condition',
  value: 'Value',
  anyValue: 'Any',
  operators,
  dateOperators,
  apply: 'Apply',
  clear: 'Clear',
  removeFilter: (filter: string): string => `Remove the filter: ${filter}`,
  pin: 'Pin column',
  unpin: 'Unpin column',
  fit: 'Fit to content',
  hide: 'Hide column',
  columns: 'Columns',
  showAll: 'Show all',

  export: 'Export',
  csv: 'CSV',
  xlsx: 'Excel (XLSX)',
  json: 'JSON',
  xlsxLimit: (limit: string): string => `Up to ${limit} rows`,
  exporting: 'Exporting',
  cancel: 'Cancel',
};

export type GridStrings = typeof gridStrings;
