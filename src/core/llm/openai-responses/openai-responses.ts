import type { ProviderOptions } from '../provider-options.js';
import type { LLMProvider } from '../provider.js';
import { httpProvider } from '../wire/http.js';
import { bearer } from '../wire/routes.js';
import { ResponsesReader } from './reply.js';
import { REPAIRS, responsesBody } from './request.js';

export function connect(options: ProviderOptions): LLMProvider {
  return httpProvider(
    {
      api: 'openai-responses',
      path: () => '/responses',
      headers: bearer,
      body: responsesBody,
      reader: () => new ResponsesReader(),
      repairs: async () => REPAIRS,
    },
    options,
  );
}
