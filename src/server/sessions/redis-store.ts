import { randomUUID } from 'node:crypto';
import { checkSave, conflict, SessionError } from '../../core/sessions/session-store.js';
import type { SessionStore } from '../../core/sessions/session-store.js';
import { AS_BYTES, RedisConnection } from './redis-connection.js';

const LOAD = `return redis.call('HMGET', KEYS[1], 'revision', 'data')`;
const DELETE = `return redis.call('DEL', KEYS[1])`;
const SAVE = `
  local guarded, expected, revision, data, ttl = unpack(ARGV)
  if guarded == 'true' and (redis.call('HGET', KEYS[1], 'revision') or '') ~= expected then
    return 0
  end
  redis.call('HSET', KEYS[1], 'revision', revision, 'data', data)
  if ttl == '' then redis.call('PERSIST', KEYS[1]) else redis.call('PEXPIRE', KEYS[1], ttl) end
  return 1`;

/** A store in Redis. It needs the `redis` package, and connects on first use. */
export function redisSessionStore(
  url: string,
  { prefix = 'askgrid:' }: { prefix?: string } = {},
): SessionStore & { close(): Promise<void> } {
  const redis = new RedisConnection(url);
  const run = <T>(script: string, key: string, values: (string | Buffer)[] = []): Promise<T> =>
    redis.run<T>(script, [`${prefix}session:${key}`], values, AS_BYTES).catch((cause: Error) => {
      if (/\bOOM\b/.test(cause.message))
        throw new SessionError('quota', 'The store is full.', { cause });
      throw new SessionError('unavailable', `Redis failed: ${cause.message}`, { cause });
    });

  return {
    async load(key) {
      const [revision, data] = await run<(Buffer | null)[]>(LOAD, key);
      return revision && data
        ? { revision: String(revision), data: new Uint8Array(data) }
        : undefined;
    },
    async save(key, data, options = {}) {
      checkSave(data, options);
      const revision = randomUUID();
      const guard = [String(options.revision !== undefined), options.revision ?? ''];
      const values = [...guard, revision, Buffer.from(data), String(options.ttl ?? '')];
      if (!(await run<number>(SAVE, key, values))) throw conflict();
      return revision;
    },
    async delete(key) {
      await run(DELETE, key);
    },
    close: () => redis.close(),
  };
}
