import { lazyStore, type SessionStore } from '../../core/sessions/session-store.js';

/** A store in the browser, in the IndexedDB database of that name. */
export function indexedDBSessionStore(name = 'askgrid'): SessionStore {
  return lazyStore(async () => new (await import('./indexeddb-store.js')).IndexedDBStore(name));
}
