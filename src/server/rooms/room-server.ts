import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { requireAccessRule } from '../access.js';
import { checkLimits } from '../check-limits.js';
import { RateLimit } from '../http/rate-limit.js';
import { Connection, type Surroundings } from './connection.js';
import { DEFAULT_LIMITS, type RoomServerOptions, type Settings } from './options.js';
import { redisBackend } from './redis-backend.js';
import { Rooms } from './rooms.js';
import { memoryBackend } from './room-stream.js';

/** The WebSocket side of rooms. */
export interface RoomServer {
  /** Serves the upgrades at `path`, which is a page's `server` followed by `/rooms`. */
  attach(server: Server, path: string): void;
  /** Serves one upgrade, for a host that routes them itself. */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  /** Ends every connection. Clients reconnect to whichever process answers next. */
  close(): Promise<void>;
}

/** An upgrade in the form that `authorize` takes. */
function toRequest({ headers, url = '/', socket }: IncomingMessage): Request {
  const scheme = 'encrypted' in socket ? 'https' : 'http';
  const pairs = Object.entries(headers).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  return new Request(new URL(url, `${scheme}://${headers.host}`), { headers: pairs });
}

function withDefaults(options: RoomServerOptions): Settings {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof typeof limits)[])
    limits[name] = options[name] ?? limits[name];
  checkLimits(limits);
  return { ...options, ...limits, onError: options.onError ?? console.error };
}

/** Serves rooms to `openRoom` and `<ai-workspace room server>`. With Redis, processes share them. */
export function roomServer(options: RoomServerOptions): RoomServer {
  requireAccessRule('roomServer', options);
  const settings = withDefaults(options);
  const { redis = process.env.REDIS_URL, prefix = 'askgrid:' } = options;
  const backend = redis ? redisBackend(redis, { ...settings, prefix }) : memoryBackend;
  const rooms = new Rooms(backend, settings);
  const shared: Surroundings = { settings, rooms, rate: new RateLimit(settings.messagesPerMinute) };
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: Math.max(settings.maxMessageBytes, 1024),
  });

  const handleUpgrade: RoomServer['handleUpgrade'] = (incoming, socket, head) => {
    let request: Request;
    try {
      request = toRequest(incoming);
    } catch {
      return void socket.destroy();
    }
    // A browser hides the status of a failed upgrade, so refusals are sent over the open socket.
    sockets.handleUpgrade(incoming, socket, head, (webSocket) => {
      new Connection(webSocket, request, incoming.socket.remoteAddress ?? '', shared);
    });
  };

  return {
    handleUpgrade,
    attach(server, path) {
      if (typeof path !== 'string')
        throw new TypeError('attach needs a path, such as "/api/rooms".');
      server.on('upgrade', (request, socket, head) => {
        if (request.url?.split('?')[0] === path) handleUpgrade(request, socket, head);
        else if (server.listenerCount('upgrade') === 1) socket.destroy();
      });
    },
    async close() {
      const closed = new Promise((resolve) => sockets.close(resolve));
      for (const socket of sockets.clients) socket.terminate();
      await closed;
      rooms.close();
      await backend.close();
    },
  };
}
