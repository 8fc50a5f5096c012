import type { Operation, OperationResult } from '../operation.js';
import { currentTransaction } from '../transaction.js';
import { CONFLICT, type Condition } from './commands.js';
import { toJson } from './json.js';
import { SharedNodeSignal } from './node-signal.js';
import type { TreeNode } from './nodes.js';
import { SharedSignal } from './shared-signal.js';

/** A JSON value that replicas share. It reads `undefined` until set, and once removed. */
export class SharedValueSignal<T> extends SharedSignal<T> {
  /** Makes a signal in a tree of its own. */
  constructor(value?: T) {
    super(value);
  }

  /** Sets the value. The result holds the one before. */
  set(value: T): Operation<T> {
    return this.send([{ type: 'set', value: toJson(value) }]);
  }

  /** Sets the value only if it equals `expected` when the write applies. */
  replace(expected: T, value: T): Operation<T> {
    return this.send([this.expecting(expected), { type: 'set', value: toJson(value) }]);
  }

  /** Sets the value to what `updater` makes of it, again if someone else got there first. */
  update(updater: (value: T) => T): Operation<T> {
    const before = this.peek();
    const operation = this.replace(before, updater(before));
    if (currentTransaction()) return operation;
    const retry = (result: OperationResult<T>): typeof result | Promise<typeof result> => {
      if (result.confirmed || result.reason !== CONFLICT) return result;
      try {
        return this.update(updater).result;
      } catch (error) {
        return { confirmed: false, reason: String(error) };
      }
    };
    return { result: operation.result.then(retry) };
  }

  /** Fails, with its transaction, unless the value equals `expected`. */
  verifyValue(expected: T): Operation {
    return this.send([this.expecting(expected)]);
  }

  /** This node as a `SharedNodeSignal`, with the same validators. */
  asNode(): SharedNodeSignal {
    return this.as(SharedNodeSignal);
  }

  /** @internal */
  protected expecting(value: T): Condition {
    return { type: 'verify-value', value: toJson(value) };
  }
}

/** A number that replicas share. It reads 0 until set. */
export class SharedNumberSignal extends SharedValueSignal<number> {
  /** Sets the value. The result holds the one before. */
  override set(value: number): Operation<number> {
    const { result } = super.set(value);
    return {
      result: result.then((end) => (end.confirmed ? { ...end, value: end.value ?? 0 } : end)),
    };
  }

  /** Adds `delta` to whatever the value is when the write applies. The result holds the sum. */
  incrementBy(delta: number): Operation<number> {
    return this.send([{ type: 'increment', delta: toJson(delta) as number }]);
  }

  /** @internal */
  protected override project(node: TreeNode | undefined): number {
    return typeof node?.value === 'number' ? node.value : 0;
  }

  /** @internal */
  protected override expecting(value: number): Condition {
    // Whatever reads as 0 here, such as a value that was never set, is what 0 expects.
    const node = this.node();
    const readsAsExpected = value === this.project(node);
    return { type: 'verify-value', value: readsAsExpected ? node?.value : toJson(value) };
  }
}
