import type { Operation } from '../operation.js';
import type { Condition, ListPosition as Position } from './commands.js';
import { sameItems, SharedNodeSignal } from './node-signal.js';
import { childrenOf, type Lookup, type TreeNode } from './nodes.js';
import {
  checked,
  SharedSignal,
  type InsertOperation,
  type InsertOptions,
} from './shared-signal.js';
import { SharedValueSignal } from './value-signals.js';

type Entry = { readonly id: string };

/** A place in a shared list, named by its neighbours, since an index means little to others. */
export type ListPosition = Position;

/** Makes list positions. One fails if an anchor is gone, or if two are no longer neighbours. */
export const ListPosition = {
  first: (): ListPosition => ({ after: null }),
  last: (): ListPosition => ({ before: null }),
  before: (entry: Entry): ListPosition => ({ before: entry.id }),
  after: (entry: Entry): ListPosition => ({ after: entry.id }),
  between: (after: Entry, before: Entry): ListPosition => ({ after: after.id, before: before.id }),
};

/** A list that replicas share. Reading it follows its structure; each entry is a signal. */
export class SharedListSignal<T> extends SharedSignal<readonly SharedValueSignal<T>[]> {
  /** Adds an entry at the start. */
  insertFirst(value: T, options?: InsertOptions): InsertOperation<SharedValueSignal<T>> {
    return this.insertAt(value, ListPosition.first(), options);
  }

  /** Adds an entry at the end. */
  insertLast(value: T, options?: InsertOptions): InsertOperation<SharedValueSignal<T>> {
    return this.insertAt(value, ListPosition.last(), options);
  }

  /** Adds an entry at a position. */
  insertAt(
    value: T,
    at: ListPosition,
    options?: InsertOptions,
  ): InsertOperation<SharedValueSignal<T>> {
    const { result, signals } = this.insertAll([value], at, options);
    return { result, signal: signals[0] };
  }

  /** Adds entries in one write, by default at the end. */
  insertAll(
    values: Iterable<T>,
    at = ListPosition.last(),
    options?: InsertOptions,
  ): Operation & { readonly signals: SharedValueSignal<T>[] } {
    const changes = Array.from(values, (value) => {
      const change = this.insertion(value, at, options);
      at = { after: change.id };
      return change;
    });
    return { ...this.send(changes), signals: changes.map(({ id }) => this.#entry(id)) };
  }

  /** Moves an entry of this list. */
  moveTo(entry: Entry, at: ListPosition): Operation {
    const child = entry.id;
    return this.send([
      { type: 'verify-child', child },
      { type: 'move', child, at: checked(at) },
    ]);
  }

  /** Removes an entry, with all below it. Fails if it is not in this list. */
  remove(entry: Entry): Operation<T> {
    return this.send([{ type: 'remove', child: entry.id }]);
  }

  /** Removes every child of this node. */
  clear(): Operation {
    return this.send([{ type: 'clear' }]);
  }

  /** Fails, with its transaction, unless the entry is in this list. */
  verifyChild(entry: Entry): Operation {
    return this.send([{ type: 'verify-child', child: entry.id }]);
  }

  /** Fails, with its transaction, unless the entry is first, last or next to the given ones. */
  verifyPosition(entry: Entry, at: ListPosition): Operation {
    return this.send([{ type: 'verify-child', child: entry.id, at: checked(at) }]);
  }

  /** Fails, with its transaction, unless the list is empty. */
  verifyEmpty(): Operation {
    return this.send([{ type: 'verify-empty', empty: true }]);
  }

  /** Fails, with its transaction, if the list is empty. */
  verifyNotEmpty(): Operation {
    return this.send([{ type: 'verify-empty', empty: false }]);
  }

  /** This node as a `SharedNodeSignal`, with the same validators. */
  asNode(): SharedNodeSignal {
    return this.as(SharedNodeSignal);
  }

  /** @internal */
  protected override project(
    node: TreeNode | undefined,
    lookup: Lookup,
  ): readonly SharedValueSignal<T>[] {
    return Object.freeze(childrenOf(lookup, node, 'list').map(({ id }) => this.#entry(id)));
  }

  /** @internal */
  protected override same(a: readonly unknown[], b: readonly unknown[]): boolean {
    return sameItems(a, b);
  }

  /** @internal */
  protected override unchanged(node: TreeNode | undefined): Condition[] {
    return [{ type: 'verify-shape', shape: node?.shape }];
  }

  #entry(id: string): SharedValueSignal<T> {
    return this.child(SharedValueSignal<T>, id);
  }
}
