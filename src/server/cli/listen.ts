import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { Handler } from '../access.js';
import { toNodeListener } from '../http/node-listener.js';
import { UsageError } from './usage-error.js';

export interface Place {
  host: string;
  /** Must be free, if given. */
  port?: number;
  /** Tried when no port is given. If it is taken, any free one will do. */
  usualPort: number;
}

/** Starts a server, and resolves once it is listening. */
export async function listen(handler: Handler, place: Place): Promise<Server> {
  const { host, port = place.usualPort } = place;
  const server = createServer(toNodeListener(handler));
  try {
    await once(server.listen(port, host), 'listening');
    return server;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE') {
      throw new UsageError(`Cannot listen on ${host}, port ${port} (${code}). Choose another.`);
    }
    if (place.port === undefined) return listen(handler, { ...place, port: 0 });
    throw new UsageError(`Port ${port} is in use. Choose another, or 0 for any free one.`);
  }
}
