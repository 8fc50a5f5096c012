import { toError } from '../../core/errors.js';
import { fromEntries, keyOf, toEntries, withChanges } from '../../core/sessions/entries.js';
import type { Changes, Entries } from '../../core/sessions/entries.js';
import { decodeWorkspace, encodeWorkspace, type SavedFile } from '../../core/sessions/format.js';
import { Mirror } from '../../core/sessions/mirror.js';
import { SessionError, type SessionStore } from '../../core/sessions/session-store.js';
import { effect } from '../../core/signals/index.js';
import type { OwnTables } from './own-tables.js';
import { SavedTables } from './saved-tables.js';
import type { SessionHost } from './session-host.js';
import type { Trouble } from './trouble.js';

/** Each round means that someone else's save got through, so this many is a fault. */
const MAX_CONFLICTS = 50;

interface Stored {
  revision: string | null;
  entries: Entries;
  files: SavedFile[];
}

function kindOf(error: unknown): SessionError['kind'] | undefined {
  return (error as Partial<SessionError> | undefined)?.kind;
}

/**
 * Keeps a workspace in a store. It saves only its own changes, on top of the revision that it
 * read; if another tab has saved since, it reads again and takes that tab's changes too.
 */
export class Saver {
  readonly #mirror = new Mirror({ setsOrder: false });
  readonly #tables: SavedTables;
  readonly #unsaved: Changes = new Map();
  /** Unset until it has been read. Nothing is written before that. */
  #stored?: Stored;
  #isUnreadable = false;
  #hasFailed = false;
  #queue: Promise<void> = Promise.resolve();
  #isQueued = false;
  #stops: (() => void)[] = [];

  constructor(
    private readonly host: SessionHost,
    private readonly own: OwnTables,
    private readonly store: SessionStore,
    private readonly key: string,
    private readonly trouble: Trouble,
  ) {
    this.#tables = new SavedTables(own, store, key);
  }

  /** Brings back what is stored, without waiting for a save. */
  restore(): Promise<void> {
    return this.#enqueue(() => this.#read());
  }

  /** Starts or stops saving on every change. */
  follow(isOn: boolean): void {
    for (const stop of this.#stops.splice(0)) stop();
    if (!isOn) return;
    const unsubscribe = this.#tables.subscribe(() => void this.flush());
    const dispose = effect(() => {
      for (const member of this.host.members.byKey.values()) member.getState();
      void this.flush();
    });
    this.#stops = [dispose, unsubscribe];
  }

  /** Resolves once all that has happened so far is stored, or has failed to be. */
  flush(): Promise<void> {
    if (this.#isQueued) return this.#queue;
    this.#isQueued = true;
    return this.#enqueue(() => {
      this.#isQueued = false;
      return this.#save();
    });
  }

  /** Deletes what is stored, even if it is unreadable, and lets `empty` clear the page. */
  erase(empty: () => Promise<void>): Promise<void> {
    const erasing = this.#queue.then(async () => {
      // Another tab may have added files.
      const latest = await this.#fetch().catch(() => this.#stored);
      await this.store.delete(this.key);
      await empty();
      await this.#tables.discard([
        ...this.#tables.forget(),
        ...(latest?.files ?? []).map(({ id }) => id),
      ]);
      this.#mirror.forget();
      this.#unsaved.clear();
      this.#stored = { revision: null, entries: new Map(), files: [] };
      this.#isUnreadable = false;
      this.trouble.error = undefined;
    });
    this.#queue = erasing.catch(() => {});
    return erasing;
  }

  #enqueue(work: () => Promise<void>): Promise<void> {
    const attempt = async (): Promise<void> => {
      try {
        await work();
        if (this.#hasFailed && !this.#isUnreadable) this.trouble.error = undefined;
        this.#hasFailed = false;
      } catch (cause) {
        const kind = kindOf(cause) ?? 'unavailable';
        const { message } = toError(cause);
        this.#hasFailed = true;
        this.#isUnreadable = kind === 'corrupt' || kind === 'newer';
        const text = this.#isUnreadable
          ? `${message} It is left as it is, and nothing is saved until you clear it.`
          : `Your work is not being saved. ${message} Download the workspace to keep it.`;
        this.trouble.error = new SessionError(kind, text, { cause });
      }
    };
    return (this.#queue = this.#queue.then(attempt));
  }

  async #fetch(): Promise<Stored> {
    const item = await this.store.load(this.key);
    if (!item) return { revision: null, entries: new Map(), files: [] };
    const { members, files } = decodeWorkspace(item.data, 'The saved workspace');
    return { revision: item.revision, entries: toEntries(members), files };
  }

  async #read(): Promise<void> {
    const isFirst = !this.#stored;
    const stored = await this.#fetch();
    if (stored.revision === null && !isFirst) {
      // It expired, or another tab cleared it. What this tab shows is still someone's work.
      this.#mirror.forget();
      await this.#tables.discard(this.#tables.forget());
    }
    this.#stored = stored;
    if (!isFirst && this.host.element.connection?.status.peek() === 'online') this.#keepViews();
    if (this.#tables.differsFrom(this.#files))
      await this.host.data.whileLoading(this.#adoptTables());
    this.#reconcile(isFirst ? undefined : 'remote');
  }

  /** A tab that lags behind its room saves old views. Taken from here, they would undo the room's. */
  #keepViews(): void {
    for (const [name, member] of this.host.members.byKey) {
      if (member.kind !== 'chat') this.#unsaved.set(keyOf(name), member.getState() ?? undefined);
    }
  }

  async #adoptTables(): Promise<void> {
    // A person's file took the place of the page's table of that name, and must do so again.
    await this.host.data.declared.whenLoaded();
    await this.#tables.adopt(this.#files, (cause, { tables }) => {
      const message = `The saved table ${tables.join(', ')} was not restored. ${toError(cause).message}`;
      this.host.activity.fail(new SessionError(kindOf(cause) ?? 'corrupt', message, { cause }));
    });
  }

  get #entries(): Entries {
    return withChanges(this.#stored!.entries, this.#unsaved);
  }

  get #files(): SavedFile[] {
    const byId = new Map(this.#stored!.files.map((file) => [file.id, file]));
    return [...withChanges(byId, this.#tables.changes).values()];
  }

  #reconcile(source?: 'remote'): void {
    const changes = this.#mirror.reconcile(this.host.members.byKey, this.#entries, source);
    for (const [key, value] of changes) this.#unsaved.set(key, value);
  }

  async #save(): Promise<void> {
    if (this.#isUnreadable) return;
    if (!this.#stored) await this.#read();
    // A table too large for the store must not keep the conversation from being saved.
    let tableFailure: unknown;
    for (let conflicts = 0; ; conflicts++) {
      this.#reconcile();
      if (!tableFailure)
        await this.#tables.collect().catch((error: unknown) => (tableFailure = error));
      try {
        await this.#write();
        break;
      } catch (error) {
        if (kindOf(error) !== 'conflict' || conflicts === MAX_CONFLICTS) throw error;
        await this.#read();
      }
    }
    if (tableFailure) throw tableFailure;
  }

  async #write(): Promise<void> {
    if (this.#unsaved.size + this.#tables.changes.size === 0) return;
    const [unordered, files] = [this.#entries, this.#files];
    // In the order that the page shows, which may be a room's.
    const shown = [...toEntries(this.host.members.getStates())].filter(([key]) =>
      unordered.has(key),
    );
    const entries = new Map([...shown, ...unordered]);
    const data = encodeWorkspace({ members: Object.fromEntries(fromEntries(entries)), files });
    const revision = await this.store.save(this.key, data, { revision: this.#stored!.revision });
    this.#stored = { revision, entries, files };
    this.#unsaved.clear();
    await this.#tables.committed();
  }
}
