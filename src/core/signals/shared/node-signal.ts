import type { Operation } from '../operation.js';
import type { Condition } from './commands.js';
import { freeze, sameJson } from './json.js';
import { ListPosition, SharedListSignal } from './list-signal.js';
import { SharedMapSignal } from './map-signal.js';
import { childrenOf, type Lookup, type TreeNode } from './nodes.js';
import { checked, SharedSignal } from './shared-signal.js';
import type { InsertOperation, InsertOptions } from './shared-signal.js';
import { SharedNumberSignal, SharedValueSignal } from './value-signals.js';

/** What a `SharedNodeSignal` reads as. */
export interface SharedNodeState {
  readonly value: unknown;
  readonly parent: SharedNodeSignal | undefined;
  readonly listChildren: readonly SharedNodeSignal[];
  readonly mapChildren: ReadonlyMap<string, SharedNodeSignal>;
}

/** Whether two arrays hold the very same things. */
export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** Whether two maps hold the very same things, in the same order. */
export function sameEntries<V>(a: ReadonlyMap<string, V>, b: ReadonlyMap<string, V>): boolean {
  return a.size === b.size && sameItems([...a].flat(), [...b].flat());
}

/** Any node of a shared tree: a value, with children by position and children by key. */
export class SharedNodeSignal extends SharedSignal<SharedNodeState> {
  /** This node's value as a signal. */
  asValue<T>(): SharedValueSignal<T> {
    return this.as(SharedValueSignal<T>);
  }

  /** This node's value as a number signal. */
  asNumber(): SharedNumberSignal {
    return this.as(SharedNumberSignal);
  }

  /** This node's list children as a signal. */
  asList<T>(): SharedListSignal<T> {
    return this.as(SharedListSignal<T>);
  }

  /** This node's map children as a signal. */
  asMap<T>(): SharedMapSignal<T> {
    return this.as(SharedMapSignal<T>);
  }

  /** Adds a list child, by default at the end. */
  insertChild(
    value?: unknown,
    at = ListPosition.last(),
    options?: InsertOptions,
  ): InsertOperation<SharedNodeSignal> {
    const change = this.insertion(value, at, options);
    return { ...this.send([change]), signal: this.#relative(change.id) };
  }

  /** Sets the value of a map child, which is made if there is none. */
  putChild(
    key: string,
    value?: unknown,
    options?: InsertOptions & { ifAbsent?: boolean },
  ): InsertOperation<SharedNodeSignal> {
    const change = this.putting(key, value, options);
    return { ...this.send([change]), signal: this.#relative(change.id) };
  }

  /** Moves a node from anywhere below the same top-level signal into this node's list. */
  adoptAt(node: { readonly id: string }, at: ListPosition): Operation {
    return this.send([{ type: 'move', child: node.id, at: checked(at) }]);
  }

  /** Moves a node from anywhere below the same top-level signal to a free key of this node. */
  adoptAs(node: { readonly id: string }, key: string): Operation {
    return this.send([{ type: 'move', child: node.id, key }]);
  }

  /** Removes a child, given as a signal or a key, with all below it. */
  removeChild(child: { readonly id: string } | string): Operation<unknown> {
    const which = typeof child === 'string' ? { key: child } : { child: child.id };
    return this.send([{ type: 'remove', ...which }]);
  }

  /** Removes the list children, the map children, or by default both. */
  clear(only?: 'list' | 'map'): Operation {
    return this.send([{ type: 'clear', only }]);
  }

  /** @internal */
  protected override project(node: TreeNode | undefined, lookup: Lookup): SharedNodeState {
    const keyed = childrenOf(lookup, node, 'map');
    return {
      value: freeze(node?.value),
      parent: node?.parent ? this.#relative(node.parent) : undefined,
      listChildren: childrenOf(lookup, node, 'list').map(({ id }) => this.#relative(id)),
      mapChildren: new Map(keyed.map(({ id, key }) => [key!, this.#relative(id)])),
    };
  }

  /** @internal */
  protected override same(a: SharedNodeState, b: SharedNodeState): boolean {
    return (
      sameJson(a.value, b.value) &&
      a.parent === b.parent &&
      sameItems(a.listChildren, b.listChildren) &&
      sameEntries(a.mapChildren, b.mapChildren)
    );
  }

  /** @internal */
  protected override unchanged(node: TreeNode | undefined): Condition[] {
    return [...super.unchanged(node), { type: 'verify-shape', shape: node?.shape }];
  }

  #relative(id: string): SharedNodeSignal {
    // The scope itself is the key of a node's value view, so node views go under its validators.
    return this.child(SharedNodeSignal, id, this.scope.validators);
  }
}
