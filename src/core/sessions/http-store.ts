import { serverUrl } from './server-url.js';
import { checkSave, conflict, SessionError } from './session-store.js';
import type { SaveOptions, SessionStore, StoredSession } from './session-store.js';

/** Options of `httpSessionStore`. */
export interface HttpStoreOptions {
  /** Headers for each request, or a function that gives them. Cookies are always sent. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  fetch?: typeof fetch;
}

const BYTES = 'application/octet-stream';
/** A save must end some time, or `whenIdle()` never would. */
const TIMEOUT = 120_000;
const KINDS: Record<number, SessionError['kind']> = {
  401: 'denied',
  403: 'denied',
  413: 'quota',
  428: 'denied',
  507: 'quota',
};

/** A compressing proxy may have made the tag weak. */
function revisionOf(response: Response): string {
  return (response.headers.get('etag') ?? '').replace(/^W\/|"/g, '');
}

/** The body of `httpSessionStore`: the client of a `sessionHandler`. */
export class HttpStore implements SessionStore {
  constructor(
    private readonly server: string | URL,
    private readonly options: HttpStoreOptions,
  ) {}

  async load(key: string): Promise<StoredSession | undefined> {
    const response = await this.#request({ key }, { method: 'GET' });
    if (response.status === 204) return undefined;
    return { data: new Uint8Array(await response.arrayBuffer()), revision: revisionOf(response) };
  }

  async save(key: string, data: Uint8Array, options: SaveOptions = {}): Promise<string> {
    checkSave(data, options);
    const { revision, ttl } = options;
    const headers: Record<string, string> = { 'content-type': BYTES };
    if (revision === null) headers['if-none-match'] = '*';
    else if (revision !== undefined) headers['if-match'] = `"${revision}"`;
    const query = { key, ...(ttl && { ttl: String(ttl) }) };
    return revisionOf(
      await this.#request(query, { method: 'PUT', headers, body: data as BodyInit }),
    );
  }

  async delete(key: string): Promise<void> {
    await this.#request({ key }, { method: 'DELETE' });
  }

  async #request(query: Record<string, string>, init: RequestInit): Promise<Response> {
    const url = serverUrl(this.server, 'sessions', query);
    const where = url.origin + url.pathname;
    const { headers: given, fetch: send = fetch } = this.options;
    const headers = new Headers(typeof given === 'function' ? await given() : given);
    new Headers(init.headers).forEach((value, name) => headers.set(name, value));
    const signal = AbortSignal.timeout(TIMEOUT);
    const attempt = (): Promise<Response> =>
      send(url, { ...init, headers, signal, credentials: 'include' }).catch((cause: unknown) => {
        throw new SessionError('unavailable', `${where} cannot be reached.`, { cause });
      });
    let response = await attempt();
    // A first save with no account is answered with the cookie that it needs.
    if (response.status === 428) response = await attempt();
    if (response.status === 412) throw conflict();
    const isData =
      response.ok && init.method === 'GET' && response.headers.get('content-type') === BYTES;
    if (response.status === 204 || isData) return response;
    const body = (await response.json().catch(() => null)) as {
      error?: { message?: string };
    } | null;
    const message =
      body?.error?.message ??
      `${where} answered ${response.status}, and not as a session handler does.`;
    throw new SessionError(KINDS[response.status] ?? 'unavailable', message);
  }
}
