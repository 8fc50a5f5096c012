import { parseTurns } from '../../core/orchestrator/history.js';
import type { AIController, ChangeSource } from '../../core/orchestrator/controller.js';
import type { Orchestrator } from '../../core/orchestrator/orchestrator.js';
import type { Turn } from '../../core/orchestrator/turn.js';

/** A conversation as it is saved and shared. Treat the turns as opaque JSON. */
export interface ChatState {
  turns: { id: string; time: number; author?: string }[];
  /** The states of the page's own controllers, in their order. */
  controllers?: unknown[];
}

/** Reads and restores a chat's state, whether or not the page's controllers are attached yet. */
export class Conversation {
  readonly #orchestrator: Orchestrator;
  #controllers: readonly AIController[] = [];
  /** Restored states whose controllers have not been attached yet. */
  #waiting?: unknown[];

  constructor(orchestrator: Orchestrator) {
    this.#orchestrator = orchestrator;
  }

  attach(controllers: readonly AIController[]): void {
    this.#controllers = controllers.filter((one) => one.getState && one.restoreState);
    if (this.#waiting) this.#restoreControllers(this.#waiting);
  }

  getState(): ChatState | null {
    const turns = this.#orchestrator.turns.get();
    const controllers = this.#waiting ?? this.#controllers.map((one) => one.getState?.() ?? null);
    if (turns.length === 0 && controllers.length === 0) return null;
    return JSON.parse(JSON.stringify({ turns, ...(controllers.length && { controllers }) }));
  }

  /** Throws, having changed nothing, if the state is malformed. */
  restoreState(state: ChatState | null, source?: ChangeSource): void {
    const restored = parseTurns(state == null ? [] : state.turns);
    // An unchanged turn keeps its identity, so that the list does not draw it again.
    const known = new Map(this.#orchestrator.turns.peek().map((turn) => [turn.id, turn]));
    const reuse = (turn: Turn): Turn => {
      const old = known.get(turn.id);
      return old && JSON.stringify(old) === JSON.stringify(turn) ? old : turn;
    };
    this.#orchestrator.replaceTurns(restored.map(reuse));
    if (Array.isArray(state?.controllers)) this.#restoreControllers(state.controllers, source);
    else this.#waiting = undefined;
  }

  #restoreControllers(states: unknown[], source?: ChangeSource): void {
    this.#waiting = this.#controllers.length === 0 ? states : undefined;
    this.#controllers.slice(0, states.length).forEach((one, at) => {
      const isSame = JSON.stringify(one.getState?.() ?? null) === JSON.stringify(states[at]);
      if (!isSame) one.restoreState?.(states[at], { source });
    });
  }
}
