import { LLMError } from '../llm-error.js';
import type { LLMEvent, LLMProvider, LLMRequest } from '../provider.js';
import type { Conversation, Delta, Reply } from './format.js';
import { toConversation, type SignedEcho } from './history.js';
import { runnableCalls } from './tool-calls.js';

const PASSING = ['rate-limit', 'server', 'network', 'cut-off'];
const LONGEST_WAIT = 60_000;
const STALE_ECHO = /signature|encrypted.content|thinking.{0,30}block/i;

export interface Model<Echo> {
  origin: string;
  maxRetries?: number;
  attempt(
    conversation: Conversation<Echo>,
    signal?: AbortSignal,
  ): AsyncGenerator<Delta, Reply<Echo>>;
  /** Says whether the next request will differ, in answer to this refusal. */
  repair?(refusal: string): Promise<boolean>;
}

/** Adds what all formats share: retries, the echo's origin, and the closing events. */
export function providerFor<Echo>(model: Model<Echo>): LLMProvider {
  const { origin, maxRetries = 2 } = model;
  const stale = new WeakSet<SignedEcho>();

  async function* stream(request: LLMRequest): AsyncGenerator<LLMEvent> {
    const { signal } = request;
    for (let retries = 0; ;) {
      const echoed: SignedEcho[] = [];
      const conversation = toConversation<Echo>(request, (data) => {
        const isUsable = data.origin === origin && !stale.has(data);
        if (isUsable && data.echo) echoed.push(data);
        return isUsable;
      });
      const attempt: AsyncIterator<Delta, Reply<Echo>> = model.attempt(conversation, signal);
      let hasOutput = false;
      try {
        let step;
        while (!(step = await attempt.next()).done) {
          hasOutput = true;
          yield step.value;
          signal?.throwIfAborted();
        }
        return yield* closingEvents(step.value, origin);
      } catch (error) {
        signal?.throwIfAborted();
        if (hasOutput || !(error instanceof LLMError)) throw error;
        const refusal = error.kind === 'request' ? (error.serverMessage ?? '') : '';
        if (refusal && (await model.repair?.(refusal))) continue;
        // A signature goes stale when a proxy changes its model or the prompt before it changes.
        if (echoed.length && STALE_ECHO.test(refusal)) {
          echoed.forEach((data) => stale.add(data));
          continue;
        }
        const backoff = Math.min(500 * 2 ** retries, 8000) * (1 - Math.random() / 2);
        const delay = error.retryAfter ?? backoff;
        const mayRetry = retries++ < maxRetries && PASSING.includes(error.kind);
        if (!mayRetry || delay > LONGEST_WAIT) throw error;
        await pause(delay, signal);
      } finally {
        await attempt.return?.();
      }
    }
  }
  return { stream };
}

function* closingEvents(reply: Reply<unknown>, origin: string): Generator<LLMEvent> {
  const calls = runnableCalls(reply);
  for (const call of calls) yield { type: 'tool-call', call };
  const reason = reply.reason === 'stop' && calls.length ? 'tool-calls' : reply.reason;
  const providerData: SignedEcho = { origin, calls: reply.calls.length, echo: reply.echo };
  yield { type: 'finish', reason, ...(reply.usage && { usage: reply.usage }), providerData };
}

function pause(delay: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, delay);
    signal?.addEventListener('abort', end);
  });
}
