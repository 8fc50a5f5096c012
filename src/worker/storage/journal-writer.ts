import { keywordOf, tokenize } from '../../core/database/sql-tokens.js';
import type { JournalEntry, RunEntry } from '../protocol.js';
import type { Connection } from '../sqlite/connection.js';

/** Past any of these, a snapshot is cheaper to keep or quicker to restore than the journal. */
const MAX_REPLAY_MS = 300;
const MAX_BYTES = 32 * 2 ** 20;

export const runEntry = (sql: string, bindings: RunEntry['bindings'] = []): RunEntry => ({
  kind: 'run',
  sql,
  bindings,
  now: Date.now(),
  tape: [],
});

function sizeOf(entry: JournalEntry): number {
  if (entry.kind !== 'run') return 0;
  const parts = [entry.sql, ...entry.bindings.values(), ...entry.tape];
  const lengthOf = (part: unknown) => (part as { length?: number } | null)?.length ?? 8;
  return parts.reduce<number>((sum, part) => sum + lengthOf(part), 200);
}

/** Whether the connection holds something that a copy of its file would lack. */
export function hasUnsavedState(connection: Connection): boolean {
  const extras = `SELECT 1 FROM temp.sqlite_schema
    UNION ALL SELECT 1 FROM pragma_database_list WHERE name NOT IN ('main', 'temp')`;
  return connection.inTransaction || connection.run(extras).length > 0;
}

/** Writes the journal that the page keeps, and decides when a snapshot should replace it. */
export class JournalWriter {
  #outbox: JournalEntry[] = [];
  #replayMs = 0;
  #bytes = 0;
  /** The last statement that set each pragma. No file remembers most of them. */
  readonly #settings = new Map<string, string>();

  get settings(): string[] {
    return [...this.#settings.values()];
  }

  /** The entries that the page has yet to get. */
  take(): JournalEntry[] {
    return this.#outbox.splice(0);
  }

  noteStatement(sql: string): void {
    if (!/pragma/i.test(sql)) return;
    const [first, ...rest] = tokenize(sql);
    const equals = rest.findIndex(({ text }) => text === '=' || text === '(');
    const name = keywordOf(rest[equals - 1]);
    const isSetting = /^(FOREIGN_KEYS|RECURSIVE_TRIGGERS|CASE_SENSITIVE_LIKE|CACHE_SIZE)$/;
    const isLenience = /^(IGNORE_CHECK_CONSTRAINTS|LEGACY_ALTER_TABLE)$/;
    if (keywordOf(first) !== 'PRAGMA' || !(isSetting.test(name) || isLenience.test(name))) return;
    this.#settings.set(name, sql);
  }

  add(entry: JournalEntry, replayMs = 0): void {
    if (entry.kind === 'snapshot') {
      this.#outbox = [entry, ...this.settings.map((sql) => runEntry(sql))];
      this.#replayMs = this.#bytes = 0;
      return;
    }
    this.#outbox.push(entry);
    this.#replayMs += replayMs;
    this.#bytes += sizeOf(entry);
  }

  /** Takes a snapshot if one is due and can hold all that there is. Returns whether it did. */
  compact(connection: Connection): boolean {
    const isDue = this.#replayMs > MAX_REPLAY_MS || this.#bytes > MAX_BYTES;
    if (!isDue || hasUnsavedState(connection)) return false;
    this.add({ kind: 'snapshot', file: connection.toBlob() });
    // The next write may ask for last_insert_rowid(), which only an insert can set.
    const lastRowid = connection.value<number | bigint>('SELECT last_insert_rowid()');
    const setLastRowid = `CREATE TEMP TABLE askgrid_last (id INTEGER PRIMARY KEY);
      INSERT INTO askgrid_last VALUES (${lastRowid}); DROP TABLE askgrid_last`;
    this.add(runEntry(setLastRowid));
    return true;
  }
}
