export { anthropic, fromAISDK, gemini, openAIChat, openAIResponses } from './factories.js';
export type { AISDKModel } from './factories.js';
export { LLMError, type LLMErrorKind } from './llm-error.js';
export type { LLMApi, ProviderOptions } from './provider-options.js';
export type * from './provider.js';
