import { checkSize } from './limits.js';
import { nextTask } from '../next-task.js';

const REPORT_MS = 25;
const BYTES_PER_TASK = 2 ** 22;

function unreachable(url: URL, cause: unknown): Error {
  const advice =
    url.protocol === 'file:'
      ? 'A page that was opened from disk cannot fetch files. Serve it, or pick the file.'
      : "Check the address, the connection, the server's CORS headers and connect-src.";
  return new Error(`It could not be fetched. ${advice}`, { cause });
}

/** Not a Blob, whose bytes would travel to another process and back. */
async function join(chunks: Uint8Array[], size: number): Promise<Uint8Array<ArrayBuffer>> {
  const whole = new Uint8Array(size);
  let at = 0;
  let pausedAt = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
    if (at < pausedAt + BYTES_PER_TASK) continue;
    pausedAt = at;
    await nextTask();
  }
  chunks.length = 0;
  return whole;
}

/** Fetches a file on the page's side, where its cookies and its relative addresses apply. */
export async function download(
  url: URL,
  signal: AbortSignal,
  onProgress: (fraction: number | null) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    throw unreachable(url, cause);
  });
  if (!response.ok) {
    const status = `${response.status} ${response.statusText}`.trim();
    throw new Error(`The server answered ${status} for ${url.origin}${url.pathname}.`);
  }
  const stated = Number(response.headers.get('content-length'));
  checkSize(stated);
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let received = 0;
  let reportedAt = 0;
  for (;;) {
    const chunk = await reader?.read().catch((cause: unknown) => {
      throw new Error('The download broke off, so the file is truncated. Try again.', { cause });
    });
    if (!chunk?.value) return join(chunks, received);
    checkSize((received += chunk.value.length));
    chunks.push(chunk.value);
    if (performance.now() < reportedAt + REPORT_MS) continue;
    reportedAt = performance.now();
    // A compressed response states its packed size, which the count soon passes.
    onProgress(received <= stated ? received / stated : null);
    await nextTask();
  }
}
