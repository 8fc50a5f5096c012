/** What a store holds under a key. */
export interface StoredSession {
  data: Uint8Array;
  /** Changes with every save. */
  revision: string;
}

/** Options of `SessionStore.save`. */
export interface SaveOptions {
  /** Saves only if this is the stored revision or, for `null`, if nothing is stored. */
  revision?: string | null;
  /** Milliseconds after which the data is gone. By default it stays. */
  ttl?: number;
}

/**
 * Bytes by key. Each call is atomic, so a reader never sees half a save. Writers guard against
 * each other with `revision` and hold no lock, so one that crashes blocks nobody.
 */
export interface SessionStore {
  load(key: string): Promise<StoredSession | undefined>;
  /** Resolves to the new revision. Rejects with a `conflict` if `options.revision` is stale. */
  save(key: string, data: Uint8Array, options?: SaveOptions): Promise<string>;
  delete(key: string): Promise<void>;
}

/** Why saved state could not be read or written. */
export class SessionError extends Error {
  override readonly name = 'SessionError';

  constructor(
    readonly kind: 'conflict' | 'quota' | 'denied' | 'unavailable' | 'corrupt' | 'newer',
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Throws unless the arguments of `save` make sense. */
export function checkSave(data: Uint8Array, { ttl }: SaveOptions): void {
  if (!(data instanceof Uint8Array)) throw new TypeError('A store saves a Uint8Array.');
  if (ttl === undefined || (Number.isSafeInteger(ttl) && ttl > 0)) return;
  throw new TypeError(`ttl must be a whole number of milliseconds above 0, not ${ttl}.`);
}

/** The error of a save whose `revision` is not the stored one. */
export function conflict(): SessionError {
  return new SessionError('conflict', 'Someone else has saved in the meantime.');
}

/** A store whose code is fetched on first use. */
export function lazyStore(open: () => Promise<SessionStore>): SessionStore {
  let opening: Promise<SessionStore> | undefined;
  const store = (): Promise<SessionStore> =>
    (opening ??= open().catch((error: unknown) => {
      opening = undefined;
      throw error;
    }));
  return {
    load: async (key) => (await store()).load(key),
    save: async (key, data, options) => (await store()).save(key, data, options),
    delete: async (key) => (await store()).delete(key),
  };
}
