import assert from 'node:assert/strict';
import { it } from 'node:test';
import { effect, ListPosition, MemoryLog, runInTransaction, SignalTree } from '../index.js';
import { checkTree } from './invariants.fixture.js';
import { slowTree } from './network.fixture.js';

function generator(seed: number) {
  const below = (limit: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

function descendants(node) {
  const { listChildren, mapChildren } = node.peek();
  return [node, ...[...listChildren, ...mapChildren.values()].flatMap(descendants)];
}

function outline(node) {
  const { value, listChildren, mapChildren } = node.get();
  const keyed = [...mapChildren].map(([key, child]) => [key, outline(child)]);
  return [value, listChildren.map(outline), keyed];
}

/** One write of any kind, to any node. Many of them conflict. */
function scramble(tree, { below, pick }) {
  const nodes = descendants(tree.node('scratch'));
  const [node, other, key] = [pick(nodes), pick(nodes), pick(['a', 'b', '__proto__'])];
  const anchor = () => pick(node.peek().listChildren) ?? other;
  const { first, last, before, after, between } = ListPosition;
  const at = pick([
    first(),
    last(),
    before(anchor()),
    after(anchor()),
    between(anchor(), anchor()),
  ]);
  return pick([
    () => node.insertChild(below(9), at),
    () => node.insertChild(below(9), at, { owned: true }),
    () => node.putChild(key, below(9), { ifAbsent: below(2) === 0, owned: below(4) === 0 }),
    () => node.adoptAt(other, at),
    () => node.adoptAs(other, key),
    () => node.removeChild(below(2) ? key : anchor()),
    () => node.asNumber().incrementBy(1),
    () => node.asValue().replace(below(9), below(9)),
    () => (below(6) ? node.asList().verifyNotEmpty() : node.clear()),
  ])();
}

async function simulate(seed: number) {
  const random = generator(seed);
  const { below, pick } = random;
  const log = new MemoryLog();
  const witness = new SignalTree(log);
  const lines = Array.from({ length: 4 }, () => slowTree(log));
  const stragglers = [];
  const receipts = [];
  const updates = [];
  const shown = lines.map(({ tree }) => {
    const latest = { outline: undefined };
    effect(() => void (latest.outline = outline(tree.node('scratch'))));
    tree.list('present').insertLast(tree.replica.client, { owned: true });
    return latest;
  });

  for (let step = 0; step < 500; step++) {
    const line = pick(lines);
    const { tree } = line;
    const roll = below(100);
    if (roll < 18) scramble(tree, random);
    else if (roll < 28) {
      const { result } = runInTransaction(() => {
        tree.list('receipts').insertLast(step);
        tree.number('count').incrementBy(1);
        if (below(2)) scramble(tree, random);
      });
      receipts.push(result.then(({ confirmed }) => (confirmed ? [step] : [])));
    } else if (roll < 31) updates.push(tree.number('updated').update((value) => value + 1).result);
    else if (roll < 55) line.sendOne(below(5) === 0);
    else if (roll < 90) for (let n = below(5); n >= 0; n--) line.receiveOne(below(5) === 0);
    else if (roll < 95) pick(stragglers)?.shift()?.();
    else if (line.connected) stragglers.push(line.cut());
    else line.connect();
    checkTree(tree.replica.nodes);
    await Promise.resolve();
  }

  for (const line of lines) if (!line.connected) line.connect();
  for (const late of stragglers.flat()) late();
  do {
    for (const line of lines) line.drain();
    await new Promise(setImmediate);
  } while (lines.some((line) => line.busy));

  const values = (name) =>
    witness
      .list(name)
      .peek()
      .map((entry) => entry.peek());
  const confirmed = (await Promise.all(receipts)).flat();
  assert.deepEqual(
    values('receipts').sort((a, b) => a - b),
    confirmed,
  );
  assert.equal(witness.number('count').peek(), confirmed.length);
  assert.ok((await Promise.all(updates)).every((result) => result.confirmed));
  assert.equal(witness.number('updated').peek(), updates.length);
  assert.deepEqual(values('present').sort(), lines.map(({ tree }) => tree.replica.client).sort());
  for (const [index, { tree }] of lines.entries()) {
    assert.equal(checkTree(tree.replica.nodes), checkTree(witness.replica.nodes));
    assert.deepEqual(shown[index].outline, outline(witness.node('scratch')));
  }
  for (const { tree } of lines) tree.close();
  assert.ok([...witness.replica.nodes.values()].every((node) => !node.owner));
  return { confirmed: confirmed.length, refused: receipts.length - confirmed.length };
}

it('converges, and keeps each confirmed write once, through delays, repeats and reconnects', async () => {
  const total = { confirmed: 0, refused: 0 };
  for (let seed = 1; seed <= Number(process.env.SEEDS ?? 25); seed++) {
    const { confirmed, refused } = await simulate(seed).catch((cause) => {
      throw new Error(`Seed ${seed}: ${cause.message}`, { cause });
    });
    total.confirmed += confirmed;
    total.refused += refused;
  }
  assert.ok(total.confirmed > 0 && total.refused > 0);
});
