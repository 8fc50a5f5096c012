import { randomUUID } from 'node:crypto';
import { SessionError, type SessionStore } from '../../core/sessions/session-store.js';
import { memorySessionStore } from '../../core/sessions/stores.js';
import { admit, requireAccessRule, type AccessOptions, type Handler } from '../access.js';
import { checkLimits } from '../check-limits.js';
import { guarded } from '../http/guarded.js';
import { HttpError } from '../http/http-error.js';
import { addressOf } from '../http/node-listener.js';
import { RateLimit } from '../http/rate-limit.js';
import { readBody } from '../http/read-body.js';
import { redisSessionStore } from './redis-store.js';

/** What `authorize` is asked about. */
export interface SessionAction {
  type: 'load' | 'save' | 'delete';
  key: string;
}

/** Options of `sessionHandler`. */
export interface SessionHandlerOptions extends AccessOptions<SessionAction> {
  /** By default Redis if `REDIS_URL` is set, and otherwise this process's memory. */
  store?: SessionStore;
  /** The most that one key may hold. 32 MB by default. */
  maxBytes?: number;
  /** For each user or, without one, each address. 600 by default. */
  requestsPerMinute?: number;
}

const TYPES: Record<string, SessionAction['type']> = { GET: 'load', PUT: 'save', DELETE: 'delete' };
const MAX_KEY_LENGTH = 512;
const VISITOR = /(?:^|;\s*)askgrid-visitor=([\da-f-]{36})(?:;|$)/;

function actionOf(request: Request): SessionAction {
  const type = Object.hasOwn(TYPES, request.method) && TYPES[request.method];
  if (!type)
    throw new HttpError(405, 'method', 'Use GET, PUT or DELETE.', { allow: 'GET, PUT, DELETE' });
  const key = new URL(request.url).searchParams.get('key');
  if (key && key.length <= MAX_KEY_LENGTH) return { type, key };
  throw new HttpError(400, 'key', `A key must have 1 to ${MAX_KEY_LENGTH} characters.`);
}

function ttlOf(request: Request): number | undefined {
  const ttl = new URL(request.url).searchParams.get('ttl');
  if (ttl === null) return undefined;
  if (/^[1-9]\d{0,14}$/.test(ttl)) return Number(ttl);
  throw new HttpError(400, 'ttl', 'ttl must be a whole number of milliseconds above 0.');
}

function expectedRevision({ headers }: Request): string | null | undefined {
  return headers.get('if-none-match') === '*'
    ? null
    : headers.get('if-match')?.replace(/^W\/|"/g, '');
}

/** Someone with no account is told apart by a cookie, so that their keys are their own too. */
function visitorOf(request: Request, { type }: SessionAction, reply: Headers): string {
  const known = VISITOR.exec(request.headers.get('cookie') ?? '')?.[1];
  const id = known ?? randomUUID();
  const secure = request.url.startsWith('https:') ? '; Secure' : '';
  const cookie = `askgrid-visitor=${id}; Path=/; Max-Age=31536000; HttpOnly; SameSite=Lax${secure}`;
  // A browser that drops the cookie would save under a name that it can never give again.
  if (!known && type === 'save') {
    const message = 'The server needs a cookie to know you by, and did not get it.';
    throw new HttpError(428, 'cookie', message, { 'set-cookie': cookie });
  }
  reply.set('set-cookie', cookie);
  return id;
}

function asHttpError(error: unknown): unknown {
  if (!(error instanceof SessionError)) return error;
  if (error.kind === 'conflict') return new HttpError(412, 'conflict', error.message);
  return error.kind === 'quota'
    ? new HttpError(507, 'quota', 'The server’s store is full.')
    : error;
}

/** Serves a store to `httpSessionStore` and `<ai-workspace server>`. A user reaches only their own keys. */
export function sessionHandler(options: SessionHandlerOptions): Handler {
  requireAccessRule('sessionHandler', options);
  const { maxBytes = 32e6, requestsPerMinute = 600 } = options;
  checkLimits({ maxBytes, requestsPerMinute });
  const { REDIS_URL } = process.env;
  const store = options.store ?? (REDIS_URL ? redisSessionStore(REDIS_URL) : memorySessionStore());
  const rate = new RateLimit(requestsPerMinute);

  async function handle(request: Request): Promise<Response> {
    const action = actionOf(request);
    const user = await admit(options, request, action);
    // Not by the cookie, since a caller can make up any number of those.
    const caller = user ? `user ${user.id}` : `address ${addressOf(request)}`;
    const wait = Math.ceil(rate.take(caller) / 1000);
    if (wait)
      throw new HttpError(429, 'rate', 'There are too many requests.', {
        'retry-after': String(wait),
      });

    const headers = new Headers();
    const owner = user ? caller : `visitor ${visitorOf(request, action, headers)}`;
    const key = JSON.stringify([owner, action.key]);
    if (action.type === 'delete') await store.delete(key);
    if (action.type === 'save') {
      const conditions = { ttl: ttlOf(request), revision: expectedRevision(request) };
      const revision = await store.save(key, await readBody(request, maxBytes), conditions);
      headers.set('etag', `"${revision}"`);
    }
    const stored = action.type === 'load' && (await store.load(key));
    if (!stored) return new Response(null, { status: 204, headers });
    headers.set('etag', `"${stored.revision}"`);
    headers.set('content-type', 'application/octet-stream');
    return new Response(stored.data as BodyInit, { headers });
  }

  return guarded(options, (request) =>
    handle(request).catch((error: unknown) => Promise.reject(asHttpError(error))),
  );
}
