import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  effect,
  ListPosition,
  MemoryLog,
  runInTransaction,
  runWithoutTransaction,
  SharedListSignal,
  SharedMapSignal,
  SharedNodeSignal,
  SharedNumberSignal,
  SharedValueSignal,
  Signal,
  SignalTree,
  ValueSignal,
} from '../index.js';
import { slowTree } from './network.fixture.js';

const { first, last, before, after, between } = ListPosition;
const values = (list) => list.peek().map((entry) => entry.peek());
const confirmed = (...operations) =>
  Promise.all(operations.map(async ({ result }) => (await result).confirmed));
const valueOf = async ({ result }) => (await result).value;

function pair() {
  const log = new MemoryLog();
  return [slowTree(log), new SignalTree(log), log];
}

describe('shared values', () => {
  it('is tracked by a plain computed, as are lists and maps', () => {
    const [value, list, map] = [
      new SharedValueSignal('a'),
      new SharedListSignal(),
      new SharedMapSignal(),
    ];
    const all = new Signal.Computed(() => [
      value.get(),
      list.get().length,
      map.get().get('k')?.get(),
    ]);
    assert.deepEqual(all.get(), ['a', 0, undefined]);
    value.set('b');
    list.insertLast(1);
    map.put('k', 2);
    assert.deepEqual(all.get(), ['b', 1, 2]);
    assert.throws(() => list.get().pop(), TypeError);
  });

  it('reports the old value on set and the new one on increment', async () => {
    const count = new SharedNumberSignal();
    assert.deepEqual(await confirmed(count.verifyValue(0), count.replace(1, 2)), [true, false]);
    assert.equal(await valueOf(count.set(2)), 0);
    assert.equal(await valueOf(count.incrementBy(3)), 5);
    assert.equal(await valueOf(count.set(1)), 5);
  });

  it('compares as JSON, hands out frozen copies and refuses what JSON would lose', async () => {
    const original = { a: 1, b: [2] };
    const signal = new SharedValueSignal(original);
    let runs = 0;
    effect(() => void (signal.get(), runs++));
    original.a = 9;
    assert.deepEqual(await confirmed(signal.replace({ b: [2], a: 1 }, { a: 1, b: [2] })), [true]);
    assert.equal(runs, 1);
    assert.throws(() => signal.peek().b.push(3), TypeError);
    for (const bad of [NaN, new Map(), () => {}, 1n])
      assert.throws(() => signal.set({ bad }), TypeError);
  });

  it('shows a write at once, and takes it back on a conflict', async () => {
    const [slow, fast] = pair();
    const name = slow.tree.value('name');
    const operation = name.replace(undefined, 'mine');
    assert.deepEqual([name.peek(), name.peekConfirmed()], ['mine', undefined]);
    fast.value('name').set('theirs');
    slow.drain();
    assert.deepEqual([name.peek(), await confirmed(operation)], ['theirs', [false]]);
  });

  it('fails what is pending when the tree closes', async () => {
    const [slow] = pair();
    const count = slow.tree.number('count');
    const pending = count.incrementBy(1);
    slow.tree.close();
    assert.deepEqual(await confirmed(pending, count.set(4)), [false, false]);
    assert.deepEqual([count.peek(), slow.tree.status.get()], [0, 'closed']);
  });

  it('sends a backlog longer than its window', async () => {
    const [slow, fast] = pair();
    for (let index = 0; index < 700; index++) slow.tree.number('count').incrementBy(1);
    slow.drain();
    assert.equal(fast.number('count').peek(), 700);
  });
});

describe('shared transactions', () => {
  it('fails every operation, in every tree and local signal, when one is refused', async () => {
    const [a, b, local] = [
      new SharedValueSignal('a'),
      new SharedValueSignal('b'),
      new ValueSignal(0),
    ];
    const transaction = runInTransaction(() => {
      local.set(1);
      return [a.set('A'), b.verifyValue('other'), b.set('B')];
    });
    assert.deepEqual(await confirmed(transaction, ...transaction.returnValue), [
      false,
      false,
      false,
      false,
    ]);
    assert.deepEqual([a.peek(), b.peek(), local.peek()], ['a', 'b', 0]);
    assert.deepEqual(await confirmed(runInTransaction(() => [a.set('A'), b.set(a.get())])), [true]);
    assert.equal(b.peek(), 'A');
  });

  it('rolls back on a throw', async () => {
    const list = new SharedListSignal();
    let operation;
    assert.throws(
      () =>
        runInTransaction(() => {
          operation = list.insertLast('a');
          assert.deepEqual(values(list), ['a']);
          throw new Error('stop');
        }),
      /stop/,
    );
    assert.deepEqual([values(list), await confirmed(operation)], [[], [false]]);
  });

  it('depends on get, but not on peek or peekConfirmed', async () => {
    for (const read of ['get', 'peek', 'peekConfirmed']) {
      for (const source of [new SharedNumberSignal(), new SharedListSignal()]) {
        const target = new SharedValueSignal();
        const transaction = runInTransaction(() => {
          source[read]();
          runWithoutTransaction(() => source.set?.(1) ?? source.insertLast(1));
          target.set('written');
        });
        assert.deepEqual(await confirmed(transaction), [read !== 'get']);
      }
    }
  });

  it('takes local writes back when the log refuses later, unless they were overwritten', () => {
    const [slow, fast] = pair();
    const [kept, undone] = [new ValueSignal(0), new ValueSignal(0)];
    runInTransaction(() => [kept.set(1), undone.set(1), slow.tree.list('l').verifyEmpty()]);
    kept.set(2);
    fast.list('l').insertLast('x');
    slow.drain();
    assert.deepEqual([kept.peek(), undone.peek()], [2, 0]);
  });

  it('refuses to span two logs', () => {
    const [a, b] = [new SignalTree(new MemoryLog()), new SignalTree(new MemoryLog())];
    assert.throws(
      () => runInTransaction(() => [a.value('x').set(1), b.value('x').set(1)]),
      /another tree/,
    );
    assert.equal(a.value('x').peek(), undefined);
  });
});

describe('validators', () => {
  it('stack, cover entries, see into transactions and skip conditions', async () => {
    const list = new SharedListSignal();
    const guarded = list
      .withValidator((command) => command.type !== 'clear')
      .withValidator((command) => command.value !== 'bad');
    const { signal } = guarded.insertLast('good');
    assert.throws(() => guarded.clear(), /validator refused/);
    assert.throws(() => runInTransaction(() => signal.asNode().asValue().set('bad')), /refused/);
    const readonly = list.asReadonly();
    assert.throws(() => readonly.get()[0].set('x'), /read-only/);
    assert.deepEqual(await confirmed(readonly.verifyNotEmpty()), [true]);
    list.insertLast('more');
    assert.deepEqual(values(readonly), ['good', 'more']);
  });
});

describe('shared lists', () => {
  it('inserts and moves by position, and keeps identity', async () => {
    const list = new SharedListSignal();
    const [a, d] = list.insertAll(['a', 'd']).signals;
    const b = list.insertAt('b', between(a, d)).signal;
    list.insertAt('c', before(d));
    assert.deepEqual(
      await confirmed(
        list.insertAt('x', between(a, d)),
        list.moveTo(a, after(a)),
        list.moveTo(a, last()),
      ),
      [false, false, true],
    );
    assert.deepEqual(values(list), ['b', 'c', 'd', 'a']);
    assert.ok(list.peek()[0] === b && list.peek()[3] === a);
    assert.throws(() => list.insertAt('x', 2), /ListPosition/);
  });

  it('checks every list condition', async () => {
    const list = new SharedListSignal();
    assert.deepEqual(await confirmed(list.verifyEmpty(), list.verifyNotEmpty()), [true, false]);
    const [a, b, c] = list.insertAll(['a', 'b', 'c']).signals;
    const holds = (entry) =>
      confirmed(
        ...[first(), last(), after(a), before(b), between(a, c)].map((at) =>
          list.verifyPosition(entry, at),
        ),
      );
    assert.deepEqual(await holds(a), [true, false, false, true, false]);
    assert.deepEqual(await holds(b), [false, false, true, false, true]);
    assert.deepEqual(await holds(c), [false, true, false, false, false]);
    list.remove(b);
    assert.deepEqual(
      await confirmed(
        list.verifyChild(a),
        list.verifyChild(b),
        list.remove(b),
        b.set('x'),
        list.insertAt('x', after(b)),
      ),
      [true, false, false, false, false],
    );
  });

  it('tracks structure apart from values', () => {
    const list = new SharedListSignal();
    const { signal } = list.insertLast('a');
    const runs = { list: 0, entry: 0 };
    effect(() => void (list.get(), runs.list++));
    effect(() => void (signal.get(), runs.entry++));
    signal.set('b');
    list.insertLast('c');
    assert.deepEqual(runs, { list: 2, entry: 2 });
  });

  it('lets an unconfirmed entry be written, and follows the confirmed order', () => {
    const [slow, fast] = pair();
    const list = slow.tree.list('l');
    const { signal } = list.insertLast('draft');
    signal.set('mine');
    fast.list('l').insertLast('theirs');
    slow.drain();
    assert.deepEqual(values(list), ['theirs', 'mine']);
    assert.equal(list.peek()[1], signal);
  });
});

describe('shared maps and nodes', () => {
  it('keeps order and entries, and checks keys', async () => {
    const map = new SharedMapSignal();
    const entry = map.putIfAbsent('b', 1).signal;
    map.put('__proto__', 2);
    assert.equal(await valueOf(map.put('b', 3)), 1);
    assert.equal(map.putIfAbsent('b', 4).signal, entry);
    assert.deepEqual([[...map.peek().keys()], entry.peek()], [['b', '__proto__'], 3]);
    assert.deepEqual(
      await confirmed(
        map.verifyKey('b', entry),
        map.verifyKey('__proto__', entry),
        map.verifyHasKey('c'),
        map.verifyKeyAbsent('c'),
        map.remove('c'),
      ),
      [true, false, false, true, false],
    );
  });

  it('gives two clients that put one key the same entry', () => {
    const [slow, fast] = pair();
    const { signal } = slow.tree.map('m').putIfAbsent('votes', 0);
    signal.asNode().asNumber().incrementBy(1);
    fast.map('m').put('votes', 10);
    slow.drain();
    assert.deepEqual([signal.peek(), fast.map('m').peek().get('votes').peek()], [11, 11]);
  });

  it('refuses a cycle, and removes recursively', async () => {
    const root = new SharedNodeSignal();
    const parent = root.putChild('parent').signal;
    const child = parent.insertChild('child').signal;
    assert.equal(child.peek().parent, parent);
    assert.deepEqual(await confirmed(child.adoptAs(parent, 'loop')), [false]);
    root.removeChild('parent');
    assert.deepEqual(await confirmed(child.asValue().set(1)), [false]);
  });

  it('drops only the leaver’s nodes, and brings them back with their latest values', () => {
    const [slow, fast] = pair();
    const { signal } = slow.tree.list('l').insertLast('owned', { owned: true });
    slow.tree.list('l').insertFirst('plain');
    fast.list('l').insertLast('other', { owned: true });
    slow.drain();
    for (const late of slow.cut()) late();
    assert.deepEqual(values(fast.list('l')), ['plain', 'other']);
    signal.set('edited offline');
    slow.connect();
    slow.drain();
    assert.deepEqual(values(fast.list('l')), ['plain', 'other', 'edited offline']);
    assert.equal(signal.peek(), 'edited offline');
  });
});
