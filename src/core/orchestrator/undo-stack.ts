import { runInTransaction, ValueSignal } from '../signals/index.js';
import type { AIController } from './controller.js';

const MOST_STEPS = 100;

/** The states that put a turn's views back on the other side of it. */
interface Step {
  turnId: string;
  states: Map<AIController, unknown>;
}

function snapshot(controllers: Iterable<AIController>): Map<AIController, unknown> {
  const undoable = [...controllers].filter((one) => one.getState && one.restoreState);
  return new Map(
    undoable.map((one) => [one, JSON.parse(JSON.stringify(one.getState?.() ?? null))]),
  );
}

function differing(before: Map<AIController, unknown>): Map<AIController, unknown> {
  const now = snapshot(before.keys());
  const differs = ([one, state]: [AIController, unknown]): boolean =>
    JSON.stringify(state) !== JSON.stringify(now.get(one));
  return new Map([...before].filter(differs));
}

function restore(states: Map<AIController, unknown>): void {
  runInTransaction(() => {
    for (const [one, state] of states) one.restoreState?.(state, { source: 'undo' });
  });
}

/** Applies turns, and takes them back whole. */
export class UndoStack {
  readonly #done = new ValueSignal<readonly Step[]>([]);
  readonly #undone = new ValueSignal<readonly Step[]>([]);

  /** The id of the turn that `undo` would take back. Tracked. */
  get undoable(): string | undefined {
    return this.#done.get().at(-1)?.turnId;
  }

  get redoable(): string | undefined {
    return this.#undone.get().at(-1)?.turnId;
  }

  /** Lets every controller apply what it staged, or, if one throws, none. */
  apply(turnId: string, controllers: readonly AIController[]): void {
    const before = snapshot(controllers);
    try {
      runInTransaction(() => controllers.forEach((one) => one.onRequestCompleted?.()));
    } catch (error) {
      // The transaction has rolled back the states that live in signals; these are the others.
      restore(differing(before));
      throw error;
    }
    const states = differing(before);
    if (states.size === 0) return;
    this.#done.update((steps) => [...steps, { turnId, states }].slice(-MOST_STEPS));
    this.#undone.set([]);
  }

  /** Returns the id of the turn that was undone, if there was one. */
  undo(): string | undefined {
    return this.#move(this.#done, this.#undone);
  }

  redo(): string | undefined {
    return this.#move(this.#undone, this.#done);
  }

  /** Forgets the steps of turns that are no longer in the conversation. */
  keepOnly(turnIds: ReadonlySet<string>): void {
    for (const stack of [this.#done, this.#undone]) {
      stack.update((steps) => steps.filter(({ turnId }) => turnIds.has(turnId)));
    }
  }

  #move(from: ValueSignal<readonly Step[]>, to: ValueSignal<readonly Step[]>): string | undefined {
    const step = from.peek().at(-1);
    if (!step) return undefined;
    // Taken now, so that the way back also returns what the person did after the turn.
    const wayBack = { turnId: step.turnId, states: snapshot(step.states.keys()) };
    restore(step.states);
    from.update((steps) => steps.slice(0, -1));
    to.update((steps) => [...steps, wayBack]);
    return step.turnId;
  }
}
