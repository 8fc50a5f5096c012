import type { GridState } from '../grid-state.js';

type State = Readonly<GridState> | null;

interface Steps {
  load(): Promise<void>;
  /** Puts back the state from before the model's update, and loads it. */
  restore(previous: State): void;
  fail(error: unknown): void;
}

/** A model's query is checked on its first rows only. This takes it back if a later row fails. */
export class ModelUpdate {
  #pending?: { previous: State; state: State };
  #failure?: { error: unknown };

  note(previous: State, state: State): void {
    // An update that never got as far as loading is nothing to go back to.
    const pending = this.#pending;
    this.#pending = { previous: pending?.state === previous ? pending.previous : previous, state };
  }

  /** Runs the load of `state`. The error of a query that was taken back shows in the next load. */
  async guard(state: State, signal: AbortSignal, { load, restore, fail }: Steps): Promise<void> {
    if (this.#failure) fail(this.#failure.error);
    this.#failure = undefined;
    try {
      await load();
    } catch (error) {
      if (signal.aborted || this.#pending?.state !== state) throw error;
      this.#failure = { error };
      restore(this.#pending.previous);
    }
    if (!signal.aborted && this.#pending?.state === state) this.#pending = undefined;
  }
}
