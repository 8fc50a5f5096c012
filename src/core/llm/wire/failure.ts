import { LLMError, type LLMErrorDetails } from '../llm-error.js';

/** The failures that a server does not explain. These must be worded even when offline. */
const ADVICE = {
  network:
    'The model server could not be reached. Check the address and the connection. A server on ' +
    'another origin must allow this page by CORS (OLLAMA_ORIGINS for Ollama), or be proxied.',
  timeout: 'The model went silent. Try again, or raise idleTimeout for a slow model.',
  'cut-off': "The model's answer was cut off. Try again.",
  response: "The server's answer is not a model's. Check the endpoint and its API.",
};

export type SilentKind = keyof typeof ADVICE;

export function failure(details: LLMErrorDetails & { kind: SilentKind }): LLMError {
  return advise(ADVICE[details.kind], details);
}

/** An error that gives advice, then the server's words, then where they came from. */
export function advise(advice: string, details: LLMErrorDetails): LLMError {
  const { serverMessage, status = 0 } = details;
  // The message is saved and shared with its turn, and a query can hold a token.
  const url = details.url?.split('?')[0];
  const said = serverMessage ? ` The server said: ${serverMessage}` : '';
  const place = status >= 300 ? `HTTP ${status} from ${url ?? 'the server'}` : url;
  return new LLMError(`${advice}${said}${place ? ` (${place})` : ''}`, details);
}
