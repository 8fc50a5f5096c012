import ReconnectingSocket from 'partysocket/ws';
import type { SignalLog } from '../signals/shared/log.js';
import { HEARTBEAT, PROTOCOL } from './room-protocol.js';
import type { ClientMessage, Hello, ServerMessage } from './room-protocol.js';
import { serverUrl } from './server-url.js';

export interface SocketLogOptions {
  name?: string;
  /** The WebSocket class, where there is no global one. */
  WebSocket?: unknown;
}

/** The log of a room on a `roomServer`. It reconnects until it is closed or turned away. */
export function socketLog(
  server: string | URL,
  room: string,
  options: SocketLogOptions = {},
): SignalLog {
  const url = serverUrl(server, 'rooms', { room }).href.replace(/^http/, 'ws');
  return {
    connect(secret, receive) {
      const socket = new ReconnectingSocket(url, [], {
        WebSocket: options.WebSocket,
        // The tree offers its submissions again, once it knows which of them arrived.
        maxEnqueuedMessages: 0,
        minReconnectionDelay: 250 + Math.random() * 500,
        maxReconnectionDelay: 5000,
        connectionTimeout: 10_000,
      });
      let maxBytes = Infinity;
      let silence: ReturnType<typeof setTimeout> | undefined;
      const send = (message: Hello | ClientMessage): void =>
        void socket.send(JSON.stringify(message));
      // A network that drops everything, as after a laptop's sleep, closes nothing.
      const expectMore = (): void => {
        clearTimeout(silence);
        silence = setTimeout(() => socket.reconnect(), 3 * HEARTBEAT);
      };

      socket.addEventListener('open', () => {
        expectMore();
        send({ protocol: PROTOCOL, secret, name: options.name });
      });
      socket.addEventListener('close', () => {
        clearTimeout(silence);
        receive({ type: 'offline' });
      });
      socket.addEventListener('error', () => receive({ type: 'offline' }));
      socket.addEventListener('message', ({ data }) => {
        expectMore();
        const message = JSON.parse(String(data)) as ServerMessage;
        if (message.type === 'limits') maxBytes = message.maxMessageBytes;
        else if (message.type !== 'heartbeat') receive(message);
      });

      return {
        submit(submission) {
          const text = JSON.stringify(submission);
          const fits =
            text.length * 3 <= maxBytes || new TextEncoder().encode(text).length <= maxBytes;
          if (fits) socket.send(text);
          else send({ ...submission, commands: [], oversize: true });
        },
        close() {
          socket.close();
          clearTimeout(silence);
        },
      };
    },
  };
}
