import type { LLMApi, ProviderOptions } from '../../core/llm/provider-options.js';
import { joinUrl } from '../../core/llm/wire/join-url.js';
import { isRecord } from '../../core/llm/wire/json.js';
import { HttpError } from '../http/http-error.js';
import { DIALECTS, type Dialect, type Pins } from './dialects.js';
import { Redactor } from './redactor.js';

const LONGEST_ERROR = 64 * 1024;

/** The one model server that a proxy calls. */
export interface UpstreamOptions extends Pick<ProviderOptions, 'headers' | 'fetch'> {
  /** The API's address up to its version, such as `http://localhost:11434/v1`. */
  baseUrl: string;
  /** The wire format, which the page must use too. The default is `openai-chat`. */
  api?: LLMApi;
  /** Every call goes to this model, whatever the page asks for. */
  model: string;
  apiKey?: string;
  /** Fields to add to each request. They override the page's. */
  body?: Record<string, unknown>;
  /** The most tokens in one answer, reasoning included. The default is 8,192. */
  maxOutputTokens?: number;
}

export class Upstream {
  readonly dialect: Dialect;
  private readonly url: URL;
  private readonly pins: Pins;

  constructor(private readonly options: UpstreamOptions) {
    const { api = 'openai-chat', baseUrl, model, maxOutputTokens = 8192 } = options;
    if (!Object.hasOwn(DIALECTS, api)) {
      throw new TypeError(`"${api}" is no API. Choose ${Object.keys(DIALECTS).join(', ')}.`);
    }
    if (!model) throw new TypeError('The proxy needs a model, to which it pins every call.');
    this.dialect = DIALECTS[api];
    // The address is not quoted, since it can hold a secret.
    const url = joinUrl(String(baseUrl), this.dialect.path(model));
    if (!/^https?:\/\/[^/@]+\//i.test(url) || !URL.canParse(url)) {
      throw new TypeError("The model's URL must start with http:// or https:// and name no user.");
    }
    this.url = new URL(url);
    const isOpenAI = /(^|\.)openai\.(azure\.)?com$/.test(this.url.hostname);
    const chatLimit = isOpenAI ? 'max_completion_tokens' : 'max_tokens';
    this.pins = { model, maxOutputTokens, chatLimit };
    this.headers({});
  }

  /** Nothing of the page's request but its checked body goes on: no header, cookie or query. */
  async call(sent: Record<string, unknown>, signal: AbortSignal): Promise<Response> {
    const { headers: own, apiKey = '' } = this.options;
    const extra = typeof own === 'function' ? await own() : own;
    const headers = this.headers(extra);
    const secrets = [apiKey.trim(), ...this.otherSecrets(headers)];

    const { chatLimit } = this.pins;
    const response = await this.send(sent, headers, signal);
    const inErrors = new Redactor(secrets, 4);
    const init = { status: response.status, headers: relayedHeaders(response, inErrors) };
    if (response.ok) {
      return new Response(response.body && new Redactor(secrets, 8).stream(response.body), init);
    }

    const text = await readStart(response.body && inErrors.stream(response.body));
    if (response.status < 400) {
      // Following it would hand the key to wherever it points.
      throw new HttpError(502, 'upstream', "The model server redirects. Correct the proxy's URL.");
    }
    const wantsNewName = /max_tokens.*(not supported|unsupported).*max_completion_tokens/is;
    if (response.status === 400 && chatLimit === 'max_tokens' && wantsNewName.test(text)) {
      this.pins.chatLimit = 'max_completion_tokens';
      return this.call(sent, signal);
    }
    return new Response(text, init);
  }

  private async send(
    sent: Record<string, unknown>,
    headers: Headers,
    signal: AbortSignal,
  ): Promise<Response> {
    const body = this.dialect.body(sent, this.pins);
    for (const [name, value] of Object.entries(this.options.body ?? {})) {
      // Gemini keeps its limit inside an object, which the owner's settings must not wipe out.
      const isConfig = name === 'generationConfig' && isRecord(value);
      body[name] = isConfig ? { ...(body[name] as object), ...value } : value;
    }
    const init = { method: 'POST', headers, body: JSON.stringify(body), signal };
    try {
      return await (this.options.fetch ?? fetch)(this.url.href, { ...init, redirect: 'manual' });
    } catch (error) {
      const code = (error as { cause?: { code?: unknown } } | undefined)?.cause?.code;
      const why = typeof code === 'string' && /^[A-Z_]+$/.test(code) ? ` (${code})` : '';
      const message = `The proxy could not reach the model server${why}. Is it running?`;
      throw new HttpError(502, 'upstream', message);
    }
  }

  private headers(extra: HeadersInit | undefined): Headers {
    try {
      const headers = new Headers(this.dialect.headers(this.options.apiKey?.trim()));
      headers.set('content-type', 'application/json');
      new Headers(extra).forEach((value, name) => headers.set(name, value));
      return headers;
    } catch {
      // The platform's message would quote the key.
      throw new TypeError('The API key or a header holds a character that HTTP forbids.');
    }
  }

  private otherSecrets(headers: Headers): string[] {
    return [...headers, ...this.url.searchParams]
      .filter(([name]) => /auth|key|token|secret|sig|code/i.test(name))
      .map(([, value]) => value.replace(/^(Bearer|Basic) /i, ''));
  }
}

/** Other headers can name the account, set cookies, or open the response to other origins. */
function relayedHeaders({ headers }: Response, redactor: Redactor): Headers {
  const type = /^(text\/event-stream|application\/json)/i.exec(headers.get('content-type') ?? '');
  const relayed = new Headers({
    'content-type': `${type?.[0] ?? 'text/plain'}; charset=utf-8`,
    // Both keep compression middleware and reverse proxies from collecting the stream.
    'cache-control': 'no-store, no-transform',
    'x-accel-buffering': 'no',
  });
  for (const name of ['retry-after', 'retry-after-ms']) {
    const value = headers.get(name);
    if (value) relayed.set(name, redactor.text(value));
  }
  return relayed;
}

async function readStart(body: ReadableStream<Uint8Array> | null): Promise<string> {
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of body ?? []) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > LONGEST_ERROR) break;
    }
  } catch {
    // The status still tells the page what went wrong.
  }
  return bytes.toString();
}
