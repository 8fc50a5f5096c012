import type { HttpStoreOptions } from './http-store.js';
import { lazyStore, type SessionStore } from './session-store.js';

/** A store that lasts as long as its page or process. It holds 256 MB unless told otherwise. */
export function memorySessionStore({ maxBytes = 256e6 }: { maxBytes?: number } = {}): SessionStore {
  return lazyStore(async () => new (await import('./memory-store.js')).MemoryStore(maxBytes));
}

/** The store behind the `sessionHandler` that is mounted at `${server}/sessions`. */
export function httpSessionStore(
  server: string | URL,
  options: HttpStoreOptions = {},
): SessionStore {
  return lazyStore(async () => new (await import('./http-store.js')).HttpStore(server, options));
}
