import { Cell } from '../cell.js';
import type { Lookup, Stored } from './nodes.js';

interface Slot {
  cell?: Cell<Stored | undefined>;
  /** The signals made for the node, so that an entry keeps its identity. */
  views?: WeakMap<object, unknown>;
}

/** Makes a revision trackable node by node, so that a write wakes only that node's readers. */
export class WatchedNodes {
  readonly #lookup: Lookup;
  readonly #exists: (id: string) => boolean;
  readonly #slots = new Map<string, Slot>();
  /** Stands in for every node that does not exist, so that those take no memory. */
  readonly #absent = new Cell(0);

  constructor(lookup: Lookup, confirmed: Lookup) {
    this.#lookup = lookup;
    this.#exists = (id) => id[0] === '/' || !!(lookup(id) ?? confirmed(id));
  }

  /** A lookup that the running effect or computed value follows. */
  readonly track: Lookup = (id) => {
    const slot = this.#slot(id);
    if (slot) return (slot.cell ??= new Cell(this.#lookup(id))).get();
    this.#absent.get();
    return undefined;
  };

  /** The one view of a node for `kind`. */
  view<V>(id: string, kind: object, create: () => V): V {
    const slot = this.#slot(id);
    if (!slot) return create();
    const views = (slot.views ??= new WeakMap());
    if (!views.has(kind)) views.set(kind, create());
    return views.get(kind) as V;
  }

  /** Tells readers that these nodes, by default all, may have changed. */
  refresh(ids: Iterable<string> = this.#slots.keys()): void {
    for (const id of ids) {
      const slot = this.#slots.get(id);
      slot?.cell?.store(this.#lookup(id));
      if (!slot || this.#exists(id)) continue;
      // Its readers must look again even if they saw it gone already, and move to `#absent`.
      slot.cell?.store('');
      this.#slots.delete(id);
    }
    this.#absent.store(this.#absent.value + 1);
  }

  #slot(id: string): Slot | undefined {
    if (!this.#slots.has(id) && this.#exists(id)) this.#slots.set(id, {});
    return this.#slots.get(id);
  }
}
