import type { ProviderOptions } from '../llm/provider-options.js';

export interface ClientOptions extends Pick<ProviderOptions, 'headers' | 'fetch'> {
  /** Set to `include` to send cookies to another origin. */
  credentials?: RequestCredentials;
}

/** What `defineEndpoint` leaves in an endpoint's type for clients to read. It has no value. */
export interface HasCalls<Calls = unknown> {
  readonly '~calls'?: Calls;
}

/** An endpoint's methods as async functions of `(input, { signal }?)`. */
export type Client<Endpoint extends HasCalls> = NonNullable<Endpoint['~calls']>;

/** Names that `await`, `JSON.stringify` and frameworks probe objects for. No method may have one. */
export function isReservedName(name: string): boolean {
  return /^(then$|toJSON$|[_$])/.test(name) || name in Object.prototype;
}

/** A typed client for the endpoint at `url`: `createClient<typeof endpoint>('/api/people')`. */
export function createClient<Endpoint extends HasCalls>(
  url: string | URL,
  options: ClientOptions = {},
): Client<Endpoint> {
  if (!url) throw new TypeError('Give the URL of the endpoint, such as "/api/people".');
  const target = { ...options, url: String(url) };
  const methods: Record<string | symbol, unknown> = {};
  return new Proxy(methods, {
    get(_, name) {
      if (typeof name === 'symbol' || isReservedName(name)) return methods[name];
      return (methods[name] ??= async (input: unknown, call?: { signal?: AbortSignal }) => {
        const { callMethod } = await import('./call-method.js');
        return callMethod(target, name, input, call?.signal);
      });
    },
  }) as Client<Endpoint>;
}
