import { LLMError } from '../llm-error.js';
import type { ProviderOptions } from '../provider-options.js';
import type { LLMProvider } from '../provider.js';
import { providerFor } from './attempts.js';
import { advise, failure } from './failure.js';
import { ErrorInReply } from './format.js';
import type { Conversation, Delta, Repair, Reply, ReplyReader, WireFormat } from './format.js';
import { IdleWatch } from './idle-watch.js';
import { joinUrl } from './join-url.js';
import { DONE, PLAIN, readChunks, Unfinished } from './read-chunks.js';

const LONGEST_ERROR = 20_000;

/** A provider that speaks `format` to the server in `options`. */
export function httpProvider<Body extends object, Chunk, Echo>(
  format: WireFormat<Body, Chunk, Echo>,
  options: ProviderOptions,
): LLMProvider {
  const model = String(options.body?.model ?? options.model ?? '') || undefined;
  const apiKey = options.apiKey?.trim();
  const url = joinUrl(String(options.baseUrl), format.path(model));
  const repairs = new Set<Repair<Body>>();
  // A short key is a local server's placeholder, and may be an ordinary word.
  const redact = (text: string) =>
    apiKey && apiKey.length > 7 ? text.replaceAll(apiKey, '…') : text;

  async function headers(): Promise<Headers> {
    const own = typeof options.headers === 'function' ? await options.headers() : options.headers;
    try {
      const all = new Headers({ 'content-type': 'application/json', ...format.headers(apiKey) });
      new Headers(own).forEach((value, name) => all.set(name, value));
      return all;
    } catch {
      // The platform's message would quote the key.
      const message = 'The API key or a header holds a character that HTTP forbids. Copy it again.';
      throw new LLMError(message, { kind: 'auth', url });
    }
  }

  async function send(conversation: Conversation<Echo>, signal: AbortSignal): Promise<Response> {
    const body = format.body(conversation, model);
    for (const repair of repairs) repair.apply(body);
    const init = {
      method: 'POST',
      headers: await headers(),
      body: JSON.stringify({ ...body, ...options.body }),
      signal,
    };
    try {
      return await (options.fetch ?? fetch)(url, init);
    } catch (cause) {
      throw failure({ kind: 'network', url, cause });
    }
  }

  async function* attempt(
    conversation: Conversation<Echo>,
    signal?: AbortSignal,
  ): AsyncGenerator<Delta, Reply<Echo>> {
    const watch = new IdleWatch(signal, options.idleTimeout, url);
    let source: ReadableStreamDefaultReader<Uint8Array> | undefined;
    let reply: Reply<Echo> | undefined;
    const hangUp = () => {
      watch.abort();
      source?.cancel().catch(() => {});
    };
    try {
      const response = await watch.wait(send(conversation, watch.signal));
      const place = { url, status: response.status };
      source = response.body?.getReader();
      const texts = decode(source, watch);
      if (!response.ok) {
        throw await explain(redact(await readError(texts)), {
          ...place,
          headers: response.headers,
        });
      }
      try {
        reply = yield* readReply(texts, format.reader());
        return reply;
      } catch (cause) {
        watch.signal.throwIfAborted();
        if (cause instanceof ErrorInReply) {
          throw await explain(redact(JSON.stringify(cause.body)), place);
        }
        const kind = cause instanceof Unfinished ? 'cut-off' : 'response';
        throw failure({ ...place, kind, cause });
      }
    } finally {
      watch.release();
      // A whole reply gets a moment to close by itself, which keeps its connection reusable.
      if (reply && source) {
        const timer = setTimeout(hangUp, 1000);
        source.read().then(({ done }) => done && clearTimeout(timer), hangUp);
      } else hangUp();
    }
  }

  return providerFor({
    // This is stored with the history, so it leaves out a query, which can hold a token.
    origin: `${format.api} ${url.split('?')[0]} ${model ?? ''}`,
    maxRetries: options.maxRetries,
    attempt,
    async repair(refusal) {
      const known = await format.repairs?.().catch(() => []);
      const repair = known?.find((item) => !repairs.has(item) && item.when.test(refusal));
      if (repair) repairs.add(repair);
      return !!repair;
    },
  });
}

async function explain(
  text: string,
  { headers, ...place }: { url: string; status: number; headers?: Headers },
): Promise<LLMError> {
  const explainer = await import('./server-failure.js').catch(() => {});
  return (
    explainer?.serverFailure(text, { ...place, headers }) ??
    advise('The call failed.', { ...place, kind: 'server', serverMessage: text.slice(0, 1000) })
  );
}

async function* decode(
  source: ReadableStreamDefaultReader<Uint8Array> | undefined,
  watch: IdleWatch,
): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  while (source) {
    const { done, value } = await watch.wait(source.read()).catch((cause: unknown) => {
      throw new Unfinished('The connection broke.', { cause });
    });
    if (done) return;
    yield decoder.decode(value, { stream: true });
  }
}

async function readError(texts: AsyncIterable<string>): Promise<string> {
  let all = '';
  try {
    for await (const text of texts) if ((all += text).length > LONGEST_ERROR) break;
  } catch {
    // The status says more than the loss of the body would.
  }
  return all;
}

async function* readReply<Chunk, Echo>(
  texts: AsyncIterable<string>,
  reader: ReplyReader<Chunk, Echo>,
): AsyncGenerator<Delta, Reply<Echo>> {
  let last: unknown;
  for await (last of readChunks(texts)) {
    if (last === DONE || last === PLAIN) break;
    yield* reader.read(last as Chunk);
    if (reader.closed) break;
  }
  const reply = reader.end(last === DONE);
  if (reply) return reply;
  throw last === PLAIN ? new SyntaxError('The JSON is not in this format.') : new Unfinished();
}
