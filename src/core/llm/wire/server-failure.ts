// Explains what a server refused. It is downloaded only when that happens.
import type { LLMError, LLMErrorDetails, LLMErrorKind } from '../llm-error.js';
import { advise, type SilentKind } from './failure.js';
import { isRecord, parseJson } from './json.js';

type Kind = Exclude<LLMErrorKind, SilentKind>;

const ADVICE: Record<Kind, string> = {
  auth: 'The model server refused access. Check the API key, or sign in again.',
  quota: "The model's quota or credit is used up. Check the plan and billing of its account.",
  'rate-limit': 'The model is getting too many requests. Wait a little, then try again.',
  model: 'The model is unknown to the server, or cannot use tools. Check the model name.',
  context:
    'The conversation is too long for the model. Clear the chat, attach less, or use a model ' +
    'with a larger context.',
  request: 'The model server refused the request. Check the endpoint, its API and the options.',
  server: 'The model server failed. Try again in a moment.',
};

/** The first match decides. Statuses come second, since servers disagree on them. */
const SIGNS: [Kind, RegExp][] = [
  ['quota', /insufficient.(quota|credit|balance)|credit balance|hard.limit/i],
  ['auth', /(invalid|incorrect|missing).{0,4}api.?key|api.?key.(not.valid|invalid|expired)/i],
  ['rate-limit', /rate.?limit|resource.exhausted/i],
  ['context', /context.(length|size|window)|(prompt|input) is too long|token count.*exceeds/i],
  ['model', /(invalid|unknown|no such).model|model.{0,99}not.(found|exist|support tools)/i],
  ['model', /"model: /],
];

const BY_STATUS: Record<number, Kind> = {
  401: 'auth',
  402: 'quota',
  403: 'auth',
  408: 'server',
  413: 'context',
  429: 'rate-limit',
};

export function refusal(details: LLMErrorDetails & { kind: Kind }): LLMError {
  return advise(ADVICE[details.kind], details);
}

/** Explains the body of a failed response, or an error inside a stream. */
export function serverFailure(
  text: string,
  {
    headers,
    ...details
  }: Pick<LLMErrorDetails, 'status' | 'url' | 'cause'> & { headers?: Headers },
): LLMError {
  const body = parseJson(text);
  const isPage = text.trimStart().startsWith('<');
  const words = isPage ? /<title>([^<]*)/i.exec(text)?.[1] : (wordsOf(body) ?? text);
  const { status = 200 } = details;
  const code = status >= 300 ? status : Number(/"(?:status_)?code":"?([45]\d\d)\b/.exec(text)?.[1]);
  return refusal({
    ...details,
    kind: kindOf(isPage ? '' : text, code),
    serverMessage: words?.trim().slice(0, 1000) || undefined,
    retryAfter: retryDelay(text, headers),
  });
}

function kindOf(text: string, code: number): Kind {
  if (code === 401) return 'auth';
  const kind = SIGNS.find(([, sign]) => sign.test(text))?.[0] ?? BY_STATUS[code];
  if (kind === 'rate-limit' && /per.?day|daily/i.test(text)) return 'quota';
  return kind ?? (code < 500 || /invalid_request/.test(text) ? 'request' : 'server');
}

function wordsOf(body: unknown): string | undefined {
  if (typeof body === 'string') return body;
  if (Array.isArray(body)) return wordsOf(body[0]);
  if (!isRecord(body)) return undefined;
  const { error, message, detail, metadata } = body;
  const words = wordsOf(isRecord(error) ? error : (message ?? error ?? detail));
  // OpenRouter's own message is vague; it keeps that of the model's host here.
  const raw = isRecord(metadata) && wordsOf(metadata.raw);
  return words && raw ? `${words}: ${raw}` : words;
}

/** Browsers often hide these headers from another origin, so the body is searched too. */
function retryDelay(text: string, headers?: Headers): number | undefined {
  const after = headers?.get('retry-after') ?? '';
  const hint = /(?:"retryDelay":\s*"|(?:try again|retry) in )([\d.]+) ?(ms|s)/i.exec(text);
  return [
    parseFloat(headers?.get('retry-after-ms') ?? ''),
    /^[\d.]+$/.test(after) ? Number(after) * 1000 : Math.max(0, Date.parse(after) - Date.now()),
    Number(hint?.[1]) * (hint?.[2] === 'ms' ? 1 : 1000),
  ].find((delay) => delay >= 0);
}
