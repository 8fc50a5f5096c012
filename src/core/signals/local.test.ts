import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  computed,
  effect,
  ListSignal,
  MapSignal,
  NumberSignal,
  runInTransaction,
  runWithoutTransaction,
  Signal,
  untracked,
  ValueSignal,
} from './index.js';

function record(read, options?) {
  const seen = [];
  const dispose = effect(() => void seen.push(read()), options);
  return { seen, dispose };
}
const values = (list) => list.peek().map((entry) => entry.peek());
const failing = (action) =>
  assert.throws(
    () =>
      runInTransaction(() => {
        action();
        throw new Error('stop');
      }),
    /stop/,
  );

describe('values', () => {
  it('reports the old value on set and the new one on increment', () => {
    const count = new NumberSignal();
    assert.equal(count.set(4), 0);
    assert.equal(count.incrementBy(2), 6);
    assert.equal(
      count.update((value) => value * 2),
      6,
    );
    assert.equal(count.replace(5, 1), false);
    assert.equal(count.replace(12, 1), true);
    assert.equal(count.asReadonly().get(), 1);
    assert.equal('set' in count.asReadonly(), false);
  });

  it('is tracked by a plain computed and watcher', () => {
    const name = new ValueSignal('a');
    const upper = new Signal.Computed(() => name.get().toUpperCase());
    let notified = 0;
    new Signal.subtle.Watcher(() => notified++).watch(upper);
    upper.get();
    name.set('b');
    assert.deepEqual([notified, upper.get()], [1, 'B']);
  });

  it('follows through map, and hands out lists that cannot be changed', () => {
    const list = new ListSignal(['a']);
    const [length, before] = [list.map((entries) => entries.length), list.get()];
    const first = before[0].map((text) => text.toUpperCase());
    list.insertLast('b');
    before[0].set('c');
    assert.deepEqual([length.get(), before.length, first.get()], [2, 1, 'C']);
    assert.throws(() => list.get().pop(), TypeError);
  });

  it('computes lazily, caches an error and does not wake on an equal result', () => {
    const count = new NumberSignal(1);
    let runs = 0;
    const odd = computed(() => {
      runs++;
      if (count.get() < 0) throw new Error('negative');
      return count.get() % 2;
    });
    assert.equal(runs, 0);
    const { seen, dispose } = record(() => odd.get());
    count.set(3);
    assert.deepEqual(seen, [1]);
    dispose();
    count.set(-1);
    assert.throws(() => odd.get(), /negative/);
    assert.throws(() => odd.get(), /negative/);
    assert.equal(runs, 3);
  });
});

describe('effects', () => {
  it('retracks on every run and ignores untracked reads', () => {
    const [flag, a, b] = [new ValueSignal(true), new ValueSignal('a'), new ValueSignal('b')];
    const { seen } = record(() => (flag.get() ? a.get() : b.get() + untracked(() => a.get())));
    b.set('B');
    flag.set(false);
    a.set('A');
    assert.deepEqual(seen, ['a', 'Ba']);
  });

  it('survives an error', (t) => {
    const logged = t.mock.method(console, 'error', () => {});
    const count = new NumberSignal();
    const { seen } = record(() => (count.get() === 1 ? assert.fail('one') : count.get()));
    count.set(1);
    count.set(2);
    assert.deepEqual([seen, logged.mock.callCount()], [[0, 2], 1]);
  });

  it('queues one run with its scheduler, which disposal cancels', () => {
    const count = new NumberSignal();
    const queue = [];
    const { seen, dispose } = record(() => count.get(), { scheduler: (run) => queue.push(run) });
    count.set(1);
    count.set(2);
    assert.equal(queue.length, 1);
    queue.pop()();
    count.set(3);
    dispose();
    queue.pop()();
    assert.deepEqual(seen, [0, 2]);
  });

  it('cleans up before each run and on disposal', () => {
    const count = new NumberSignal();
    const cleaned = [];
    const dispose = effect(() => {
      const value = count.get();
      return () => cleaned.push(value);
    });
    count.set(1);
    dispose();
    assert.deepEqual(cleaned, [0, 1]);
  });

  it('throws on a loop, but lets an effect correct its own source', () => {
    const [a, b] = [new NumberSignal(), new NumberSignal()];
    assert.throws(() => effect(() => a.set(a.get() + 1)), /keeps changing/);
    effect(() => b.set(a.get() + 1));
    assert.throws(() => effect(() => a.set(b.get() + 1)), /keeps changing/);
    const clamped = new NumberSignal();
    effect(() => clamped.get() > 9 && clamped.set(9));
    clamped.set(20);
    clamped.set(30);
    assert.equal(clamped.peek(), 9);
  });

  it('follows a plain Signal.State in a microtask', async () => {
    const state = new Signal.State(1);
    const { seen } = record(() => state.get());
    state.set(2);
    await Promise.resolve();
    assert.deepEqual(seen, [1, 2]);
  });
});

describe('transactions', () => {
  it('sees its own writes and runs each effect once', async () => {
    const [a, b] = [new NumberSignal(), new NumberSignal()];
    const sum = computed(() => a.get() + b.get());
    const { seen } = record(() => a.get() + b.get());
    const { returnValue, result } = runInTransaction(() => {
      a.set(1);
      b.set(2);
      return sum.get();
    });
    assert.deepEqual([returnValue, seen, (await result).confirmed], [3, [0, 3], true]);
  });

  it('rolls back values, lists and maps on a throw, and wakes no effect', () => {
    const [count, list] = [new NumberSignal(), new ListSignal(['a'])];
    const map = new MapSignal([
      ['x', 1],
      ['y', 2],
    ]);
    list.insertLast('b');
    const { seen } = record(() => [count.get(), list.get(), map.get()]);
    failing(() => {
      count.set(1);
      list.insertFirst('c');
      list.clear();
      map.remove('x');
      map.put('y', count.get());
    });
    assert.deepEqual([count.peek(), values(list), seen.length], [0, ['a', 'b'], 1]);
    assert.deepEqual(
      [...map.peek()].map(([key, entry]) => key + entry.peek()),
      ['x1', 'y2'],
    );
  });

  it('commits a nested one into the outer one, and rolls a nested one back alone', () => {
    const list = new ListSignal();
    runInTransaction(() => {
      list.insertLast('outer');
      failing(() => list.insertLast('inner'));
      list.insertLast('after');
    });
    failing(() => runInTransaction(() => list.insertLast('nested')));
    assert.deepEqual(values(list), ['outer', 'after']);
  });

  it('keeps what runWithoutTransaction wrote', () => {
    const list = new ListSignal();
    failing(() => {
      list.insertLast('inside');
      runWithoutTransaction(() => list.insertLast(`saw ${values(list).length}`));
      assert.deepEqual(values(list), ['saw 0', 'inside']);
    });
    assert.deepEqual(values(list), ['saw 0']);
  });

  it('refuses an async callback', () => {
    const count = new NumberSignal();
    assert.throws(() => runInTransaction(async () => count.set(1)), /cannot be async/);
    assert.equal(count.peek(), 0);
  });
});

describe('lists and maps', () => {
  it('tracks structure, not values, and keeps identity across a move', () => {
    const list = new ListSignal(['a', 'b']);
    const { seen } = record(() => list.get());
    const [a] = list.peek();
    a.set('A');
    list.remove(new ValueSignal('other'));
    assert.equal(seen.length, 1);
    list.insertAt(1, 'c');
    list.moveTo(a, 2);
    assert.deepEqual(values(list), ['c', 'b', 'A']);
    assert.equal(list.peek()[2], a);
    assert.deepEqual(
      seen.map((entries) => entries.length),
      [2, 3, 3],
    );
    assert.throws(() => list.insertAt(4, 'x'), RangeError);
  });

  it('reuses an entry on put and keeps it on putIfAbsent', () => {
    const map = new MapSignal();
    const entry = map.put('__proto__', 1);
    assert.equal(map.put('__proto__', 2), entry);
    assert.equal(map.putIfAbsent('__proto__', 3).peek(), 2);
    assert.deepEqual([map.remove('missing'), map.remove('__proto__')], [false, true]);
  });
});
