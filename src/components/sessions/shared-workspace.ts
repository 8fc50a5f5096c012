import { parseKey, type Changes } from '../../core/sessions/entries.js';
import { Mirror } from '../../core/sessions/mirror.js';
import { effect, untracked } from '../../core/signals/index.js';
import { sameJson } from '../../core/signals/shared/json.js';
import { RoomEntries, type WriteOptions } from './room-entries.js';
import type { Room } from './room.js';
import type { SessionHost } from './session-host.js';
import type { Trouble } from './trouble.js';

/** A change of this page's that the room does not have: it is on its way, or it was refused. */
interface Held {
  value: unknown;
  /** Once refused: what the room had instead. The change stands here until that changes. */
  refusedOver?: { value: unknown };
}

/** Keeps a workspace's members in step with a room. */
export class SharedWorkspace {
  readonly #mirror = new Mirror({ setsOrder: true });
  readonly #entries: RoomEntries;
  readonly #held = new Map<string, Held>();
  /** Changes made offline. They wait here, so that they can follow what a room has to get back. */
  readonly #unsent: Changes = new Map();
  readonly #writes = new Set<Promise<unknown>>();
  readonly #stops: (() => void)[];
  #wasOnline = false;

  constructor(
    private readonly host: SessionHost,
    readonly room: Room,
    private readonly trouble: Trouble,
  ) {
    this.#entries = new RoomEntries(room, !host.element.server);
    const follow = (): void => {
      room.status.get();
      this.#entries.track();
      for (const member of host.members.byKey.values()) member.getState();
      // Later, so that a turn's views and its message travel together.
      queueMicrotask(() => this.#sync());
    };
    this.#stops = [effect(follow), effect(() => this.#report())];
  }

  /** Resolves once the first attempt to connect has ended, and the room's state shows. */
  async whenJoined(): Promise<void> {
    await this.#whenStatusLeaves('connecting');
    this.#sync();
  }

  /** Resolves once the room has answered every change, or is out of reach. */
  async flush(): Promise<void> {
    this.#sync();
    await this.#whenStatusLeaves('online', Promise.all(this.#writes));
  }

  close(): void {
    this.#sync();
    for (const stop of this.#stops.splice(0)) stop();
    this.room.close();
    this.trouble.error = undefined;
  }

  #whenStatusLeaves(status: string, orAfter?: Promise<unknown>): Promise<void> {
    let dispose: () => void;
    return new Promise<void>((resolve) => {
      dispose = effect(() => this.room.status.get() !== status && resolve());
      void orAfter?.then(() => resolve());
    }).finally(() => dispose());
  }

  #report(): void {
    const status = this.room.status.get();
    // A connection that drops later is everyday life, and the bar says so.
    const unreached =
      status === 'offline' && !this.room.me && 'Its server cannot be reached. Trying again.';
    const reason = this.room.reason ?? unreached;
    const error = reason ? new Error(`You are not in the room. ${reason}`) : undefined;
    untracked(() => (this.trouble.error = error));
  }

  #sync(): void {
    const status = this.room.status.peek();
    if (status === 'closed' || !this.room.me) return;
    // A server that was restarted may have lost the room. It then gets it back from its guests.
    const isArriving = status === 'online' && !this.#wasOnline;
    if (isArriving) this.#mirror.forget();
    this.#wasOnline = status === 'online';
    const entries = this.#entries.read();
    for (const [key, { value, refusedOver }] of this.#held) {
      if (refusedOver && !sameJson(refusedOver.value, entries.get(key))) this.#held.delete(key);
      else entries.set(key, value);
    }
    const changes = this.#mirror.reconcile(this.host.members.byKey, entries, 'remote');
    if (status !== 'online') {
      for (const [key, value] of changes) {
        this.#unsent.set(key, value);
        this.#held.set(key, { value });
      }
      return;
    }
    // Someone who arrives at the same moment may bring a newer copy.
    this.#publishInParts(changes, { ifAbsent: isArriving });
    this.#publishInParts(new Map(this.#unsent), { ifAbsent: false });
    this.#unsent.clear();
  }

  #publishInParts(changes: Changes, options: WriteOptions): void {
    // A whole conversation, as from an opened file, may be too large for one message.
    const turns = [...changes].filter(([key, value]) => value && parseKey(key)[1] !== undefined);
    for (const [key, value] of turns.slice(0, -1)) {
      changes.delete(key);
      this.#publish(new Map([[key, value]]), options);
    }
    if (changes.size > 0) this.#publish(changes, options);
  }

  #publish(changes: Changes, options: WriteOptions): void {
    const held = Array.from(changes, ([key, value]): [string, Held] => [key, { value }]);
    for (const [key, change] of held) this.#held.set(key, change);
    const write = this.#entries.write(changes, options).result.then((result) => {
      this.#writes.delete(write);
      if (this.room.status.peek() === 'closed') return;
      const latest = held.filter(([key, change]) => this.#held.get(key) === change);
      if (result.confirmed) {
        for (const [key] of latest) this.#held.delete(key);
      } else if (latest.length > 0) {
        const now = this.#entries.read();
        for (const [key, change] of latest) change.refusedOver = { value: now.get(key) };
        this.host.activity.fail(new Error(`Only you can see your last change. ${result.reason}`));
      }
      this.#sync();
    });
    this.#writes.add(write);
  }
}
