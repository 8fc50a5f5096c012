import { openDB, type IDBPDatabase } from 'idb';
import { checkSave, conflict, SessionError } from '../../core/sessions/session-store.js';
import type {
  SaveOptions,
  SessionStore,
  StoredSession,
} from '../../core/sessions/session-store.js';
import { randomId } from '../../core/signals/shared/json.js';

const SESSIONS = 'sessions';

interface Item extends StoredSession {
  expires?: number;
}

function live(item: Item | undefined): Item | undefined {
  return (item?.expires ?? Infinity) > Date.now() ? item : undefined;
}

function explain(cause: unknown): SessionError {
  if (cause instanceof SessionError) return cause;
  const { name, message } = cause as Error;
  return name === 'QuotaExceededError'
    ? new SessionError('quota', 'The browser’s storage is full.', { cause })
    : new SessionError('unavailable', `The browser’s storage is blocked or broken (${message}).`, {
        cause,
      });
}

/** The body of `indexedDBSessionStore`. */
export class IndexedDBStore implements SessionStore {
  constructor(private readonly name: string) {}

  load(key: string): Promise<StoredSession | undefined> {
    return this.#use(async (database) => {
      const item = live(await database.get(SESSIONS, key));
      return item && { data: item.data, revision: item.revision };
    });
  }

  async save(key: string, data: Uint8Array, options: SaveOptions = {}): Promise<string> {
    checkSave(data, options);
    const { revision: expected, ttl } = options;
    // A view would take its whole buffer along.
    const item: Item = { data: new Uint8Array(data), revision: randomId() };
    return this.#use(async (database) => {
      const { store, done } = database.transaction(SESSIONS, 'readwrite');
      const write = async (): Promise<void> => {
        const expired = await store.index('expires').getAllKeys(IDBKeyRange.upperBound(Date.now()));
        for (const other of expired) await store.delete(other);
        const old = expected === undefined ? undefined : live(await store.get(key));
        if (expected !== undefined && expected !== (old?.revision ?? null)) throw conflict();
        await store.put(ttl ? { ...item, expires: Date.now() + ttl } : item, key);
      };
      await Promise.all([write(), done]);
      return item.revision;
    });
  }

  delete(key: string): Promise<void> {
    return this.#use((database) => database.delete(SESSIONS, key));
  }

  /** A connection for each call, so that none blocks a deletion or dies unnoticed. */
  async #use<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    let database: IDBPDatabase | undefined;
    try {
      database = await openDB(this.name, 1, {
        upgrade: (created) =>
          void created.createObjectStore(SESSIONS).createIndex('expires', 'expires'),
      });
      return await work(database);
    } catch (error) {
      throw explain(error);
    } finally {
      database?.close();
    }
  }
}
