import type { Operation } from '../operation.js';
import type { Condition } from './commands.js';
import { sameEntries, SharedNodeSignal } from './node-signal.js';
import { childrenOf, type Lookup, type TreeNode } from './nodes.js';
import { SharedSignal, type InsertOperation, type InsertOptions } from './shared-signal.js';
import { SharedValueSignal } from './value-signals.js';

type Entries<T> = ReadonlyMap<string, SharedValueSignal<T>>;

/** A map that replicas share, in insertion order. Reading it follows its keys. */
export class SharedMapSignal<T> extends SharedSignal<Entries<T>> {
  /** Sets the value of a key's entry, which is made if needed. The result holds the one before. */
  put(key: string, value: T, options?: InsertOptions): Operation<T | undefined> {
    return this.send([this.putting(key, value, options)]);
  }

  /** Makes a key's entry unless there is one. `signal` is the entry either way. */
  putIfAbsent(
    key: string,
    value: T,
    options?: InsertOptions,
  ): InsertOperation<SharedValueSignal<T>> {
    const change = this.putting(key, value, { ...options, ifAbsent: true });
    return { ...this.send([change]), signal: this.child(SharedValueSignal<T>, change.id) };
  }

  /** Removes a key, and fails if there is none. The result holds its value. */
  remove(key: string): Operation<T> {
    return this.send([{ type: 'remove', key }]);
  }

  /** Removes every child of this node. */
  clear(): Operation {
    return this.send([{ type: 'clear' }]);
  }

  /** Fails, with its transaction, unless the key has this very entry. */
  verifyKey(key: string, entry: { readonly id: string }): Operation {
    return this.send([{ type: 'verify-child', child: entry.id, key }]);
  }

  /** Fails, with its transaction, unless the key is there. */
  verifyHasKey(key: string): Operation {
    return this.send([{ type: 'verify-key', key, present: true }]);
  }

  /** Fails, with its transaction, if the key is there. */
  verifyKeyAbsent(key: string): Operation {
    return this.send([{ type: 'verify-key', key, present: false }]);
  }

  /** This node as a `SharedNodeSignal`, with the same validators. */
  asNode(): SharedNodeSignal {
    return this.as(SharedNodeSignal);
  }

  /** @internal */
  protected override project(node: TreeNode | undefined, lookup: Lookup): Entries<T> {
    const children = childrenOf(lookup, node, 'map');
    return new Map(children.map(({ id, key }) => [key!, this.child(SharedValueSignal<T>, id)]));
  }

  /** @internal */
  protected override same(a: Entries<T>, b: Entries<T>): boolean {
    return sameEntries(a, b);
  }

  /** @internal */
  protected override unchanged(node: TreeNode | undefined): Condition[] {
    return [{ type: 'verify-shape', shape: node?.shape }];
  }
}
