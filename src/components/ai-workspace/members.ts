import { runInTransaction, ValueSignal } from '../../core/signals/index.js';
import type { WorkspaceMember } from '../base/workspace-context.js';

/** The views and chats of a workspace, each under a key that is the same after a reload. */
export class Members {
  readonly #all = new ValueSignal<readonly WorkspaceMember[]>([]);
  /** For members with no id. A name lasts while its member stays, whatever its neighbours do. */
  readonly #names = new WeakMap<WorkspaceMember, string>();
  /** Restored states whose members have not joined yet. */
  #waiting = new Map<string, unknown>();

  /** In document order. Tracked. */
  get all(): readonly WorkspaceMember[] {
    return this.#all.get();
  }

  /** Tracked. */
  get byKey(): Map<string, WorkspaceMember> {
    return new Map(this.all.map((member) => [this.keyOf(member), member]));
  }

  keyOf(member: WorkspaceMember): string {
    return member.id || (this.#names.get(member) ?? member.kind);
  }

  join(member: WorkspaceMember): () => void {
    const others = this.#all.peek().filter((other) => other !== member);
    const taken = new Set(others.map((other) => this.keyOf(other)));
    let name = this.#names.get(member) ?? member.kind;
    for (let number = 2; taken.has(name); number++) name = `${member.kind}-${number}`;
    this.#names.set(member, name);
    const follows = (other: Node): boolean =>
      (member.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0;
    const next = others.findIndex(follows);
    others.splice(next < 0 ? others.length : next, 0, member);
    this.#all.set(others);
    const key = this.keyOf(member);
    if (this.#waiting.has(key)) member.restoreState(this.#waiting.get(key));
    this.#waiting.delete(key);
    return () => void this.#all.update((all) => all.filter((other) => other !== member));
  }

  getStates(): Record<string, unknown> {
    const present = this.all.map((member) => [this.keyOf(member), member.getState()]);
    return Object.fromEntries([...structuredClone(this.#waiting), ...present]);
  }

  /** A member that `states` does not name is emptied. */
  restoreStates(states: Record<string, unknown>): void {
    const byKey = new Map(Object.entries(JSON.parse(JSON.stringify(states)) as object));
    runInTransaction(() => {
      for (const member of this.#all.peek()) {
        member.restoreState(byKey.get(this.keyOf(member)) ?? null);
        byKey.delete(this.keyOf(member));
      }
    });
    this.#waiting = byKey;
  }
}
