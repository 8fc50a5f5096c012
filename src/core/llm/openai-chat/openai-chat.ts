import type { ProviderOptions } from '../provider-options.js';
import type { LLMProvider } from '../provider.js';
import { httpProvider } from '../wire/http.js';
import { bearer } from '../wire/routes.js';
import { ChatReader } from './reply.js';
import { chatBody } from './request.js';

export function connect(options: ProviderOptions): LLMProvider {
  // Servers refuse stream options on a request that is not streamed.
  const unstreamed = options.body?.stream === false && { stream_options: undefined };
  return httpProvider(
    {
      api: 'openai-chat',
      path: () => '/chat/completions',
      headers: bearer,
      body: chatBody,
      reader: () => new ChatReader(),
      repairs: async () => (await import('./repairs.js')).REPAIRS,
    },
    { ...options, body: { ...unstreamed, ...options.body } },
  );
}
