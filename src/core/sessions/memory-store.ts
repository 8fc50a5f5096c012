import { randomId } from '../signals/shared/json.js';
import { checkSave, conflict, SessionError } from './session-store.js';
import type { SaveOptions, SessionStore, StoredSession } from './session-store.js';

/** What a stored key costs besides its data, so that empty saves fill the store too. */
const OVERHEAD = 1024;

/** The body of `memorySessionStore`. */
export class MemoryStore implements SessionStore {
  readonly #items = new Map<string, StoredSession & { expires: number }>();
  #size = 0;

  constructor(private readonly maxBytes: number) {}

  async load(key: string): Promise<StoredSession | undefined> {
    const item = this.#live(key);
    return item && { data: item.data.slice(), revision: item.revision };
  }

  async save(key: string, data: Uint8Array, options: SaveOptions = {}): Promise<string> {
    checkSave(data, options);
    const old = this.#live(key);
    if (options.revision !== undefined && options.revision !== (old?.revision ?? null))
      throw conflict();
    const growth = data.length - (old ? old.data.length : -OVERHEAD);
    if (this.#size + growth > this.maxBytes) {
      for (const other of this.#items.keys()) if (other !== key) this.#live(other);
    }
    if (this.#size + growth > this.maxBytes) throw new SessionError('quota', 'The store is full.');
    const revision = randomId();
    const expires = Date.now() + (options.ttl ?? Infinity);
    this.#items.set(key, { data: new Uint8Array(data), revision, expires });
    this.#size += growth;
    return revision;
  }

  async delete(key: string): Promise<void> {
    this.#drop(key);
  }

  #live(key: string): StoredSession | undefined {
    if ((this.#items.get(key)?.expires ?? Infinity) <= Date.now()) this.#drop(key);
    return this.#items.get(key);
  }

  #drop(key: string): void {
    const item = this.#items.get(key);
    if (item) this.#size -= item.data.length + OVERHEAD;
    this.#items.delete(key);
  }
}
