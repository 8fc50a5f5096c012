interface Watch {
  /** Told that the element may have been attached or detached. */
  listeners: Set<() => void>;
  /** Unset when the listeners have to hear of the next check whatever it finds. */
  connected?: boolean;
}

const watches = new WeakMap<Element, Watch>();
/** Weak, so that an element that is never attached again can be collected with its bindings. */
const elements = new Set<WeakRef<Element>>();
const observedRoots = new WeakSet<Node>();
let mutations: MutationObserver | undefined;
let resizes: ResizeObserver | undefined;
let checkQueued = false;

/** Changes inside a shadow tree reach only the observers of that tree's root. */
function observeRoots(element: Element): void {
  mutations ??= new MutationObserver(checkAll);
  let root: Node | undefined = element.isConnected ? element.getRootNode() : element.ownerDocument;
  for (; root; root = (root as Partial<ShadowRoot>).host?.getRootNode()) {
    if (!observedRoots.has(root)) mutations.observe(root, { childList: true, subtree: true });
    observedRoots.add(root);
    if (root.nodeType === Node.DOCUMENT_NODE) return;
  }
}

function check(element: Element, watch: Watch): void {
  observeRoots(element);
  if (watch.connected === element.isConnected) return;
  watch.connected = element.isConnected;
  // Nothing reports an insertion into a shadow tree that is not yet observed, except its layout.
  resizes ??= new ResizeObserver(checkAll);
  if (watch.connected) resizes.unobserve(element);
  else resizes.observe(element);
  for (const listener of watch.listeners) listener();
}

function checkAll(): void {
  checkQueued = false;
  for (const reference of elements) {
    const element = reference.deref();
    const watch = element && watches.get(element);
    if (watch?.listeners.size) {
      check(element!, watch);
      continue;
    }
    elements.delete(reference);
    if (element) watches.delete(element);
  }
}

/**
 * Calls `listener` in a microtask, and soon after each time that `element` is attached or
 * detached. Returns the way to stop.
 */
export function watchConnection(element: Element, listener: () => void): () => void {
  if (!watches.has(element)) elements.add(new WeakRef(element));
  const listeners = (watches.get(element)?.listeners ?? new Set()).add(listener);
  watches.set(element, { listeners });
  if (!checkQueued) queueMicrotask(checkAll);
  checkQueued = true;
  return () => listeners.delete(listener);
}
