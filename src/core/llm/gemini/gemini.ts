import type { ProviderOptions } from '../provider-options.js';
import type { LLMProvider } from '../provider.js';
import { httpProvider } from '../wire/http.js';
import { geminiPath } from '../wire/routes.js';
import { GeminiReader } from './reply.js';
import { geminiBody } from './request.js';

export function connect(options: ProviderOptions): LLMProvider {
  return httpProvider(
    {
      api: 'gemini',
      path: geminiPath,
      // Any further header would fail Gemini's CORS preflight.
      headers: (apiKey) => ({ ...(apiKey && { 'x-goog-api-key': apiKey }) }),
      body: geminiBody,
      reader: () => new GeminiReader(),
    },
    options,
  );
}
