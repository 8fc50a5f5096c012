import { MemoryLog, SignalTree } from '../index.js';

const overTheWire = (message) => JSON.parse(JSON.stringify(message));

/** A tree whose messages to and from a log wait until the test lets them through. */
export function slowTree(log: MemoryLog) {
  let up = [];
  let down = [];
  let connection, client, receive;
  const line = {
    connected: false,
    get busy() {
      return up.length + down.length > 0;
    },
    connect() {
      const queue = (down = []);
      connection = log.connect(client, (message) => queue.push(overTheWire(message)));
      line.connected = true;
    },
    /** Cuts the line. Returns what the old server may still do, at any later time. */
    cut() {
      const [old, stranded] = [connection, up];
      up = [];
      down = [];
      line.connected = false;
      receive({ type: 'offline' });
      return [...stranded.map((each) => () => old.submit(each)), () => old.close()];
    },
    sendOne(twice = false) {
      const submission = twice ? up[0] : up.shift();
      if (submission) connection.submit(submission);
    },
    receiveOne(twice = false) {
      const message = twice && down[0]?.type === 'entries' ? down[0] : down.shift();
      if (message) receive(message);
    },
    drain() {
      while (line.busy) {
        line.sendOne();
        line.receiveOne();
      }
    },
  };
  const tree = new SignalTree({
    connect(id, receiver) {
      [client, receive] = [id, receiver];
      line.connect();
      return { submit: (each) => up.push(overTheWire(each)), close: () => connection.close() };
    },
  });
  line.drain();
  return Object.assign(line, { tree });
}
