import type { ChangeSource } from '../orchestrator/controller.js';
import { runInTransaction } from '../signals/index.js';
import { sameJson } from '../signals/shared/json.js';
import { fromEntries, keyOf, toEntries, type Changes, type Entries } from './entries.js';

/** A view or a chat. */
export interface Mirrored {
  getState(): unknown;
  restoreState(state: unknown, options?: { source?: ChangeSource }): void;
}

/**
 * Both sides as they were at the last meeting. They are kept apart because a member may tidy or
 * refuse a state that it is given, and that must not count as a change of its own.
 */
interface Base {
  name: string;
  local: Entries;
  shared: Entries;
}

/** Keeps members in step with a copy that others write to too: a saved workspace or a room's. */
export class Mirror {
  #bases = new WeakMap<Mirrored, Base>();

  /**
   * With `setsOrder`, a chat's turns are always put in the shared order. At most one of a member's
   * mirrors may do that, since two with different orders would take turns for ever.
   */
  constructor(private readonly options: { setsOrder: boolean }) {}

  /**
   * Gives the members what changed in `shared`, and returns what changed in them, which the next
   * call's `shared` must include. A member that is met for the first time yields to `shared`,
   * in which a key with no value stands for an entry that was removed.
   */
  reconcile(members: Map<string, Mirrored>, shared: Entries, source?: ChangeSource): Changes {
    const changes: Changes = new Map();
    runInTransaction(() => {
      for (const [name, member] of members) {
        const prefix = keyOf(name).slice(0, -1);
        const own = new Map([...shared].filter(([key]) => key.startsWith(prefix)));
        this.#meet(name, member, own, changes, source);
      }
    });
    return changes;
  }

  /** Makes the next meeting a first one. */
  forget(): void {
    this.#bases = new WeakMap();
  }

  #meet(
    name: string,
    member: Mirrored,
    shared: Entries,
    changes: Changes,
    source?: ChangeSource,
  ): void {
    const read = (): Entries => toEntries({ [name]: member.getState() });
    const known = this.#bases.get(member);
    const base = known?.name === name ? known : undefined;
    let local = read();
    const merged: Entries = new Map();
    let hasNews = false;
    for (const key of new Set([...shared.keys(), ...local.keys()])) {
      const [mine, theirs] = [local.get(key), shared.get(key)];
      const isMineNew = base ? !sameJson(mine, base.local.get(key)) : !shared.has(key);
      const isTheirsNew = !base || !sameJson(theirs, base.shared.get(key));
      const value = isTheirsNew && !isMineNew ? theirs : mine;
      hasNews ||= value !== mine;
      if (value !== undefined) merged.set(key, value);
      if (!isMineNew || sameJson(mine, theirs)) continue;
      changes.set(key, mine);
      shared.set(key, mine);
    }
    const state = fromEntries(merged).get(name) ?? null;
    const mayDiffer = hasNews || this.options.setsOrder;
    if (mayDiffer && !sameJson(state, fromEntries(local).get(name) ?? null)) {
      member.restoreState(state, { source });
      local = read();
    }
    this.#bases.set(member, { name, local, shared });
  }
}
