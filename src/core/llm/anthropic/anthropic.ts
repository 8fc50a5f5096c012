import type { ProviderOptions } from '../provider-options.js';
import type { LLMProvider } from '../provider.js';
import { httpProvider } from '../wire/http.js';
import { anthropicHeaders } from '../wire/routes.js';
import { MessagesReader } from './reply.js';
import { messagesBody, REPAIRS } from './request.js';

export function connect(options: ProviderOptions): LLMProvider {
  return httpProvider(
    {
      api: 'anthropic',
      path: () => '/messages',
      headers: (apiKey) => ({
        ...anthropicHeaders(apiKey),
        'anthropic-dangerous-direct-browser-access': 'true',
      }),
      body: messagesBody,
      reader: () => new MessagesReader(),
      repairs: async () => REPAIRS,
    },
    options,
  );
}
