import { connect } from 'node:net';
import type { PoolClient } from './driver.js';

const CANCEL_REQUEST = 80877102;

/**
 * Asks the server to stop what `client` is running. It has a socket of its own, since a full pool
 * would have no connection to spare. It resolves once the server has taken note, or cannot.
 */
export function requestCancel({ host, port, processID, secretKey }: PoolClient): Promise<void> {
  const message = Buffer.alloc(16);
  for (const [index, word] of [message.length, CANCEL_REQUEST, processID, secretKey].entries()) {
    message.writeInt32BE(word | 0, index * 4);
  }
  return new Promise((resolve) => {
    const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
    socket.setTimeout(2000, () => socket.destroy());
    // The statement timeout remains if this fails.
    socket.on('error', () => {});
    socket.on('close', () => resolve());
    socket.resume().write(message);
  });
}
