import type { Author } from './commands.js';

/**
 * A node never changes: a command replaces it. Siblings are linked to each other, so that an
 * insert replaces four nodes however long the list is.
 */
export interface TreeNode {
  readonly id: string;
  readonly signal: string;
  readonly value?: unknown;
  /** Who set the value last. */
  readonly author?: Author;
  /** The client whose leaving removes the node. */
  readonly owner?: string;
  readonly parent?: string;
  /** Set on a map child; unset on a list child. */
  readonly key?: string;
  readonly previous?: string;
  readonly next?: string;
  readonly listFirst?: string;
  readonly listLast?: string;
  readonly mapFirst?: string;
  readonly mapLast?: string;
  /** A hash of every change to the children, which lets one number stand for their order. */
  readonly shape?: number;
  /** Other ids of this node, from clients that put the same key at once. */
  readonly aliases?: readonly string[];
}

/** A node, or the id of one: an alias or a map key points at its node. */
export type Stored = TreeNode | string;

/** What a command changes. `undefined` deletes. */
export type Patch = Map<string, Stored | undefined>;

/** A revision of a tree. */
export type Lookup = (id: string) => Stored | undefined;

/** Where a map key points at its node. No node's id holds a colon or starts with one. */
export function keyId(parent: string, key: string): string {
  return `:${parent.length}:${parent}${key}`;
}

/** The id of a top-level signal. Every such node exists, and is empty until written to. */
export function rootId(signal: string): string {
  return `/${signal}`;
}

/** The node that an id, an alias or a key stands for. */
export function findNode(lookup: Lookup, id: string | undefined): TreeNode | undefined {
  if (id === undefined) return undefined;
  const stored = lookup(id);
  if (typeof stored === 'string') return findNode(lookup, stored);
  return stored ?? (id[0] === '/' ? { id, signal: id.slice(1) } : undefined);
}

/** A node's list children or map children, in order. */
export function childrenOf(
  lookup: Lookup,
  node: TreeNode | undefined,
  kind: 'list' | 'map',
): TreeNode[] {
  const children: TreeNode[] = [];
  let child = findNode(lookup, kind === 'list' ? node?.listFirst : node?.mapFirst);
  for (; child; child = findNode(lookup, child.next)) children.push(child);
  return children;
}

/** `node` and everything below it, each parent before its children. */
export function subtree(lookup: Lookup, node: TreeNode): TreeNode[] {
  const nodes = [node];
  for (const parent of nodes) {
    for (const child of childrenOf(lookup, parent, 'list')) nodes.push(child);
    for (const child of childrenOf(lookup, parent, 'map')) nodes.push(child);
  }
  return nodes;
}

/** The revision that `patch` makes of `base`. */
export function layer(base: Lookup, patch: Patch): Lookup {
  return (id) => (patch.has(id) ? patch.get(id) : base(id));
}

/** Makes a patch part of a tree. */
export function commitPatch(nodes: Map<string, Stored>, patch: Patch): void {
  for (const [id, stored] of patch) {
    if (stored === undefined) nodes.delete(id);
    else nodes.set(id, stored);
  }
}
