import { parseTurns } from '../../core/orchestrator/history.js';
import { parseKey, type Changes, type Entries } from '../../core/sessions/entries.js';
import { Mirror } from '../../core/sessions/mirror.js';
import { effect, runInTransaction, untracked } from '../../core/signals/index.js';
import type { Author, SharedMapSignal, SharedValueSignal } from '../../core/signals/index.js';
import { sameJson } from '../../core/signals/shared/json.js';
import type { Room } from './room.js';
import type { SessionHost } from './session-host.js';
import type { Trouble } from './trouble.js';

/** The room's map of the workspace's entries. */
const WORKSPACE = 'askgrid:workspace';

/** What a person is called in the chat and among the people present. */
export function nameOf({ id, name }: Author): string {
  return name || `Guest ${id.slice(-4).toUpperCase()}`;
}

/** A change of this page's that the room does not have: it is on its way, or it was refused. */
interface Held {
  value: unknown;
  /** Once refused: what the room had instead. The change stands here until that changes. */
  refusedOver?: { value: unknown };
}

/** Keeps a workspace's members in step with a room. */
export class SharedWorkspace {
  readonly #mirror = new Mirror();
  readonly #map: SharedMapSignal<unknown>;
  readonly #held = new Map<string, Held>();
  readonly #writes = new Set<Promise<unknown>>();
  /** Checked turns, by the value that they came as. */
  readonly #turns = new WeakMap<object, unknown>();
  readonly #stops: (() => void)[];

  constructor(
    private readonly host: SessionHost,
    readonly room: Room,
    private readonly trouble: Trouble,
  ) {
    this.#map = room.map(WORKSPACE);
    const follow = (): void => {
      room.status.get();
      for (const entry of this.#map.get().values()) entry.get();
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

  /** Anyone may have written an entry. A turn gets its writer's name, and a bad one is left out. */
  #checkedTurn(id: string, entry: SharedValueSignal<unknown>): unknown {
    const value = Object(entry.peek()) as object;
    if (this.#turns.has(value)) return this.#turns.get(value);
    let turn: unknown;
    try {
      const [parsed] = parseTurns([{ ...value, author: entry.author && nameOf(entry.author) }]);
      if (parsed.id === id && !Number.isNaN(new Date(parsed.time).getTime())) turn = parsed;
    } catch {
      // One bad turn must not cost everyone the conversation.
    }
    this.#turns.set(value, turn);
    return turn;
  }

  #read(): Entries {
    const entries: Entries = new Map();
    for (const [key, entry] of this.#map.peek()) {
      const [member, turnId] = parseKey(key);
      const value =
        turnId === undefined ? withoutTurns(entry.peek()) : this.#checkedTurn(turnId, entry);
      if (member !== undefined && value != null) entries.set(key, value);
    }
    return entries;
  }

  #sync(): void {
    const status = this.room.status.peek();
    if (status === 'closed' || !this.room.me) return;
    const entries = this.#read();
    for (const [key, { value, refusedOver }] of this.#held) {
      if (refusedOver && !sameJson(refusedOver.value, entries.get(key))) this.#held.delete(key);
      else if (value === undefined) entries.delete(key);
      else entries.set(key, value);
    }
    const changes = this.#mirror.reconcile(this.host.members.byKey, entries, 'remote');
    // A whole conversation, as from an opened file, may be too large for one message.
    const turns = [...changes].filter(([key, value]) => value && parseKey(key)[1] !== undefined);
    for (const [key, value] of turns.slice(0, -1)) {
      changes.delete(key);
      this.#publish(new Map([[key, value]]));
    }
    if (changes.size > 0) this.#publish(changes);
  }

  #publish(changes: Changes): void {
    const held = Array.from(changes, ([key, value]): [string, Held] => [key, { value }]);
    for (const [key, change] of held) this.#held.set(key, change);
    const { result } = runInTransaction(() => {
      for (const [key, value] of changes) if (value !== undefined) this.#map.put(key, value);
    });
    // Each by itself, since it fails if someone else has removed the entry first.
    const present = this.#map.peek();
    const removed = [...changes.keys()].filter(
      (key) => changes.get(key) === undefined && present.has(key),
    );
    const removals = removed.map((key) => this.#map.remove(key).result);
    const write = Promise.all([result, ...removals]).then(([put, ...ends]) => {
      this.#writes.delete(write);
      if (this.room.status.peek() === 'closed') return;
      const now = this.#read();
      let reason: string | undefined;
      for (const [key, change] of held) {
        if (this.#held.get(key) !== change) continue;
        const end = change.value === undefined ? now.has(key) && ends[removed.indexOf(key)] : put;
        if (!end || end.confirmed) this.#held.delete(key);
        else [reason, change.refusedOver] = [end.reason, { value: now.get(key) }];
      }
      if (reason)
        this.host.activity.fail(new Error(`Only you can see your last change. ${reason}`));
      this.#sync();
    });
    this.#writes.add(write);
  }
}

/** Turns have entries of their own. Inside a chat's entry they would escape the check. */
function withoutTurns(state: unknown): unknown {
  return state instanceof Object && 'turns' in state ? { ...state, turns: [] } : state;
}
