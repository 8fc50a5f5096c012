import { untracked } from '../../core/signals/index.js';
import { elementEffect } from './element-effect.js';

const bound = new WeakSet<Element>();

function refuseForeign(parent: Element, own: Set<Node>): void {
  for (const node of parent.childNodes) {
    // Comments and the white space of indented markup are nobody's children.
    const isBlank =
      node.nodeType === Node.COMMENT_NODE || (node instanceof Text && !node.data.trim());
    if (!isBlank && !own.has(node)) {
      throw new Error(`bindChildren found a child of <${parent.localName}> that it did not make.`);
    }
  }
}

/** Puts `children` in order. The one that holds the focus stays put, since a move would blur it. */
function arrange(parent: Element, children: Element[]): void {
  const focused = (parent.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement ?? null;
  const pinned = children.find((child) => child.contains(focused));
  let cursor = parent.firstElementChild;
  for (const child of children) {
    // One child that moved down is skipped here, in place of moving all the others up.
    if (cursor !== pinned && cursor?.nextElementSibling === child) cursor = child;
    if (child === cursor || child === pinned) cursor = child.nextElementSibling;
    else parent.insertBefore(child, cursor);
  }
}

/**
 * Gives `parent` one child for each entry of a list signal. `factory` is called once for an entry,
 * whose child keeps its identity and focus when it moves. Throws if `parent` has other children.
 * @returns A function that ends the binding and leaves the children as they are.
 */
export function bindChildren<S>(
  parent: Element,
  list: { get(): readonly S[] },
  factory: (entry: S) => Element,
): () => void {
  if (bound.has(parent))
    throw new Error(`The children of <${parent.localName}> are bound already.`);
  refuseForeign(parent, new Set());
  bound.add(parent);
  let children = new Map<S, Element>();
  const dispose = elementEffect(parent, () => {
    const entries = list.get();
    untracked(() => {
      refuseForeign(parent, new Set(children.values()));
      const next = new Map(entries.map((entry) => [entry, children.get(entry) ?? factory(entry)]));
      for (const [entry, child] of children) if (!next.has(entry)) child.remove();
      children = next;
      arrange(parent, [...next.values()]);
    });
  });
  return () => {
    bound.delete(parent);
    dispose();
  };
}
