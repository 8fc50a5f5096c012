import { open } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { HttpError } from '../http/http-error.js';

const TYPES = new Map([
  ['.css', 'text/css; charset=utf-8'],
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.json', 'application/json'],
  ['.png', 'image/png'],
  ['.svg', 'image/svg+xml'],
]);

/** With no charset, which the importer finds out for itself, and never to be run as a page. */
export const DATA_TYPE = 'application/octet-stream';

export function notFound(): HttpError {
  return new HttpError(404, 'not-found', 'There is nothing at this address.');
}

/** The decoded path of a request that reads. */
export function pathToRead(request: Request): string {
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    throw new HttpError(405, 'method', 'Only GET is served here.', { allow: 'GET, HEAD' });
  }
  try {
    return decodeURIComponent(new URL(request.url).pathname);
  } catch {
    throw notFound();
  }
}

/** Streams a file as it is now, so that a reload shows what was last saved. */
export async function sendFile(
  request: Request,
  path: string,
  type = TYPES.get(extname(path)) ?? DATA_TYPE,
): Promise<Response> {
  const file = await open(path).catch(() => Promise.reject(notFound()));
  const stats = await file.stat();
  const headers = { 'content-type': type, 'content-length': String(stats.size) };
  if (stats.isFile() && stats.size > 0 && request.method === 'GET') {
    const stream = file.createReadStream({ highWaterMark: 2 ** 20, end: stats.size - 1 });
    return new Response(webStream(stream), { headers });
  }
  await file.close();
  if (!stats.isFile()) throw notFound();
  return new Response(null, { headers });
}

/** Serves `path` from inside `folder`, and nothing above it or hidden. */
export function sendFromFolder(request: Request, folder: string, path: string): Promise<Response> {
  if (/(^|\/)\.|[\\:\0]/.test(path)) throw notFound();
  return sendFile(request, join(folder, path));
}

/** In Node 20, `Readable.toWeb` can throw outside any handler when its reader cancels. */
function webStream(source: Readable): ReadableStream<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(output) {
      const { done, value } = await chunks.next();
      if (done) output.close();
      else output.enqueue(value);
    },
    cancel: () => void source.destroy(),
  });
}
