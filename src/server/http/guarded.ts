import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { checkHost, checkOrigin, isListedOrigin } from '../access.js';
import type { Handler, SiteOptions } from '../access.js';
import { HttpError } from './http-error.js';

interface GuardOptions extends SiteOptions {
  /** Names the paths that a link on any site may lead to. That site cannot read what they show. */
  isPage?(path: string): boolean;
}

/**
 * Wraps a handler in what all of ours need: the `Host` and origin checks, CORS for listed origins,
 * and an answer to every failure. Only an `HttpError`'s words reach the caller.
 */
export function guarded(options: GuardOptions, handle: Handler): Handler {
  const app = new Hono();
  if (options.origins?.length) {
    const origin = (name: string) => (isListedOrigin(name, options) ? name : null);
    app.use(
      cors({ origin, credentials: true, exposeHeaders: ['retry-after', 'etag'], maxAge: 600 }),
    );
  }
  app.use(async (context, next) => {
    await next();
    if (!context.res.headers.has('cache-control')) context.header('cache-control', 'no-store');
    context.header('x-content-type-options', 'nosniff');
  });
  app.all('*', async ({ req: { raw: request } }) => {
    try {
      checkHost(request, options);
      const isLink = request.method === 'GET' && !request.headers.has('origin');
      if (!isLink || !options.isPage?.(new URL(request.url).pathname))
        checkOrigin(request, options);
      return await handle(request);
    } catch (error) {
      if (error instanceof HttpError) return error.toResponse();
      if (!request.signal.aborted) (options.onError ?? console.error)(error);
      return new HttpError(500, 'internal', 'The server had an internal error.').toResponse();
    }
  });
  return async (request) => app.fetch(request);
}
