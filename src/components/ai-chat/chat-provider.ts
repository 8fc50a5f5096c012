import type { DatabaseProvider } from '../../core/database/provider.js';
import { anthropic, gemini, openAIChat, openAIResponses } from '../../core/llm/index.js';
import { offlineProvider } from '../../core/llm/offline/index.js';
import type { LLMApi, ProviderOptions } from '../../core/llm/provider-options.js';
import type { LLMProvider } from '../../core/llm/provider.js';

const FACTORIES = {
  'openai-chat': openAIChat,
  'openai-responses': openAIResponses,
  anthropic,
  gemini,
};

export type ChatHeaders = ProviderOptions['headers'];

interface Settings {
  provider?: LLMProvider;
  endpoint?: string;
  api?: LLMApi;
  model?: string;
  headers?: ChatHeaders;
}

/** The page's provider, else one for its endpoint, else the offline one. */
export function chooseProvider(settings: Settings, database?: DatabaseProvider): LLMProvider {
  const { provider, endpoint, model, headers } = settings;
  if (provider) return provider;
  if (endpoint) {
    const api = settings.api || 'openai-chat';
    if (!Object.hasOwn(FACTORIES, api)) {
      throw new Error(`api="${api}" is unknown. Use one of: ${Object.keys(FACTORIES).join(', ')}.`);
    }
    return FACTORIES[api]({ baseUrl: endpoint, model: model || undefined, headers });
  }
  if (database) return offlineProvider({ database });
  throw new Error(
    'This chat has no model and no data. Set its endpoint or provider, or put it in an <ai-workspace>.',
  );
}
