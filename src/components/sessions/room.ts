import { PRESENCE } from '../../core/sessions/room-protocol.js';
import { computed, effect, SignalTree, untracked } from '../../core/signals/index.js';
import type { Author, LogConnection, ReadonlySignal, SignalLog } from '../../core/signals/index.js';

/** Options of `openRoom`. */
export interface RoomOptions {
  /** The URL below which a `roomServer` serves `/rooms`. Without it, the room spans tabs. */
  server?: string | URL;
  /** This person's name. A server that has `authorize` ignores it. */
  userName?: string;
}

/** A log whose transport is fetched first. A tree submits nothing before its first snapshot. */
function lazyLog(room: string, { server, userName }: RoomOptions): SignalLog {
  const open = async (): Promise<SignalLog> =>
    server
      ? (await import('../../core/sessions/socket-log.js')).socketLog(server, room, {
          name: userName,
        })
      : (await import('./tab-log.js')).tabLog(room, userName);
  return {
    connect(client, receive) {
      const connecting: Promise<LogConnection | void> = open()
        .then((log) => (connection = log.connect(client, receive)))
        .catch((error: Error) => receive({ type: 'closed', reason: error.message }));
      let connection: LogConnection | undefined;
      return {
        submit: (submission) => connection?.submit(submission),
        close: () => void connecting.then(() => connection?.close()),
      };
    },
  };
}

/** The shared signals of everyone who opened one name, and who those people are. */
export class Room extends SignalTree {
  /** Everyone who is connected, once each, in order of arrival. */
  readonly people: ReadonlySignal<readonly Author[]>;

  /** @internal */
  constructor(log: SignalLog) {
    super(log);
    const presence = this.map<undefined>(PRESENCE);
    this.people = computed(() => {
      const authors = [...presence.get().values()].flatMap((entry) => entry.author ?? []);
      return [...new Map(authors.map((author) => [author.id, author])).values()];
    });
    effect(() => {
      if (this.status.get() !== 'online') return;
      untracked(() => presence.put(this.replica.client, undefined, { owned: true }));
    });
  }

  /** This person as the others see them, once connected. Tracked. */
  get me(): Author | undefined {
    this.status.get();
    return this.replica.author;
  }

  /** Why the room is closed, if it is. Tracked. */
  get reason(): string | undefined {
    this.status.get();
    return this.replica.reason;
  }
}

/** Joins a room. Its signals can be used at once: writes wait until it is connected. */
export function openRoom(name: string, options: RoomOptions = {}): Room {
  return new Room(lazyLog(name, options));
}
