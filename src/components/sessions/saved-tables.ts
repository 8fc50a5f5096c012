import { nameKey } from '../../core/database/sql-text.js';
import type { SavedFile } from '../../core/sessions/format.js';
import { SessionError, type SessionStore } from '../../core/sessions/session-store.js';
import { sameItems } from '../../core/signals/shared/node-signal.js';
import type { OwnLoad, OwnTables } from './own-tables.js';

/** Tells a table that a write left alone from one that it changed. */
function checksum(bytes: Uint8Array): number {
  let [low, high] = [1, 1];
  // SQLite's header counts changes to the file, which are not changes to its tables.
  for (let at = 100; at < bytes.length; at++) {
    low = Math.imul(low ^ bytes[at], 16777619);
    high = (Math.imul(high, 31) + (low >>> 7)) | 0;
  }
  return (low >>> 0) * 2 ** 21 + (high >>> 11);
}

interface Link extends SavedFile {
  /** Unset for a file whose bytes this tab has not exported. */
  checksum?: number;
}

/** Keeps a person's tables in a store, each load under a key of its own that is written once. */
export class SavedTables {
  /** Files to add to the saved list, and as `undefined` those to take off it. */
  readonly changes = new Map<string, SavedFile | undefined>();
  /** The saved file of each load, by the load's options. */
  readonly #links = new Map<object, Link>();
  /** Listed files that could not be loaded. They stay listed, and are not tried again. */
  readonly #failed = new Set<string>();
  #wasWritten = false;

  constructor(
    private readonly own: OwnTables,
    private readonly store: SessionStore,
    private readonly key: string,
  ) {}

  /** Calls `listener` after each change to the database. Returns a function that ends this. */
  subscribe(listener: () => void): () => void {
    const { database } = this.own;
    if (!database) return () => {};
    const originsNow = (): object[] =>
      database.loads.flatMap(({ options, reports }) => reports.map(() => options));
    let origins = originsNow();
    return database.subscribe(() => {
      const before = origins;
      origins = originsNow();
      // A change that leaves each table with the load that it came from was a write.
      this.#wasWritten ||= sameItems(origins, before);
      listener();
    });
  }

  /** Stores the bytes of what is new or changed, and notes what is gone. */
  async collect(): Promise<void> {
    const wasWritten = this.#wasWritten;
    this.#wasWritten = false;
    const { loads } = this.own;
    try {
      for (const load of loads) {
        if (wasWritten || this.#links.get(load.options)?.tables.length !== load.tables.length)
          await this.#upload(load);
      }
    } catch (error) {
      this.#wasWritten ||= wasWritten;
      throw error;
    }
    for (const [options, { id }] of this.#links) {
      if (loads.some((load) => load.options === options)) continue;
      this.#links.delete(options);
      this.changes.set(id, undefined);
    }
  }

  /** Whether another tab, or an earlier visit, left the list different from the database. */
  differsFrom(files: SavedFile[]): boolean {
    return this.#missing(files).length + this.#unlisted(files).length > 0;
  }

  /** Makes the database agree with the list. */
  async adopt(
    files: SavedFile[],
    onError: (error: unknown, file: SavedFile) => void,
  ): Promise<void> {
    const missing = this.#missing(files);
    const replaced = new Set<string>();
    for (const file of files) {
      // The later of two files has a name that both use, even if it was here first.
      const names = file.tables.map(nameKey);
      if (!missing.includes(file) && !names.some((name) => replaced.has(name))) continue;
      try {
        const stored = await this.store.load(this.#keyOf(file.id));
        if (!stored) throw new SessionError('corrupt', 'The data is missing from the store.');
        const options = {};
        await this.own.load({ ...file, bytes: stored.data as Uint8Array<ArrayBuffer> }, options);
        for (const [earlier, { id }] of this.#links)
          if (id === file.id) this.#links.delete(earlier);
        this.#links.set(options, file);
        for (const name of names) replaced.add(name);
      } catch (error) {
        this.#failed.add(file.id);
        onError(error, file);
      }
    }
    const unlisted = this.#unlisted(files);
    for (const { options } of unlisted) this.#links.delete(options);
    await this.own.remove(unlisted);
  }

  /** Called once the list is saved: only then may the bytes that it no longer names go. */
  async committed(): Promise<void> {
    const removed = [...this.changes].flatMap(([id, file]) => (file ? [] : id));
    this.changes.clear();
    await this.discard(removed);
  }

  async discard(ids: string[]): Promise<void> {
    await Promise.allSettled(ids.map((id) => this.store.delete(this.#keyOf(id))));
  }

  /** Forgets what is stored, so that every table counts as new. Returns the ids that it knew. */
  forget(): string[] {
    const ids = [...this.changes.keys(), ...Array.from(this.#links.values(), ({ id }) => id)];
    this.#links.clear();
    this.changes.clear();
    return ids;
  }

  #keyOf(id: string): string {
    return `${this.key}#${id}`;
  }

  #missing(files: SavedFile[]): SavedFile[] {
    const known = new Set([...this.#failed, ...Array.from(this.#links.values(), ({ id }) => id)]);
    return files.filter(({ id }) => !known.has(id));
  }

  #unlisted(files: SavedFile[]): { options: object }[] {
    const listed = new Set(files.map(({ id }) => id));
    return [...this.#links].flatMap(([options, { id }]) => (listed.has(id) ? [] : { options }));
  }

  async #upload(load: OwnLoad): Promise<void> {
    const exported = await this.own.export(load).catch((error: unknown) => {
      // A table that was removed meanwhile cannot be exported, and need not be.
      const now = this.own.loads.find(({ options }) => options === load.options);
      if (now?.tables.length === load.tables.length) throw error;
    });
    if (!exported) return;
    const { bytes, ...file } = exported;
    const old = this.#links.get(load.options);
    const link = { ...file, checksum: checksum(bytes) };
    if (old?.checksum === link.checksum) return;
    await this.store.save(this.#keyOf(file.id), bytes);
    this.#links.set(load.options, link);
    if (old) this.changes.set(old.id, undefined);
    this.changes.set(file.id, file);
  }
}
