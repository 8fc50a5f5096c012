import { Cell } from './cell.js';
import { currentSegment } from './transaction.js';

interface Revision<C> {
  items: C;
  /** The segment that may still edit `items` in place; -1 once a reader holds them. */
  segment: number;
}

/** An array or map in a cell, copied only when a reader or a rollback needs the old one. */
export class Collection<C> {
  readonly #cell: Cell<Revision<C>>;
  readonly #copy: (items: C) => C;

  constructor(items: C, copy: (items: C) => C) {
    this.#cell = new Cell({ items, segment: -1 });
    this.#copy = copy;
  }

  /** The items, for a look that ends before the next edit. */
  get items(): C {
    return this.#cell.value.items;
  }

  /** The items as they are now, for good. */
  get(): C {
    const revision = this.#cell.get();
    revision.segment = -1;
    return revision.items;
  }

  edit(mutate: (items: C) => unknown): void {
    this.#cell.change((revision) => {
      const segment = currentSegment();
      const items = revision.segment === segment ? revision.items : this.#copy(revision.items);
      mutate(items);
      return { items, segment };
    });
  }
}
