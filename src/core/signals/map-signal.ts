import { Collection } from './collection.js';
import { BaseSignal, type ReadonlySignal } from './computed.js';
import { ValueSignal } from './value-signal.js';

/** A map that belongs to this page, in insertion order. Reading it follows its keys. */
export class MapSignal<T> extends BaseSignal<ReadonlyMap<string, ValueSignal<T>>> {
  readonly #entries: Collection<Map<string, ValueSignal<T>>>;

  constructor(values: Iterable<readonly [string, T]> = []) {
    super();
    const entries = new Map(Array.from(values, ([key, value]) => [key, new ValueSignal(value)]));
    this.#entries = new Collection(entries, (items) => new Map(items));
  }

  get(): ReadonlyMap<string, ValueSignal<T>> {
    return this.#entries.get();
  }

  /** Sets the value of a key's entry, which is made if there is none, and returns the entry. */
  put(key: string, value: T): ValueSignal<T> {
    const entry = this.#entries.items.get(key);
    entry?.set(value);
    return entry ?? this.putIfAbsent(key, value);
  }

  /** Returns a key's entry, which is made with `value` if there is none. */
  putIfAbsent(key: string, value: T): ValueSignal<T> {
    const existing = this.#entries.items.get(key);
    if (existing) return existing;
    const entry = new ValueSignal(value);
    this.#entries.edit((items) => items.set(key, entry));
    return entry;
  }

  /** Removes a key, and says whether it was there. */
  remove(key: string): boolean {
    const present = this.#entries.items.has(key);
    if (present) this.#entries.edit((items) => items.delete(key));
    return present;
  }

  /** Removes every key. */
  clear(): void {
    if (this.#entries.items.size > 0) this.#entries.edit((items) => items.clear());
  }

  /** A view that follows this map and has no way to write to it or to its entries. */
  asReadonly(): ReadonlySignal<ReadonlyMap<string, ReadonlySignal<T>>> {
    return this.map(
      (entries) => new Map(Array.from(entries, ([key, entry]) => [key, entry.asReadonly()])),
    );
  }
}
