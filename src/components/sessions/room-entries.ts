import { parseTurns } from '../../core/orchestrator/history.js';
import { parseKey, type Changes, type Entries } from '../../core/sessions/entries.js';
import { runInTransaction } from '../../core/signals/index.js';
import type {
  Author,
  Operation,
  SharedMapSignal,
  SharedValueSignal,
} from '../../core/signals/index.js';
import type { Room } from './room.js';

export interface WriteOptions {
  /** Leaves alone each entry that the room has by then. */
  ifAbsent: boolean;
}

/** What a person is called in the chat and among the people present. */
export function nameOf({ id, name }: Author): string {
  return name || `Guest ${id.slice(-4).toUpperCase()}`;
}

/** Turns have entries of their own. Inside a chat's entry they would escape the check. */
function withoutTurns(state: unknown): unknown {
  return state instanceof Object && 'turns' in state ? { ...state, turns: [] } : state;
}

/**
 * A workspace's entries in a room. A removed entry stays as `null`, so that someone who comes
 * back with an old copy can tell what was removed from what the room has never had.
 */
export class RoomEntries {
  readonly #map: SharedMapSignal<unknown>;
  /** Checked turns, by the value that they came as. */
  readonly #turns = new WeakMap<object, unknown>();

  /** `isOnePerson` is for a room of tabs, where nobody can pass for someone else. */
  constructor(
    room: Room,
    private readonly isOnePerson: boolean,
  ) {
    this.#map = room.map('askgrid:workspace');
  }

  /** Makes the running effect follow every entry. */
  track(): void {
    for (const entry of this.#map.get().values()) entry.get();
  }

  /** A removed or malformed entry is there as `undefined`. */
  read(): Entries {
    const entries: Entries = new Map();
    for (const [key, entry] of this.#map.peek()) {
      const [member, turnId] = parseKey(key);
      if (member === undefined) continue;
      const value = turnId === undefined ? withoutTurns(entry.peek()) : this.#turn(turnId, entry);
      entries.set(key, value ?? undefined);
    }
    return entries;
  }

  /** All of the changes, or none. */
  write(changes: Changes, { ifAbsent }: WriteOptions): Operation<unknown> {
    return runInTransaction(() => {
      for (const [key, value] of changes)
        this.#map[ifAbsent ? 'putIfAbsent' : 'put'](key, value ?? null);
    });
  }

  #turn(id: string, entry: SharedValueSignal<unknown>): unknown {
    const value = entry.peek();
    if (!(value instanceof Object)) return undefined;
    if (!this.#turns.has(value)) this.#turns.set(value, this.#check(id, value, entry.author));
    return this.#turns.get(value);
  }

  #check(id: string, value: object, writer?: Author): unknown {
    try {
      const [turn] = parseTurns([value]);
      if (turn.id !== id || Number.isNaN(new Date(turn.time).getTime())) return undefined;
      return { ...turn, author: this.#byline(turn.author, writer && nameOf(writer)) };
    } catch {
      // One bad turn must not cost everyone the conversation.
      return undefined;
    }
  }

  /** Whoever brings another person's turn into the room, as from a file, is named first. */
  #byline(claimed?: string, writer?: string): string | undefined {
    if (this.isOnePerson || !claimed || claimed === writer) return claimed || writer;
    return `${writer} (${claimed})`;
  }
}
