import { nameKey } from '../../core/database/sql-text.js';
import type { Effects, JournalEntry, RunEntry, RunOutcome } from '../protocol.js';
import type { Connection } from '../sqlite/connection.js';
import { openDatabase } from '../sqlite/open.js';
import { Catalog } from './catalog.js';
import { watchTables } from './changed-tables.js';
import type { ExposedCopy } from './exposed-copy.js';
import { openFile, type IncomingFile } from './incoming-file.js';
import { hasUnsavedState, JournalWriter } from './journal-writer.js';
import { keptBytes, type KeptFile } from './kept-file.js';
import { merge, schemaObjects } from './merge.js';
import { runScript } from './run-script.js';

/** A copy that is quicker than this to make again is not worth keeping for a restart. */
const KEEP_COPY_MS = 250;

/** The whole database, and every way to change it. Each change goes into the journal. */
export class Store {
  catalog = new Catalog(openDatabase());
  readonly #copy?: ExposedCopy;
  readonly #journal = new JournalWriter();
  #hasChanged = false;
  /** The time spent on the exposed copy since the journal last got it. */
  #unsavedCopyMs = 0;
  #savedCopyMs = 0;

  constructor(copy?: ExposedCopy) {
    this.#copy = copy;
  }

  get connection(): Connection {
    return this.catalog.connection;
  }

  /** What a model's query runs on. */
  get readable(): Catalog {
    return this.#copy?.catalog ?? this.catalog;
  }

  /** What has happened since the last call. */
  takeEffects(): Effects {
    const tables = this.#hasChanged ? this.catalog.tables() : undefined;
    this.#hasChanged = false;
    return { journal: this.#journal.take(), tableNames: tables?.map(({ name }) => name) };
  }

  /** It takes the files' bytes over. */
  async replay(journal: JournalEntry[]): Promise<void> {
    for (const entry of journal) {
      if (entry.kind === 'run') {
        try {
          this.#apply(entry);
        } catch (error) {
          if (!entry.failed) throw error;
        }
        continue;
      }
      const bytes = await keptBytes(entry.file);
      if (entry.kind === 'snapshot') this.#adopt(openFile(bytes), entry.file);
      else if (entry.kind === 'merge') this.#merge(openFile(bytes), entry.file);
      else {
        this.#copy?.restore(bytes);
        this.#savedCopyMs = KEEP_COPY_MS;
      }
    }
    this.takeEffects();
  }

  run(entry: RunEntry): RunOutcome {
    try {
      return this.#apply(entry);
    } finally {
      this.#compact();
    }
  }

  /** Adds every table of a file, or none. */
  load({ source, file, reports }: IncomingFile): void {
    const incoming = new Set(source.tables().map(({ name }) => nameKey(name)));
    const present = schemaObjects(this.connection);
    const replacesAll = present.every(({ table }) => incoming.has(nameKey(table)));
    if (replacesAll && !hasUnsavedState(this.connection)) this.#adopt(source, file);
    else this.#merge(source, file);
    for (const { table, rowCount } of reports) this.catalog.setRowCount(table, rowCount);
    this.#compact();
  }

  refreshCopy(beforeChange: () => void): void {
    const copy = this.#copy;
    if (!copy) return;
    const started = performance.now();
    copy.refresh(this.catalog, beforeChange);
    this.#unsavedCopyMs += performance.now() - started;
    if (this.#unsavedCopyMs < KEEP_COPY_MS || this.connection.inTransaction) return;
    this.#journal.add({ kind: 'copy', file: copy.catalog.connection.toBlob() });
    [this.#savedCopyMs, this.#unsavedCopyMs] = [this.#unsavedCopyMs, 0];
  }

  #compact(): void {
    // A snapshot takes the place of the saved copy too.
    if (this.#journal.compact(this.connection)) this.#unsavedCopyMs += this.#savedCopyMs;
  }

  #adopt(source: Catalog, file: KeptFile): void {
    this.connection.close();
    this.catalog = source;
    for (const sql of this.#journal.settings) this.connection.run(sql);
    this.#journal.add({ kind: 'snapshot', file });
    this.#copy?.markStale();
    this.#hasChanged = true;
  }

  #merge(source: Catalog, file: KeptFile): void {
    const started = performance.now();
    const names = source.tables().map(({ name }) => name);
    try {
      if (this.connection.inTransaction) {
        throw new Error('A transaction is open. Run COMMIT or ROLLBACK before loading.');
      }
      merge(this.connection, source, names);
    } finally {
      source.connection.close();
    }
    this.#journal.add({ kind: 'merge', file }, performance.now() - started);
    this.catalog.schemaChanged();
    this.catalog.rowsChanged(names);
    this.#copy?.markStale();
    this.#hasChanged = true;
  }

  #apply(entry: RunEntry): RunOutcome {
    const { connection } = this;
    const started = performance.now();
    const before = this.#state();
    const stopWatching = watchTables(connection);
    let completed = 0;
    const onDone = (statement: string) => {
      completed++;
      this.#journal.noteStatement(statement);
    };
    try {
      return connection.writing(() => runScript(connection, entry, onDone));
    } catch (error) {
      entry.failed = true;
      // A script that began a transaction and then failed will never reach its COMMIT.
      if (!before.inTransaction && connection.inTransaction) connection.run('ROLLBACK');
      throw error;
    } finally {
      const tables = stopWatching();
      const after = this.#state();
      const isRolledBack = before.inTransaction && (entry.failed || /rollback/i.test(entry.sql));
      const isNewSchema = isRolledBack || before.schema !== after.schema;
      const isCommitted = before.inTransaction && !after.inTransaction;
      const hasEffect = isNewSchema || isCommitted || tables?.length !== 0;
      if (hasEffect) this.#noteChange(isNewSchema ? undefined : tables, isNewSchema);
      if (hasEffect || completed > 0) this.#journal.add(entry, performance.now() - started);
    }
  }

  #state(): { inTransaction: boolean; schema: string } {
    const { connection } = this;
    const versions = ['main', 'temp'].map((it) => connection.value(`PRAGMA ${it}.schema_version`));
    return { inTransaction: connection.inTransaction, schema: versions.join() };
  }

  #noteChange(tables: string[] | undefined, isNewSchema: boolean): void {
    if (isNewSchema) this.catalog.schemaChanged();
    this.catalog.rowsChanged(tables);
    this.#copy?.markStale(tables);
    this.#hasChanged = true;
  }
}
