// What signals cost: a local write against a bare Signal.State, and shared inserts by list length.
import {
  MemoryLog,
  SharedListSignal,
  Signal,
  SignalTree,
  ValueSignal,
} from '../src/core/signals/index.js';

/** Processor time, which other work on the machine disturbs less than it does the clock. */
function cpuTime(action: () => void): number {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

/** The best time of `subject` over the best of `baseline`. Each prepares a run and returns it. */
function ratio(subject: () => () => void, baseline: () => () => void, rounds = 7): number {
  const best = [Infinity, Infinity];
  for (let round = 0; round < rounds; round++) {
    for (const [index, prepare] of [subject, baseline].entries()) {
      best[index] = Math.min(best[index], cpuTime(prepare()));
    }
  }
  return best[0] / best[1];
}

function print(label: string, value: number, limit: number): void {
  console.log(`${label}: ${value.toFixed(2)}× (limit ${limit}×)`);
  if (value > limit) process.exitCode = 1;
}

// The two loops are written out twice, so that neither call site sees both classes.
const WRITES = 1_000_000;
function localWrites(watched: boolean): () => void {
  const signal = new ValueSignal(0);
  const reader = watchedReader(signal);
  return () => {
    for (let value = 1; value <= WRITES; value++) {
      signal.set(value);
      if (watched) reader.get();
    }
  };
}
function bareWrites(watched: boolean): () => void {
  const signal = new Signal.State(0);
  const reader = watchedReader(signal);
  return () => {
    for (let value = 1; value <= WRITES; value++) {
      signal.set(value);
      if (watched) reader.get();
    }
  };
}
function watchedReader(signal: { get(): number }): Signal.Computed<number> {
  const reader = new Signal.Computed(() => signal.get());
  new Signal.subtle.Watcher(() => {}).watch(reader);
  return reader;
}

for (const watched of [false, true]) {
  const label = `Local write${watched ? ' and a watched read' : ''} / Signal.State`;
  print(
    label,
    ratio(
      () => localWrites(watched),
      () => bareWrites(watched),
    ),
    2,
  );
}

const numbers = (length: number): number[] => Array.from({ length }, (_, index) => index);

function insertsInto(length: number): () => () => void {
  const list = new SignalTree(new MemoryLog()).list<number>('list');
  list.insertAll(numbers(length));
  let added: { id: string }[] = [];
  return () => {
    for (const entry of added) list.remove(entry);
    return () => (added = numbers(500).map((value) => list.insertLast(value).signal));
  };
}
print(
  'One shared insert, 100,000 entries / 1,000',
  ratio(insertsInto(100_000), insertsInto(1000)),
  100,
);

function bulkInsert(length: number): () => () => void {
  const values = numbers(length);
  return () => () => new SharedListSignal<number>().insertAll(values);
}
const bulk = ratio(bulkInsert(100_000), bulkInsert(10_000), 3);
print('Bulk insert, time for each entry, 100,000 / 10,000', bulk / 10, 2);
