import { createHash } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { WebSocket } from 'ws';
import { HEARTBEAT, PROTOCOL, type ServerMessage } from '../../core/sessions/room-protocol.js';
import { WINDOW } from '../../core/signals/shared/log.js';
import { admit, checkHost, checkOrigin, type User } from '../access.js';
import { HttpError } from '../http/http-error.js';
import type { RateLimit } from '../http/rate-limit.js';
import { refusalOf } from './judge.js';
import type { RoomAction, Settings } from './options.js';
import { parseHello, parseSubmission } from './parse-message.js';
import type { Guest, RoomHost } from './room-host.js';
import type { Rooms } from './rooms.js';

const MAX_NAME_LENGTH = 200;

/** What the connections of one server share. */
export interface Surroundings {
  settings: Settings;
  rate: RateLimit;
  rooms: Rooms;
}

/** One client's WebSocket. Its messages are dealt with one at a time, in order. */
export class Connection {
  readonly #room: string;
  readonly #heartbeat = setInterval(() => this.#beat(), HEARTBEAT).unref();
  #seat?: { guest: Guest; host: RoomHost; rateKey: string };
  #queue: Promise<void> = Promise.resolve();
  #backlog = { messages: 0, bytes: 0 };
  #hasAnswered = true;

  constructor(
    private readonly socket: WebSocket,
    private readonly request: Request,
    private readonly address: string,
    private readonly shared: Surroundings,
  ) {
    this.#room = new URL(request.url).searchParams.get('room') ?? '';
    socket.on('message', (data) => this.#enqueue(String(data)));
    socket.on('pong', () => (this.#hasAnswered = true));
    // `ws` closes the socket itself after a bad frame, such as one over the size limit.
    socket.on('error', () => {});
    socket.on('close', () => this.#leave());
  }

  get #isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  #enqueue(text: string): void {
    const backlog = this.#backlog;
    // Our own client never has more on its way than the window.
    if (++backlog.messages > WINDOW + 1)
      return this.#fail(new HttpError(429, 'rate', 'There are too many messages.'));
    const limit = 4 * this.shared.settings.maxMessageBytes;
    if ((backlog.bytes += text.length) > limit) this.socket.pause();
    this.#queue = this.#queue
      .then(() => (!this.#isOpen ? undefined : this.#seat ? this.#submit(text) : this.#greet(text)))
      .catch((error: unknown) => this.#fail(error))
      .finally(() => {
        backlog.messages--;
        if ((backlog.bytes -= text.length) <= limit) this.socket.resume();
      });
  }

  #admit(type: RoomAction['type']): Promise<User | undefined> {
    return admit(this.shared.settings, this.request, { type, room: this.#room });
  }

  async #greet(text: string): Promise<void> {
    const { settings } = this.shared;
    checkHost(this.request, settings);
    checkOrigin(this.request, settings);
    const hello = parseHello(text);
    if (hello?.protocol !== PROTOCOL) {
      throw new HttpError(
        400,
        'protocol',
        'The page and the server have different versions of askgrid.',
      );
    }
    if (!this.#room || this.#room.length > MAX_NAME_LENGTH) {
      throw new HttpError(
        400,
        'room',
        `A room’s name must have 1 to ${MAX_NAME_LENGTH} characters.`,
      );
    }
    const user = await this.#admit('read');
    const rateKey = user ? `user ${user.id}` : `address ${this.address}`;
    await this.#throttle(rateKey);
    if (!this.#isOpen) return;

    const identity = JSON.stringify([user?.id, hello.secret]);
    const client = createHash('sha256').update(identity).digest('hex').slice(0, 24);
    // Where some people sign in, the others must not be able to borrow their names.
    const author = user
      ? { id: user.id, name: String(user.name ?? user.id) }
      : { id: `guest-${client}`, name: settings.authorize ? undefined : hello.name };
    const guest = {
      client,
      author,
      send: (data: string) => this.#send(data),
      drop: () => this.socket.terminate(),
    };
    const host = this.shared.rooms.open(this.#room);
    this.#seat = { guest, host, rateKey };
    this.#send({ type: 'limits', maxMessageBytes: settings.maxMessageBytes });
    await host.join(guest);
  }

  async #submit(text: string): Promise<void> {
    const { guest, host, rateKey } = this.#seat!;
    const { settings } = this.shared;
    const message = parseSubmission(text);
    if (!message) throw new HttpError(400, 'malformed', 'The server got a malformed message.');
    await this.#throttle(rateKey);
    const { client, author } = guest;
    const mayWrite = (): Promise<boolean> =>
      this.#admit('write').then(
        () => true,
        (error: unknown) => (error instanceof HttpError ? false : Promise.reject(error)),
      );
    const sender = { room: this.#room, host, client, author, mayWrite };
    const refused = await refusalOf(message, sender, settings).catch((error: unknown) => {
      settings.onError(error);
      return 'The server had an internal error.';
    });
    if (!this.#isOpen) return;
    // A refusal goes through the log too, so that a copy sent again elsewhere cannot differ.
    const { seq, settled, commands } = message;
    await host.append({ client, seq, settled, ...(refused ? { refused } : { author, commands }) });
  }

  async #throttle(key: string): Promise<void> {
    for (let wait; this.#isOpen && (wait = this.shared.rate.take(key));) {
      await delay(wait, undefined, { ref: false });
    }
  }

  #send(message: ServerMessage | string): void {
    // A reader that falls this far behind is better served by a new snapshot.
    if (this.socket.bufferedAmount > 2 * this.shared.settings.maxRoomBytes + 1e6)
      this.socket.terminate();
    else if (this.#isOpen)
      this.socket.send(typeof message === 'string' ? message : JSON.stringify(message));
  }

  #beat(): void {
    if (!this.#hasAnswered && !this.socket.isPaused) return this.socket.terminate();
    this.#hasAnswered = false;
    // One that has not even said hello by the next beat goes too.
    if (!this.#seat) return;
    this.socket.ping();
    this.#send({ type: 'heartbeat' });
    this.#admit('read').catch((error: unknown) => this.#fail(error));
  }

  /** A refusal is final, and the client is told why. After anything else it tries again. */
  #fail(error: unknown): void {
    if (!this.#isOpen) return;
    if (error instanceof HttpError) this.#send({ type: 'closed', reason: error.message });
    else this.shared.settings.onError(error);
    this.socket.close(error instanceof HttpError ? 1008 : 1011);
  }

  #leave(): void {
    clearInterval(this.#heartbeat);
    const seat = this.#seat;
    // If this fails, the client's lease runs out.
    seat?.host
      .leave(seat.guest)
      .catch(() => {})
      .finally(() => this.shared.rooms.release(this.#room));
  }
}
