import { Signal } from 'signal-polyfill';
import { untracked } from './effect.js';

/** A value that can be read and followed. */
export interface ReadonlySignal<T> {
  /** Reads the value. An effect, a computed value or a Lit render that calls this follows it. */
  get(): T;
  /** Reads the value without following it. */
  peek(): T;
  /** A signal computed from this one. */
  map<U>(mapper: (value: T) => U): ReadonlySignal<U>;
}

/** Options of `computed` and `ValueSignal`. */
export interface SignalOptions<T> {
  /** Says when a new value is no change. The default is `Object.is`. */
  equals?: (a: T, b: T) => boolean;
}

/** What every signal derives from its `get`. */
export abstract class BaseSignal<T> implements ReadonlySignal<T> {
  /** Reads the value. An effect, a computed value or a Lit render that calls this follows it. */
  abstract get(): T;

  /** Reads the value without following it. */
  peek(): T {
    return untracked(() => this.get());
  }

  /** A signal computed from this one. */
  map<U>(mapper: (value: T) => U): ReadonlySignal<U> {
    return computed(() => mapper(this.get()));
  }
}

class ComputedSignal<T> extends BaseSignal<T> {
  readonly #computed: Signal.Computed<T>;

  constructor(compute: () => T, options?: SignalOptions<T>) {
    super();
    this.#computed = new Signal.Computed(compute, options);
  }

  get(): T {
    return this.#computed.get();
  }
}

/** A value derived from other signals. It is computed when read, and kept until they change. */
export function computed<T>(compute: () => T, options?: SignalOptions<T>): ReadonlySignal<T> {
  return new ComputedSignal(compute, options);
}
