import type { ProviderOptions } from '../provider-options.js';
import type { LLMProvider } from '../provider.js';
import { httpProvider } from '../wire/http.js';
import { MessagesReader } from './reply.js';
import { messagesBody, REPAIRS } from './request.js';

export function connect(options: ProviderOptions): LLMProvider {
  return httpProvider(
    {
      api: 'anthropic',
      path: () => '/messages',
      headers: (apiKey) => ({
        'anthropic-version': '2023-06-01',
        'anthropic-dangerous-direct-browser-access': 'true',
        ...(apiKey && { 'x-api-key': apiKey }),
      }),
      body: messagesBody,
      reader: () => new MessagesReader(),
      repairs: REPAIRS,
    },
    options,
  );
}
