import type { ColumnType } from '../../core/database/provider.js';

/** What `load` takes: a `File` or `Blob`, a URL, or an array of objects. */
export type LoadSource = Blob | URL | string | readonly object[];

/** How far a load has come. */
export interface LoadProgress {
  /** The name of the file, or of the table for an array. */
  name: string;
  /** Only a URL has a download phase. */
  phase: 'download' | 'read';
  /** From 0 to 1 within the phase, or `null` when the server does not state the size. */
  fraction: number | null;
}

/** How values are spelled. Whatever is left out is guessed from the whole column. */
export interface ValueOptions {
  /** The decimal mark. The other of the two groups thousands. */
  decimal?: '.' | ',';
  /** The order of day, month and year in a date such as `03/04/05`. */
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** The last year that two digits can mean. With the default of 2049, `50` is 1950. */
  latestYear?: number;
  /** Whether `12%` is stored as 0.12 (the default) or as 12. */
  percent?: 'fraction' | 'number';
  /** Texts that mean an empty cell, such as `N/A`. */
  missing?: readonly string[];
}

/** Overrides for one column. */
export interface ColumnImportOptions extends ValueOptions {
  type?: Exclude<ColumnType, 'blob'>;
}

/** Overrides for the guesses that `load` makes. They are plain data, so they can be stored. */
export interface ImportOptions extends ValueOptions {
  /** The table's name. With several sheets, it goes in front of each sheet's name. */
  table?: string;
  /** Loads only this sheet of a workbook. */
  sheet?: string;
  /** How to read a text file. `json` covers JSON Lines. */
  format?: 'csv' | 'json';
  /** A label that `TextDecoder` knows, such as `windows-1250`. */
  encoding?: string;
  /** The one ASCII character between fields. */
  delimiter?: string;
  /** Whether the table's first row holds the column names. */
  header?: boolean;
  /** How many rows stand above the table, blank ones included. */
  skipRows?: number;
  /** How many rows at the end are not data, blank ones aside. */
  skipFooter?: number;
  /** Overrides by column name. */
  columns?: Readonly<Record<string, ColumnImportOptions>>;
  /** Tables that this load must not replace. A new table with such a name gets another. */
  keep?: readonly string[];
}

/** The options of `load`. */
export interface LoadOptions extends ImportOptions {
  /** Cancels the load, and leaves the database as it was. */
  signal?: AbortSignal;
  onProgress?: (progress: LoadProgress) => void;
}
