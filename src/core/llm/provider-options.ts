/** The names that `<ai-chat api>` and the proxy use for the wire formats. */
export type LLMApi = 'openai-chat' | 'openai-responses' | 'anthropic' | 'gemini';

/** Where and how to call a model. */
export interface ProviderOptions {
  /** The API's address up to its version, such as `http://localhost:11434/v1` or `/api/llm`. */
  baseUrl: string;
  /** Leave it out when a proxy chooses the model. */
  model?: string;
  /** Anyone who can open the page can read this. In production, keep the key in a proxy. */
  apiKey?: string;
  /** Further headers. A function is called before each attempt, so a token can be renewed. */
  headers?: HeadersInit | (() => HeadersInit | undefined | Promise<HeadersInit | undefined>);
  /** Replaces the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** How often a passing failure is tried again, before any output. The default is 2. */
  maxRetries?: number;
  /** How many milliseconds the server may stay silent. The default is 120,000; 0 is no limit. */
  idleTimeout?: number;
  /** Top-level fields for each request. They replace the default ones; `undefined` removes one. */
  body?: Record<string, unknown>;
}
