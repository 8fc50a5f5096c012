export type { HttpStoreOptions } from './http-store.js';
export {
  SessionError,
  type SaveOptions,
  type SessionStore,
  type StoredSession,
} from './session-store.js';
export { httpSessionStore, memorySessionStore } from './stores.js';
