import { Cell } from './cell.js';
import { BaseSignal, computed, type ReadonlySignal, type SignalOptions } from './computed.js';
import { untracked } from './effect.js';

/** A value that belongs to this page. */
export class ValueSignal<T> extends BaseSignal<T> {
  readonly #cell: Cell<T>;
  readonly #equals?: (a: T, b: T) => boolean;
  #readonly?: ReadonlySignal<T>;

  constructor(value: T, options?: SignalOptions<T>) {
    super();
    this.#cell = new Cell(value);
    this.#equals = options?.equals;
  }

  get(): T {
    return this.#cell.get();
  }

  override peek(): T {
    return this.#cell.value;
  }

  /** Sets the value, and returns the one before. */
  set(value: T): T {
    const before = this.#cell.value;
    if (!this.#equals?.(before, value)) this.#cell.set(value);
    return before;
  }

  /** Sets the value to what `updater` makes of it, and returns the one before. */
  update(updater: (value: T) => T): T {
    return this.set(untracked(() => updater(this.peek())));
  }

  /** Sets the value only if it is `expected` now, and says whether it was. */
  replace(expected: T, value: T): boolean {
    const matches = (this.#equals ?? Object.is)(this.peek(), expected);
    if (matches) this.set(value);
    return matches;
  }

  /** A view that follows this signal and has no way to write. */
  asReadonly(): ReadonlySignal<T> {
    return (this.#readonly ??= computed(() => this.get()));
  }
}

/** A number that belongs to this page. */
export class NumberSignal extends ValueSignal<number> {
  constructor(value = 0) {
    super(value);
  }

  /** Adds `delta`, and returns the new value. */
  incrementBy(delta: number): number {
    const value = this.peek() + delta;
    this.set(value);
    return value;
  }
}
