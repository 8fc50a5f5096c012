import { LLMError } from './llm-error.js';
import type { ProviderOptions } from './provider-options.js';
import type { LLMProvider } from './provider.js';

/** A language model of the AI SDK, version 2, 3 or 4 of its specification. */
export interface AISDKModel {
  readonly specificationVersion: string;
  readonly provider: string;
  readonly modelId: string;
  doStream(options: never): PromiseLike<{ stream: ReadableStream<unknown> }>;
}

/** Calls Chat Completions, which most hosted and local servers speak. */
export function openAIChat(options: ProviderOptions): LLMProvider {
  return overHttp(options, () => import('./openai-chat/openai-chat.js'));
}

/** Calls the Responses API, which OpenAI's reasoning models need in order to use tools well. */
export function openAIResponses(options: ProviderOptions): LLMProvider {
  return overHttp(options, () => import('./openai-responses/openai-responses.js'));
}

/** Calls Anthropic's Messages API. */
export function anthropic(options: ProviderOptions): LLMProvider {
  return overHttp(options, () => import('./anthropic/anthropic.js'));
}

/** Calls Gemini's `streamGenerateContent`. */
export function gemini(options: ProviderOptions): LLMProvider {
  return overHttp(options, () => import('./gemini/gemini.js'));
}

/** Calls a model of the AI SDK. `settings` are passed to its `doStream`, as call options. */
export function fromAISDK(
  model: AISDKModel,
  options: Pick<ProviderOptions, 'maxRetries' | 'idleTimeout'> & {
    settings?: Record<string, unknown>;
  } = {},
): LLMProvider {
  if (typeof model?.doStream !== 'function') {
    throw new TypeError('fromAISDK needs a model object, such as openai("…"), not a name.');
  }
  return onFirstUse({ ...options, model }, () => import('./ai-sdk/ai-sdk.js'));
}

type Load<Options> = () => Promise<{ connect(options: Options): LLMProvider }>;

function overHttp(options: ProviderOptions, load: Load<ProviderOptions>): LLMProvider {
  if (!options?.baseUrl) throw new TypeError('A provider needs a baseUrl, such as "/api/llm".');
  return onFirstUse(options, load);
}

/** A page downloads only the format that it uses, and only once someone asks a question. */
function onFirstUse<Options>(options: Options, load: Load<Options>): LLMProvider {
  let provider: LLMProvider | undefined;
  return {
    async *stream(request) {
      const { connect } = await load().catch((cause: unknown) => {
        const message = 'Part of the page could not be loaded. Check the connection and reload.';
        throw new LLMError(message, { kind: 'network', cause });
      });
      provider ??= connect(options);
      yield* provider.stream(request);
    },
  };
}
