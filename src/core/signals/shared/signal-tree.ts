import { computed, type ReadonlySignal } from '../computed.js';
import { batch } from '../scheduler.js';
import { SharedListSignal } from './list-signal.js';
import type { SignalLog } from './log.js';
import { SharedMapSignal } from './map-signal.js';
import { SharedNodeSignal } from './node-signal.js';
import { Replica, type TreeStatus } from './replica.js';
import { Address, viewAt, type Scope } from './shared-signal.js';
import { SharedNumberSignal, SharedValueSignal } from './value-signals.js';

/** One replica of the shared signals that a log orders. Signals are opened by name. */
export class SignalTree {
  /** Whether writes reach the log. While `connecting` or `offline`, they wait. */
  readonly status: ReadonlySignal<TreeStatus>;
  /** @internal */
  readonly replica: Replica;
  readonly #scopes = new Map<string, Scope>();

  constructor(log: SignalLog) {
    this.replica = new Replica(log);
    this.status = computed(() => this.replica.status.get());
  }

  /** The value of that name. It is `undefined` until someone sets it. */
  value<T>(name: string): SharedValueSignal<T | undefined> {
    return viewAt(SharedValueSignal<T | undefined>, this.#address(name));
  }

  /** The number of that name. It starts at 0. */
  number(name: string): SharedNumberSignal {
    return viewAt(SharedNumberSignal, this.#address(name));
  }

  /** The list of that name. */
  list<T>(name: string): SharedListSignal<T> {
    return viewAt(SharedListSignal<T>, this.#address(name));
  }

  /** The map of that name. */
  map<T>(name: string): SharedMapSignal<T> {
    return viewAt(SharedMapSignal<T>, this.#address(name));
  }

  /** The node of that name. */
  node(name: string): SharedNodeSignal {
    return viewAt(SharedNodeSignal, this.#address(name));
  }

  /** Leaves the log. Owned nodes go, and writes that are not yet confirmed fail. */
  close(): void {
    batch(() => this.replica.close('The connection is closed.'));
  }

  #address(signal: string): Address {
    const scope = this.#scopes.get(signal) ?? { replica: this.replica, signal, validators: [] };
    this.#scopes.set(signal, scope);
    return new Address(scope);
  }
}
