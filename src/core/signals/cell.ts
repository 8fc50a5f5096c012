import { Signal } from 'signal-polyfill';
import { readByEffect, untracked } from './effect.js';
import { flush, writes } from './scheduler.js';
import { currentTransaction, perform } from './transaction.js';

/** One tracked value that takes part in transactions: what every writable signal is made of. */
export class Cell<T> {
  /** The current value, for reads that track nothing. */
  value: T;
  readonly #state: Signal.State<T>;
  #filter?: Signal.Computed<T>;

  constructor(value: T) {
    this.value = value;
    this.#state = new Signal.State(value);
  }

  get(): T {
    if (!readByEffect()) return this.#state.get();
    // Through a computed value, an effect sleeps through a change that was taken back.
    this.#filter ??= new Signal.Computed(() => this.#state.get());
    return this.#filter.get();
  }

  /** Writes without journalling, and without running effects. */
  store(value: T): void {
    if (Object.is(value, this.value)) return;
    this.#state.set(value);
    this.value = value;
    writes.count++;
  }

  set(value: T): void {
    if (currentTransaction()) return this.change(() => value);
    this.store(value);
    flush();
  }

  change(next: (value: T) => T): void {
    perform(() => {
      const before = this.value;
      const after = untracked(() => next(before));
      this.store(after);
      return () => {
        // A refusal can arrive from a shared log long afterwards. A later write then stands.
        if (Object.is(this.value, after)) this.store(before);
      };
    });
    flush();
  }
}
