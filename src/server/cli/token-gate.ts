import { createHash, timingSafeEqual } from 'node:crypto';
import { generateCookie } from 'hono/cookie';
import { parse } from 'hono/utils/cookie';
import type { Handler } from '../access.js';

const REFUSAL = 'Open the full link that askgrid printed, with its token.';

const digest = (text: string) => createHash('sha256').update(text).digest();

/** Lets in only those who have the token. The printed link trades it for a cookie. */
export function tokenGate(token: string, handle: Handler): Handler {
  const isRight = (given?: string | null) =>
    !!given && timingSafeEqual(digest(given), digest(token));
  // Cookies ignore ports, so two commands on one machine need two names.
  const name = `askgrid-${digest(token).toString('hex', 0, 4)}`;

  return async (request) => {
    const inLink = isRight(new URL(request.url).searchParams.get('token'));
    const cookie = parse(request.headers.get('cookie') ?? '', name)[name];
    const bearer = request.headers.get('authorization')?.replace(/^Bearer /i, '');
    if (!inLink && !isRight(cookie) && !isRight(bearer)) {
      return new Response(REFUSAL, { status: 403 });
    }
    const response = await handle(request);
    if (inLink) {
      const options = { httpOnly: true, sameSite: 'Lax', path: '/' } as const;
      response.headers.append('set-cookie', generateCookie(name, token, options));
    }
    return response;
  };
}
