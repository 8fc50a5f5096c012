import assert from 'node:assert/strict';
import { childrenOf, findNode, keyId } from './nodes.js';

/** Throws unless a tree is well formed. Returns its content, for comparing replicas. */
export function checkTree(nodes: Map<string, unknown>) {
  const lookup = (id) => nodes.get(id);
  const reached = new Set<string>();
  const reach = (id) => {
    assert.ok(!reached.has(id), `${id} is attached twice`);
    reached.add(id);
  };
  const visit = (node) => {
    reach(node.id);
    for (const alias of node.aliases ?? []) {
      assert.equal(lookup(alias), node.id);
      reach(alias);
    }
    const children = (['list', 'map'] as const).map((kind) => {
      const all = childrenOf(lookup, node, kind);
      assert.equal(node[`${kind}Last`], all.at(-1)?.id);
      return all.map((child, index) => {
        assert.equal(child.parent, node.id);
        assert.equal(child.signal, node.signal);
        assert.equal(child.previous, all[index - 1]?.id);
        assert.equal(child.key !== undefined, kind === 'map');
        if (kind === 'map') {
          assert.equal(findNode(lookup, keyId(node.id, child.key)), child);
          reach(keyId(node.id, child.key));
        }
        return visit(child);
      });
    });
    return [node.id, node.key, node.value, node.owner, node.shape, children];
  };
  const roots = [...nodes.keys()].filter((id) => id[0] === '/').sort();
  const content = roots.map((id) => visit(lookup(id)));
  assert.deepEqual(
    [...nodes.keys()].filter((id) => !reached.has(id)),
    [],
    'unattached nodes',
  );
  return JSON.stringify(content);
}
