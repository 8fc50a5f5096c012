import { WebSocket } from 'ws';
import { PRESENCE } from '../../core/sessions/room-protocol.js';
import { socketLog } from '../../core/sessions/socket-log.js';
import { effect, SignalTree } from '../../core/signals/index.js';

/** A client of a room, until the test ends. Like a page, it says that it is present. */
export function join(test, server, { room = 'room', name } = {}) {
  const tree = new SignalTree(socketLog(server, room, { name, WebSocket }));
  test.after(() => tree.close());
  const present = () => tree.map(PRESENCE).put(tree.replica.client, undefined, { owned: true });
  void when(() => tree.status.get() === 'online').then(present);
  return tree;
}

/** Resolves once `condition`, which reads signals, holds. */
export function when(condition) {
  let dispose;
  const holding = new Promise((resolve) => (dispose = effect(() => condition() && resolve())));
  return holding.then(() => dispose());
}

export const valuesOf = (list) => list.get().map((entry) => entry.get());

export const headCount = (tree) => tree.map(PRESENCE).get().size;
