import { isRecord } from '../../core/llm/wire/json.js';
import { admit, requireAccessRule, type AccessOptions, type Handler } from '../access.js';
import { checkLimits } from '../check-limits.js';
import { guarded } from '../http/guarded.js';
import { HttpError } from '../http/http-error.js';
import { addressOf } from '../http/node-listener.js';
import { RateLimit } from '../http/rate-limit.js';
import { readJson } from '../http/read-body.js';
import { Upstream, type UpstreamOptions } from './upstream.js';

export interface LLMProxyOptions extends UpstreamOptions, AccessOptions<{ model: string }> {
  /** The path in front of the API's own, as the handler sees it. By default it may be any. */
  basePath?: string;
  /** The most bytes in a request. The default is 16 MiB. */
  maxBodySize?: number;
  /** For each user or, without one, each address. The default is 60. A question takes two or more. */
  requestsPerMinute?: number;
}

/** Streams a page's calls to one model, with a key that the page never sees. */
export function llmProxy(options: LLMProxyOptions): Handler {
  requireAccessRule('llmProxy', options);
  const { model, maxOutputTokens, maxBodySize = 16 * 2 ** 20, requestsPerMinute = 60 } = options;
  checkLimits({ maxOutputTokens, maxBodySize, requestsPerMinute });
  const basePath = options.basePath?.replace(/\/$/, '');
  const upstream = new Upstream(options);
  const rate = new RateLimit(requestsPerMinute);

  return guarded(options, async (request) => {
    const { pathname } = new URL(request.url);
    const start = pathname.search(upstream.dialect.route);
    if (start < 0 || (basePath !== undefined && pathname.slice(0, start) !== basePath)) {
      const api = options.api ?? 'openai-chat';
      throw new HttpError(404, 'not-found', `This proxy serves only calls of the ${api} API.`);
    }

    const user = await admit(options, request, { model });
    const wait = rate.take(user ? `user ${user.id}` : `address ${addressOf(request)}`);
    if (wait > 0) {
      const message = `The proxy's rate limit is ${requestsPerMinute} requests a minute.`;
      const headers = { 'retry-after': String(Math.ceil(wait / 1000)) };
      throw new HttpError(429, 'rate-limit', message, headers);
    }

    const body = await readJson(request, maxBodySize);
    if (!isRecord(body)) throw new HttpError(400, 'malformed', 'The body must be a JSON object.');
    return upstream.call(body, request.signal);
  });
}
