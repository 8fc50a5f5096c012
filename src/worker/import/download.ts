import { checkSize } from './limits.js';

function unreachable(url: URL, cause: unknown): Error {
  const advice =
    url.protocol === 'file:'
      ? 'A page that was opened from disk cannot fetch files. Serve it, or pick the file.'
      : "Check the address, the connection, the server's CORS headers and connect-src.";
  return new Error(`It could not be fetched. ${advice}`, { cause });
}

/** Fetches a file on the page's side, where its cookies and its relative addresses apply. */
export async function download(
  url: URL,
  signal: AbortSignal,
  onProgress: (fraction: number | null) => void,
): Promise<Blob> {
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    throw unreachable(url, cause);
  });
  if (!response.ok) {
    const status = `${response.status} ${response.statusText}`.trim();
    throw new Error(`The server answered ${status} for ${url.origin}${url.pathname}.`);
  }
  const stated = Number(response.headers.get('content-length'));
  checkSize(stated);
  let received = 0;
  let reportedAt = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      checkSize((received += chunk.length));
      controller.enqueue(chunk);
      if (performance.now() < reportedAt + 50) return;
      reportedAt = performance.now();
      // A compressed response states its packed size, which the count soon passes.
      onProgress(received <= stated ? received / stated : null);
    },
  });
  try {
    return await new Response(response.body?.pipeThrough(counter)).blob();
  } catch (cause) {
    checkSize(received);
    throw new Error('The download broke off, so the file is truncated. Try again.', { cause });
  }
}
