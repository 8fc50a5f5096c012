const counted = (count: number, noun: string, locale: string): string =>
  `${count.toLocaleString(locale)} ${noun}${count === 1 ? '' : 's'}`;

export const filesStrings = {
  choose: 'Choose files',
  drop: 'or drop or paste them here',
  formats: 'CSV, Excel, JSON, Parquet or SQLite. Files are read on this device.',
  tables: 'Tables',
  loading: (name: string): string => `Loading ${name}`,
  loaded: (name: string): string => `Loaded ${name}`,
  cancel: (name: string): string => `Cancel loading ${name}`,
  remove: (table: string): string => `Remove ${table}`,
  dismiss: 'Dismiss',
  revert: 'Undo my choices',
  rows: (count: number, locale: string): string => counted(count, 'row', locale),
  columns: (count: number, locale: string): string => counted(count, 'column', locale),
  notes: (count: number, locale: string): string => counted(count, 'note', locale),
  integer: 'whole number',
  real: 'number',
  text: 'text',
  boolean: 'yes/no',
  date: 'date',
  datetime: 'date and time',
  blob: 'binary',
};
