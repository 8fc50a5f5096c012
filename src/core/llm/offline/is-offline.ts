import type { LLMProvider } from '../provider.js';

/** Registered, so that a second copy of the package recognises the provider too. */
export const OFFLINE = Symbol.for('askgrid.offline');

/** Whether a provider is the rule-based reader rather than a language model. */
export function isOffline(provider: LLMProvider | null | undefined): boolean {
  return provider != null && OFFLINE in provider;
}
