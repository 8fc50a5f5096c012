import { HttpError } from './http/http-error.js';

/** A standard handler. Hono, Next.js, Bun and Deno mount it as it is; Node by `toNodeListener`. */
export type Handler = (request: Request) => Promise<Response>;

/** Who is calling. `authorize` may return any object that has an `id`. */
export interface User {
  id: string;
  name?: string;
}

/** A user or `true` lets a request in. Nothing else does. */
export type Verdict<Who extends User = User> = Who | boolean | null | undefined;

/** The host's decision on a request. `action` says what is being asked for. */
export type Authorize<Action = unknown, Who extends User = User> = (
  request: Request,
  action: Action,
) => Verdict<Who> | Promise<Verdict<Who>>;

/** Where a handler may be called from. */
export interface SiteOptions {
  /** The `Host` names to answer to, besides loopback. `*.example.com` and `*` are patterns. */
  hosts?: readonly string[];
  /** Other origins whose pages may call, such as `https://app.example.com`. They get CORS. */
  origins?: readonly string[];
  /** Is told of failures that callers see only as "internal error". The default logs them. */
  onError?: (error: unknown) => void;
}

/** Who may call a handler. It needs `authorize` or `anonymous: true`. */
export interface AccessOptions<Action = unknown, Who extends User = User> extends SiteOptions {
  authorize?: Authorize<Action, Who>;
  /** Lets in anyone who can reach the server. `authorize` still decides if both are given. */
  anonymous?: boolean;
}

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/;

/** Whether a URL's `hostname` can only be this machine. */
export function isLoopback(hostname: string): boolean {
  return LOOPBACK.test(hostname);
}

/** Fails at start-up, so that a handler is never left open by an oversight. */
export function requireAccessRule(
  name: string,
  options: { authorize?: unknown; anonymous?: boolean } | undefined,
): void {
  if (typeof options?.authorize === 'function' || options?.anonymous === true) return;
  throw new TypeError(`${name} needs an authorize function, or anonymous: true to let anyone in.`);
}

/** The caller, or `undefined` for one let in without a name. Throws a 403 for anyone else. */
export async function admit<Action, Who extends User>(
  options: AccessOptions<Action, Who>,
  request: Request,
  action: Action,
): Promise<Who | undefined> {
  const verdict: unknown = options.authorize
    ? await options.authorize(request, action)
    : options.anonymous;
  if (verdict === true) return undefined;
  if (!verdict) throw new HttpError(403, 'denied', 'Access is denied. Sign in and try again.');
  // A Response or an Error that was meant as a refusal must not pass for a user.
  const { id } = verdict as { id?: unknown };
  if (typeof id === 'string' && id) return verdict as Who;
  throw new TypeError('authorize must return true, false, or a user whose id is a string.');
}

/** Throws a 403 unless the name is ours. A page can point a name of its own at this address. */
export function checkHost(request: Request, { hosts = [] }: SiteOptions): void {
  const name = hostOf(request).replace(/:\d+$/, '');
  const matches = (pattern: string) =>
    pattern === '*' ||
    (pattern.startsWith('*.') ? name.endsWith(pattern.slice(1)) : pattern === name);
  const patterns = hosts.map((host) => host.toLowerCase().replace(/:\d+$/, ''));
  if (isLoopback(name) || patterns.some(matches)) return;
  const message = `This server does not answer to "${name}". Its "hosts" option can allow that.`;
  throw new HttpError(403, 'host', message);
}

/** Throws a 403 for a request that another site's page made, WebSocket upgrades included. */
export function checkOrigin(request: Request, options: SiteOptions): void {
  const origin = request.headers.get('origin');
  const site = request.headers.get('sec-fetch-site');
  // The browser's own word holds even behind a reverse proxy that rewrites `Host`.
  if (site === 'same-origin' || (origin && isListedOrigin(origin, options))) return;
  const isForeign = site === 'cross-site' || site === 'same-site';
  const isOwn = origin === null || origin.replace(/^https?:\/\//, '') === hostOf(request);
  if (isOwn && !isForeign) return;
  const message = 'Pages of another origin may not call this. The "origins" option can allow one.';
  throw new HttpError(403, 'origin', message);
}

export function isListedOrigin(origin: string, { origins = [] }: SiteOptions): boolean {
  return origins.some((listed) => listed.toLowerCase().replace(/\/$/, '') === origin);
}

function hostOf(request: Request): string {
  return (request.headers.get('host') ?? new URL(request.url).host).toLowerCase();
}
