import type { Operation, OperationResult } from './operation.js';
import { batch } from './scheduler.js';

/** Makes one change and returns the function that takes it back. It may be run again. */
export type Step = () => () => void;

/** The shared part of a transaction. */
export interface Participant {
  /** Sends what the transaction staged. `settle` is called once, perhaps before this returns. */
  commit(settle: (result: OperationResult) => void): void;
}

interface Entry {
  step: Step;
  undo: () => void;
  /** Called when the step is dropped because the transaction threw. */
  abort?: () => void;
}

/** Writes go straight to their signals, so that computed values see them, and are journalled. */
export interface Transaction {
  journal: Entry[];
  participant?: Participant;
}

/** What `runInTransaction` returns. */
export interface TransactionOperation<T> extends Operation {
  /** What the callback returned. */
  readonly returnValue: T;
}

let current: Transaction | undefined;
let outcome: Promise<OperationResult> | undefined;
let segment = 0;

/** The open transaction. Nested ones share their outermost one's. */
export function currentTransaction(): Transaction | undefined {
  return current;
}

/** Changes wherever a rollback could stop: steps of one segment are always undone together. */
export function currentSegment(): number {
  return segment;
}

/** Runs a step, and remembers it if a transaction is open. */
export function perform(step: Step, abort?: () => void): void {
  const undo = step();
  current?.journal.push({ step, undo, abort });
}

function undoAll(entries: Entry[]): void {
  for (let index = entries.length - 1; index >= 0; index--) entries[index].undo();
}

function attempt<T>(transaction: Transaction, action: () => T): T {
  const start = transaction.journal.length;
  segment++;
  try {
    const value = action();
    if (value instanceof Promise) {
      throw new TypeError('A transaction cannot be async. Await first, then write.');
    }
    return value;
  } catch (error) {
    const dropped = transaction.journal.splice(start);
    undoAll(dropped);
    for (const entry of dropped) entry.abort?.();
    throw error;
  } finally {
    segment++;
  }
}

/**
 * Applies every write that `action` makes, or none. Effects run once, afterwards. A throw rolls
 * the writes back and is rethrown. A nested transaction commits into the outer one.
 */
export function runInTransaction<T>(action: () => T): TransactionOperation<T> {
  if (current && outcome) return { result: outcome, returnValue: attempt(current, action) };
  return batch(() => {
    const transaction: Transaction = { journal: [] };
    let resolve!: (result: OperationResult) => void;
    const result = new Promise<OperationResult>((done) => (resolve = done));
    let returnValue: T;
    current = transaction;
    outcome = result;
    try {
      returnValue = attempt(transaction, action);
    } catch (error) {
      resolve({ confirmed: false, reason: 'The transaction was rolled back.' });
      throw error;
    } finally {
      current = outcome = undefined;
    }
    if (!transaction.participant) resolve({ confirmed: true, value: undefined });
    transaction.participant?.commit((ending) => {
      if (!ending.confirmed) undoAll(transaction.journal);
      resolve(ending);
    });
    return { result, returnValue };
  });
}

/** Runs `action` outside the open transaction: it sees none of its writes and outlives its rollback. */
export function runWithoutTransaction<T>(action: () => T): T {
  const transaction = current;
  const result = outcome;
  if (!transaction) return action();
  undoAll(transaction.journal);
  current = outcome = undefined;
  segment++;
  try {
    return action();
  } finally {
    current = transaction;
    outcome = result;
    for (const entry of transaction.journal) {
      segment++;
      entry.undo = entry.step();
    }
  }
}
