import type { OperationResult } from '../operation.js';
import { batch } from '../scheduler.js';
import { currentTransaction, perform, type Participant } from '../transaction.js';
import type { Command, Outcome } from './commands.js';
import { freeze } from './json.js';
import type { Replica } from './replica.js';

type Settle = (outcome: Outcome) => void;

/** One write, or with no `settle` the check that a `get()` added. */
interface Write {
  commands: Command[];
  settle?: Settle;
}

/** The shared writes of one transaction, tree by tree. */
class Staging implements Participant {
  readonly #writes = new Map<Replica, Write[]>();
  readonly #checked = new Set<string>();
  #open = true;

  add(replica: Replica, write: Write, check = ''): void {
    if (check && this.#checked.has(check)) return;
    for (const [other, writes] of write.settle ? this.#writes : []) {
      if (other !== replica && (other.connection || replica.connection) && writes.some(isWrite)) {
        throw new Error('A transaction that writes to a room or log cannot write to another tree.');
      }
    }
    const writes = this.#writes.get(replica) ?? [];
    this.#writes.set(replica, writes);
    const { staged, watched } = replica;
    const step = (): (() => void) => {
      const { patch } = replica.preview(replica.visible, write.commands);
      const before = Array.from(
        patch.keys(),
        (id) => [id, staged.has(id), staged.get(id)] as const,
      );
      for (const [id, stored] of patch) staged.set(id, stored);
      if (patch.size > 0) watched.refresh(patch.keys());
      writes.push(write);
      this.#checked.add(check);
      return () => {
        if (!this.#open) return;
        writes.pop();
        this.#checked.delete(check);
        for (const [id, had, stored] of before) {
          if (had) staged.set(id, stored);
          else staged.delete(id);
        }
        watched.refresh(patch.keys());
      };
    };
    perform(step, () => write.settle?.('The transaction was rolled back.'));
  }

  commit(settle: (result: OperationResult) => void): void {
    this.#open = false;
    const parts = Array.from(this.#writes, ([replica, writes]) => {
      const touched = [...replica.staged.keys()];
      replica.staged.clear();
      return { replica, writes, touched, commands: writes.flatMap((write) => write.commands) };
    });
    // Only a log can judge what is sent to it. All the rest is known here and now.
    const refusal = parts
      .filter(({ replica, writes }) => !(replica.connection && writes.some(isWrite)))
      .map(({ replica, commands }) => replica.preview(replica.submitted, commands).outcome)
      .find((outcome) => typeof outcome === 'string');
    const sent = parts.filter(({ writes }) => writes.some(isWrite));
    let waiting = sent.length;
    if (waiting === 0) settle(toResult(refusal ?? []));
    for (const { replica, writes, commands } of sent) {
      const finish: Settle = (outcome) => {
        let end = 0;
        for (const write of writes) {
          end += write.commands.length;
          write.settle?.(typeof outcome === 'string' ? outcome : [outcome[end - 1]]);
        }
        if (--waiting === 0) settle(toResult(typeof outcome === 'string' ? outcome : []));
      };
      if (refusal) finish(refusal);
      else replica.submit(commands, finish);
    }
    for (const { replica, touched } of parts) replica.watched.refresh(touched);
  }
}

function isWrite(write: Write): boolean {
  return !!write.settle;
}

function toResult<T>(outcome: Outcome): OperationResult<T> {
  if (typeof outcome === 'string') return { confirmed: false, reason: outcome };
  return { confirmed: true, value: freeze(outcome.at(-1)?.value) as T };
}

function staging(): Staging | undefined {
  const transaction = currentTransaction();
  return transaction && ((transaction.participant ??= new Staging()) as Staging);
}

/** Sends commands, or stages them in the open transaction. The value is the last command's. */
export function write<T>(replica: Replica, commands: Command[]): Promise<OperationResult<T>> {
  let settle!: Settle;
  const result = new Promise<OperationResult<T>>((resolve) => {
    settle = (outcome) => resolve(toResult(outcome));
  });
  const open = staging();
  if (open) open.add(replica, { commands, settle });
  else batch(() => replica.submit(commands, settle));
  return result;
}

/** Makes the open transaction fail if a condition no longer holds when it applies. */
export function dependOn(replica: Replica, condition: Command): void {
  const check = `${replica.client} ${condition.type} ${condition.node}`;
  staging()?.add(replica, { commands: [condition] }, check);
}
