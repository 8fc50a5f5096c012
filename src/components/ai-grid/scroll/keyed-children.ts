/**
 * Keeps one child of `parent` for each key, in the order of the keys, and reuses children whose
 * key has gone. A child that stays is never moved, since a move would take the focus from it.
 * Lit's `repeat` makes no such promise.
 */
export class KeyedChildren<Child extends { element: Element }> {
  readonly #parent: Element;
  readonly #create: () => Child;
  #children = new Map<number, Child>();

  constructor(parent: Element, create: () => Child) {
    this.#parent = parent;
    this.#create = create;
  }

  get(key: number): Child | undefined {
    return this.#children.get(key);
  }

  /** `keys` must ascend. */
  update(keys: readonly number[], draw: (child: Child, key: number) => void): void {
    const wanted = new Set(keys);
    const spare: Child[] = [];
    for (const [key, child] of this.#children) if (!wanted.has(key)) spare.push(child);

    const children = new Map<number, Child>();
    for (const key of keys) {
      children.set(key, this.#children.get(key) ?? spare.shift() ?? this.#create());
    }
    for (const { element } of spare) element.remove();

    let next = this.#parent.firstElementChild;
    for (const [key, child] of children) {
      if (this.#children.has(key) || child.element === next) {
        next = child.element.nextElementSibling;
      } else {
        this.#parent.insertBefore(child.element, next);
      }
      draw(child, key);
    }
    this.#children = children;
  }
}
