import { findNode, keyId, layer, subtree } from './nodes.js';
import type { Lookup, Patch, TreeNode } from './nodes.js';

/** Edits to a revision, which keep its links right and collect in a patch. */
export class Draft {
  readonly patch: Patch = new Map();
  readonly lookup: Lookup;

  constructor(base: Lookup) {
    this.lookup = layer(base, this.patch);
  }

  find(id: string | undefined): TreeNode | undefined {
    return findNode(this.lookup, id);
  }

  edit(id: string, fields: Partial<TreeNode>): void {
    this.patch.set(id, { ...this.find(id)!, ...fields });
  }

  /** Puts a node that has no parent among the children of one, after `previous`. */
  link(id: string, parent: string, key?: string, previous?: string): void {
    const first = this.find(parent)![key === undefined ? 'listFirst' : 'mapFirst'];
    const next = previous ? this.find(previous)!.next : first;
    this.edit(id, { parent, key, previous, next });
    this.#join(parent, key, previous, id);
    this.#join(parent, key, id, next);
    if (key !== undefined) this.patch.set(keyId(parent, key), id);
  }

  unlink({ parent, key, previous, next }: TreeNode): void {
    this.#join(parent!, key, previous, next);
    if (key !== undefined) this.patch.set(keyId(parent!, key), undefined);
  }

  remove(id: string): void {
    const top = this.find(id);
    if (!top) return;
    this.unlink(top);
    for (const node of subtree(this.lookup, top)) {
      for (const name of [node.id, ...(node.aliases ?? [])]) this.patch.set(name, undefined);
      if (node.key !== undefined) this.patch.set(keyId(node.parent!, node.key), undefined);
    }
  }

  /** Makes two children neighbours. A missing one is the edge. */
  #join(parent: string, key: string | undefined, previous?: string, next?: string): void {
    let shape = this.find(parent)!.shape ?? 1;
    const change = `${previous} ${next} ${key}`;
    for (let index = 0; index < change.length; index++) {
      shape = Math.imul(shape ^ change.charCodeAt(index), 16777619);
    }
    const fields: { -readonly [K in keyof TreeNode]?: TreeNode[K] } = { shape };
    if (previous) this.edit(previous, { next });
    else fields[key === undefined ? 'listFirst' : 'mapFirst'] = next;
    if (next) this.edit(next, { previous });
    else fields[key === undefined ? 'listLast' : 'mapLast'] = previous;
    this.edit(parent, fields);
  }
}
