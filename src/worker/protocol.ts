// What the page and the engine's worker say to each other.
import type { Arrangement, ResultColumn } from '../core/database/result-set.js';
import type { Tape } from './functions/random.js';
import type { TableReport } from './import/report.js';
import type { Stored } from './sqlite/cell.js';
import type { KeptFile } from './storage/kept-file.js';

export interface EngineSettings {
  memoryLimit: number;
  /** Each exposed table with its exposed columns, or `true` for all. Absent if nothing is hidden. */
  expose?: [table: string, columns: true | string[]][];
}

export interface LoadRequest {
  /** The importer's reports. A SQLite file that a person brought has none. */
  reports: TableReport[];
  /** For such a file, the options of `load` that go by the same names. */
  table?: string;
  keep?: string[];
  /** Memory that the importer has done with, and that the engine takes over. */
  spare?: ArrayBuffer;
}

export type Bindings = Stored[] | Map<string, Stored>;

/** A write, with all that it takes to get the same effect again. */
export interface RunEntry {
  kind: 'run';
  sql: string;
  bindings: Bindings;
  /** The time that it saw, and the random bytes that it drew. */
  now: number;
  tape: Tape;
  /** It failed after it had changed something, and will fail at the same place again. */
  failed?: boolean;
}

/** The page keeps a list of these. A new worker that replays it ends up with the same database. */
export type JournalEntry =
  | RunEntry
  /** `snapshot` is the whole database, `merge` a loaded file, `copy` the exposed part so far. */
  | { kind: 'snapshot' | 'merge' | 'copy'; file: KeptFile };

/** The memory of the entries' files. A message moves it, since copying it would freeze the page. */
export function buffersOf(journal: JournalEntry[]): ArrayBuffer[] {
  return journal
    .flatMap((entry) => (entry.kind !== 'run' && Array.isArray(entry.file) ? entry.file : []))
    .map((part) => part.buffer);
}

/** What a call did to the data. It travels with the answer, so both arrive or neither does. */
export interface Effects {
  /** To add to the journal. A `snapshot` takes the place of all before it. */
  journal: JournalEntry[];
  /** Set if data or schema changed: the tables that there are now. */
  tableNames?: string[];
}

export interface Failure {
  message: string;
  /** Set for a `QueryError`. */
  valueFree?: boolean;
  /** SQLite's state can no longer be trusted, so this worker is not to be used again. */
  isFatal: boolean;
}

export type Reply<T = unknown> = Effects & ({ value: T } | { failure: Failure });

export interface ResultRef {
  id: number;
  sql: string;
  columns: ResultColumn[];
  arranged?: { id: number; arrangement: Arrangement };
}

export interface Page {
  rows: Stored[][];
  known: number;
  done: boolean;
}

export interface Opened extends Page {
  columns: ResultColumn[];
}

export interface RunOutcome {
  names: string[];
  rows: Stored[][];
  changes: number;
  lastInsertRowId: number | bigint;
}
