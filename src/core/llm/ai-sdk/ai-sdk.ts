import type { AISDKModel } from '../factories.js';
import { LLMError } from '../llm-error.js';
import type { LLMProvider } from '../provider.js';
import { providerFor } from '../wire/attempts.js';
import { failure } from '../wire/failure.js';
import type { Conversation, Delta, Reply } from '../wire/format.js';
import { IdleWatch } from '../wire/idle-watch.js';
import { isRecord } from '../wire/json.js';
import { refusal, serverFailure } from '../wire/server-failure.js';
import { SdkReader, type EchoPart, type StreamPart } from './reply.js';
import { callOptions } from './request.js';

interface Options {
  model: AISDKModel;
  maxRetries?: number;
  idleTimeout?: number;
  settings?: Record<string, unknown>;
}

export function connect({ model, maxRetries, idleTimeout, settings }: Options): LLMProvider {
  const version = Number(model.specificationVersion?.slice(1));

  async function* attempt(
    conversation: Conversation<EchoPart[]>,
    signal?: AbortSignal,
  ): AsyncGenerator<Delta, Reply<EchoPart[]>> {
    if (!(version >= 2)) {
      const message = 'This model is from AI SDK 4 or older. Update its provider package.';
      throw new LLMError(message, { kind: 'request' });
    }
    const watch = new IdleWatch(signal, idleTimeout);
    let source: ReadableStreamDefaultReader<unknown> | undefined;
    try {
      const options = { ...settings, ...callOptions(conversation, version) };
      const call = model.doStream({ ...options, abortSignal: watch.signal } as never);
      source = (await watch.wait(call)).stream.getReader();
      const reader = new SdkReader();
      for (let step; !(step = await watch.wait(source.read())).done;) {
        yield* reader.read(step.value as StreamPart);
      }
      const reply = reader.end();
      if (!reply) throw failure({ kind: 'cut-off' });
      return reply;
    } catch (error) {
      throw error instanceof LLMError ? error : explain(error, !!source);
    } finally {
      watch.abort();
      source?.cancel().catch(() => {});
    }
  }

  return providerFor({ origin: `ai-sdk ${model.provider} ${model.modelId}`, maxRetries, attempt });
}

/** Reads the SDK's `APICallError` by shape. Anything else is the server's JSON or a plain error. */
function explain(cause: unknown, hasStarted: boolean): LLMError {
  const fields = isRecord(cause) ? cause : { message: String(cause) };
  const url = typeof fields.url === 'string' ? fields.url : undefined;
  const status = typeof fields.statusCode === 'number' ? fields.statusCode : undefined;
  const serverMessage = typeof fields.message === 'string' ? fields.message : undefined;

  if (status && status >= 300) {
    const headers = new Headers(fields.responseHeaders as HeadersInit | undefined);
    const text = String(fields.responseBody || JSON.stringify(fields.data ?? serverMessage ?? ''));
    return serverFailure(text, { url, status, headers, cause });
  }
  if (!(cause instanceof Error)) return serverFailure(JSON.stringify(cause ?? ''), { cause });
  if (/APIKey/.test(cause.name)) return refusal({ kind: 'auth', serverMessage, cause });
  if (hasStarted) return failure({ kind: 'cut-off', url, status, serverMessage, cause });
  if (url || /fetch|load failed/i.test(cause.message)) {
    return failure({ kind: 'network', url, cause });
  }
  return refusal({ kind: 'request', serverMessage, cause });
}
