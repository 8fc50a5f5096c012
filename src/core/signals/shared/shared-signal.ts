import { Signal } from 'signal-polyfill';
import { BaseSignal } from '../computed.js';
import { readByEffect, untracked } from '../effect.js';
import type { Operation } from '../operation.js';
import { currentTransaction } from '../transaction.js';
import type {
  Author,
  Change,
  Command,
  Condition,
  ListPosition,
  SignalCommand,
} from './commands.js';
import { freeze, sameJson, toJson } from './json.js';
import { findNode, keyId, rootId, type Lookup, type TreeNode } from './nodes.js';
import { Replica } from './replica.js';
import { dependOn, write } from './staging.js';

/** Says whether a change may be made. */
export type SignalValidator = (command: SignalCommand) => boolean;

/** A write that makes an entry, which can be used before the write is confirmed. */
export interface InsertOperation<S> extends Operation<unknown> {
  readonly signal: S;
}

/** Options of a write that makes an entry. */
export interface InsertOptions {
  /** The entry goes when this connection leaves, and returns when it reconnects. */
  owned?: boolean;
}

/** What a signal passes on to the signals below it. */
export interface Scope {
  replica: Replica;
  signal: string;
  validators: SignalValidator[];
}

/** Given to a constructor in place of a value, this makes a view of a node that exists. */
export class Address {
  constructor(
    readonly scope: Scope,
    readonly id = rootId(scope.signal),
  ) {}
}

type ViewClass<S> = new (address: never) => S;

/** A view of the node at an address. */
export function viewAt<S>(View: ViewClass<S>, address: Address): S {
  return new View(address as never);
}

/** Refuses an index or a word in place of a position, which would otherwise mean "first". */
export function checked(at: ListPosition): ListPosition {
  const { after, before } = at ?? {};
  if (after !== undefined || before !== undefined) return { after, before };
  throw new TypeError('Make a position with ListPosition, such as ListPosition.last().');
}

/** What all shared signals have in common: each is a typed view of one node of a tree. */
export abstract class SharedSignal<T> extends BaseSignal<T> {
  /** The node's id, the same in every replica. */
  readonly id: string;
  /** @internal */
  readonly scope: Scope;
  #current?: Signal.Computed<T>;

  constructor(initial?: unknown) {
    super();
    const isView = initial instanceof Address;
    this.scope = isView ? initial.scope : { replica: new Replica(), signal: '', validators: [] };
    this.id = isView ? initial.id : rootId('');
    if (isView || initial === undefined) return;
    this.scope.replica.nodes.set(this.id, { id: this.id, signal: '', value: toJson(initial) });
  }

  /** Who set this node's value last, if the log knows its clients. Tracked. */
  get author(): Author | undefined {
    return freeze(findNode(this.scope.replica.watched.track, this.id)?.author);
  }

  /** Reads the value and follows it. A transaction that calls this fails if it has changed. */
  get(): T {
    if (currentTransaction() && !readByEffect()) {
      for (const condition of this.unchanged(this.node())) {
        dependOn(this.scope.replica, this.#address(condition));
      }
    }
    return this.#read();
  }

  override peek(): T {
    return untracked(() => this.#read());
  }

  /** Reads the value without pending writes, and without following it. */
  peekConfirmed(): T {
    const { confirmed } = this.scope.replica;
    return this.project(findNode(confirmed, this.id), confirmed);
  }

  /** A view whose writes, and its entries' writes, throw unless `validator` accepts them. */
  withValidator(validator: SignalValidator): this {
    const scope = { ...this.scope, validators: [...this.scope.validators, validator] };
    return viewAt(this.constructor as ViewClass<this>, new Address(scope, this.id));
  }

  /** A view whose writes, and its entries' writes, throw. */
  asReadonly(): this {
    return this.withValidator(() => false);
  }

  /** @internal What a reader gets for a node. */
  protected project(node: TreeNode | undefined, _lookup: Lookup): T {
    return freeze(node?.value) as T;
  }

  /** @internal Whether a reader need not be woken. */
  protected same(a: T, b: T): boolean {
    return sameJson(a, b);
  }

  /** @internal The conditions under which a read still holds. */
  protected unchanged(node: TreeNode | undefined): Condition[] {
    return [{ type: 'verify-value', value: node?.value }];
  }

  /** @internal */
  protected node(id = this.id): TreeNode | undefined {
    return findNode(this.scope.replica.visible, id);
  }

  /** @internal Another kind of view of this node. */
  protected as<S>(View: ViewClass<S>): S {
    return viewAt(View, new Address(this.scope, this.id));
  }

  /** @internal The one view of a node below this one. `kind` tells views of a node apart. */
  protected child<S>(View: ViewClass<S>, id: string, kind: object = this.scope): S {
    const { scope } = this;
    return scope.replica.watched.view(id, kind, () => viewAt(View, new Address(scope, id)));
  }

  /** @internal */
  protected insertion(
    value: unknown,
    at: ListPosition,
    options?: InsertOptions,
  ): Change & { id: string } {
    const id = this.scope.replica.newId();
    return { type: 'insert', id, value: toJson(value), at: checked(at), owned: options?.owned };
  }

  /** @internal */
  protected putting(
    key: string,
    value: unknown,
    options?: InsertOptions & { ifAbsent?: boolean },
  ): Change & { id: string } {
    if (typeof key !== 'string') throw new TypeError('A key must be a string.');
    const parent = this.node()?.id ?? this.id;
    const id = this.node(keyId(parent, key))?.id ?? this.scope.replica.newId();
    const { owned, ifAbsent } = options ?? {};
    return { type: 'put', id, key, value: toJson(value), owned, ifAbsent };
  }

  /** @internal Sends commands as one. */
  protected send<R = void>(parts: (Change | Condition)[]): Operation<R> {
    const commands = parts.map((part) => this.#address(part));
    for (const command of commands) {
      if (command.type.startsWith('verify')) continue;
      if (this.scope.validators.every((accepts) => accepts(command as SignalCommand))) continue;
      throw new Error(`The signal is read-only, or a validator refused this "${command.type}".`);
    }
    return { result: write(this.scope.replica, commands) };
  }

  #address(part: Change | Condition): Command {
    return { signal: this.scope.signal, node: this.id, ...part };
  }

  #read(): T {
    const { watched, visible } = this.scope.replica;
    this.#current ??= new Signal.Computed(
      () => this.project(findNode(watched.track, this.id), visible),
      { equals: (a, b) => this.same(a, b) },
    );
    return this.#current.get();
  }
}
