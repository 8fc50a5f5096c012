// Shared by the providers and the proxy, which must agree on where a format is called and how.

/** What stands in a Gemini path when the choice of model is left to a proxy. */
const ANY_MODEL = 'default';

/** What Gemini takes in place of a signature, on a call that it did not make. */
export const UNSIGNED = 'skip_thought_signature_validator';

export function geminiPath(model = ANY_MODEL): string {
  const name = encodeURIComponent(model.replace(/^models\//, ''));
  return `/models/${name}:streamGenerateContent?alt=sse`;
}

export function bearer(apiKey: string | undefined): Record<string, string> {
  return apiKey ? { authorization: `Bearer ${apiKey}` } : {};
}

export function anthropicHeaders(apiKey: string | undefined): Record<string, string> {
  return { 'anthropic-version': '2023-06-01', ...(apiKey && { 'x-api-key': apiKey }) };
}

/** Any further header would fail Gemini's CORS preflight. */
export function geminiHeaders(apiKey: string | undefined): Record<string, string> {
  return apiKey ? { 'x-goog-api-key': apiKey } : {};
}
