import type { IncomingMessage, ServerResponse } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import type { Handler } from '../access.js';

const addresses = new WeakMap<Request, string | undefined>();

/** Mounts a handler in `node:http`, Express, Connect or Vite. */
export function toNodeListener(
  handler: Handler,
): (request: IncomingMessage, response: ServerResponse) => void {
  const listener = getRequestListener(
    (request, { incoming }) => {
      addresses.set(request, incoming.socket.remoteAddress);
      return handler(request);
    },
    // The adapter would otherwise replace Request and Response for the host's whole process.
    { overrideGlobalObjects: false },
  );
  return (request, response) => {
    restoreBody(request);
    void listener(request, response);
  };
}

/** The peer's IP address, which only a request that came through `toNodeListener` has. */
export function addressOf(request: Request): string | undefined {
  return addresses.get(request);
}

/** A body parser such as `express.json()` may have drained the stream already. */
function restoreBody(request: IncomingMessage & { body?: unknown; rawBody?: unknown }): void {
  const { body } = request;
  if (!request.readableEnded || body === undefined || Buffer.isBuffer(request.rawBody)) return;
  const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
  request.rawBody = Buffer.from(isRaw ? body : JSON.stringify(body));
}
