import { HttpError } from './http-error.js';

/** The request's bytes. It stops reading as soon as they pass `limit`. */
export async function readBody(request: Request, limit: number): Promise<Buffer> {
  const tooLarge = () =>
    new HttpError(413, 'too-large', `The request is over the limit of ${limit} bytes.`);
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge();

  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader;) {
    const { done, value } = await reader.read();
    if (done) break;
    // Cancelling here would drop the connection before the caller could read why.
    if ((size += value.length) > limit) throw tooLarge();
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}

/** The JSON of a POST. Demanding its media type keeps out forms, which need no preflight. */
export async function readJson(request: Request, limit: number): Promise<unknown> {
  if (request.method !== 'POST') {
    throw new HttpError(405, 'method', 'Only POST is served here.', { allow: 'POST' });
  }
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get('content-type') ?? '')) {
    throw new HttpError(415, 'media-type', 'Send the body as application/json.');
  }
  const body = await readBody(request, limit);
  try {
    return JSON.parse(body.toString());
  } catch {
    throw new HttpError(400, 'malformed', 'The body is not valid JSON.');
  }
}
