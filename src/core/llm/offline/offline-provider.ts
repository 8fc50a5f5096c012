import type { DatabaseProvider } from '../../database/provider.js';
import type { LLMEvent, LLMProvider, LLMRequest } from '../provider.js';
import { OFFLINE } from './is-offline.js';

export interface OfflineOptions {
  /** The database that the views read. Values are looked up in it, and never leave the page. */
  database: DatabaseProvider;
}

/**
 * Answers simple English requests by rules, with no key and no network. It is not a language
 * model: a request with a word that it cannot account for changes nothing.
 */
export function offlineProvider({ database }: OfflineOptions): LLMProvider {
  const provider = {
    [OFFLINE]: true,
    async *stream(request: LLMRequest): AsyncIterable<LLMEvent> {
      const { respond } = await import('./respond.js');
      yield* await respond(database, request);
    },
  };
  return provider;
}
