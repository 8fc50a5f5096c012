import { Collection } from './collection.js';
import { BaseSignal, type ReadonlySignal } from './computed.js';
import { ValueSignal } from './value-signal.js';

function checkIndex(index: number, last: number): void {
  if (Number.isInteger(index) && index >= 0 && index <= last) return;
  throw new RangeError(`The index must be a whole number from 0 to ${last}, but is ${index}.`);
}

/** A list that belongs to this page. Reading it follows its structure; each entry is a signal. */
export class ListSignal<T> extends BaseSignal<readonly ValueSignal<T>[]> {
  readonly #entries: Collection<ValueSignal<T>[]>;

  constructor(values: Iterable<T> = []) {
    super();
    const entries = Array.from(values, (value) => new ValueSignal(value));
    this.#entries = new Collection(entries, (items) => [...items]);
  }

  get(): readonly ValueSignal<T>[] {
    return Object.freeze(this.#entries.get());
  }

  /** Adds an entry at the start, and returns it. */
  insertFirst(value: T): ValueSignal<T> {
    return this.insertAt(0, value);
  }

  /** Adds an entry at the end, and returns it. */
  insertLast(value: T): ValueSignal<T> {
    const entry = new ValueSignal(value);
    this.#entries.edit((items) => items.push(entry));
    return entry;
  }

  /** Adds an entry at an index from 0 to the list's length, and returns it. */
  insertAt(index: number, value: T): ValueSignal<T> {
    checkIndex(index, this.#entries.items.length);
    const entry = new ValueSignal(value);
    this.#entries.edit((items) => items.splice(index, 0, entry));
    return entry;
  }

  /** Moves an entry, so that it ends up at `index`. */
  moveTo(entry: ValueSignal<T>, index: number): void {
    const from = this.#entries.items.indexOf(entry);
    if (from < 0) throw new Error('The entry to move is not in this list.');
    checkIndex(index, this.#entries.items.length - 1);
    if (from === index) return;
    this.#entries.edit((items) => takeOut(items, entry) && items.splice(index, 0, entry));
  }

  /** Removes an entry. Does nothing if it is not in the list. */
  remove(entry: ValueSignal<T>): void {
    if (this.#entries.items.includes(entry)) this.#entries.edit((items) => takeOut(items, entry));
  }

  /** Removes every entry. */
  clear(): void {
    if (this.#entries.items.length > 0) this.#entries.edit((items) => (items.length = 0));
  }

  /** A view that follows this list and has no way to write to it or to its entries. */
  asReadonly(): ReadonlySignal<readonly ReadonlySignal<T>[]> {
    return this.map((entries) => Object.freeze(entries.map((entry) => entry.asReadonly())));
  }
}

function takeOut<T>(items: T[], item: T): boolean {
  const index = items.indexOf(item);
  if (index >= 0) items.splice(index, 1);
  return index >= 0;
}
