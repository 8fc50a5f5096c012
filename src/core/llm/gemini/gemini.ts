import type { ProviderOptions } from '../provider-options.js';
import type { LLMProvider } from '../provider.js';
import { httpProvider } from '../wire/http.js';
import { geminiHeaders, geminiPath } from '../wire/routes.js';
import { GeminiReader } from './reply.js';
import { geminiBody } from './request.js';

export function connect(options: ProviderOptions): LLMProvider {
  return httpProvider(
    {
      api: 'gemini',
      path: geminiPath,
      headers: geminiHeaders,
      body: geminiBody,
      reader: () => new GeminiReader(),
    },
    options,
  );
}
