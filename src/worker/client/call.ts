import { QueryError } from '../../core/database/query-error.js';
import type { Engine } from '../engine.js';

export interface CallOptions {
  signal?: AbortSignal;
  /** The engine's time that the call may take. Several calls can draw on one budget. */
  budget?: Budget;
  /** Calls with the same topic advance the same work, so one can finish what another began. */
  topic?: number;
  /** It gives way to other calls. */
  isBackground?: boolean;
  /** Buffers in the arguments that the worker takes over. Such a call cannot be tried again. */
  moved?: Transferable[];
}

/** Time in which the engine works on a query. Waiting behind other queries does not count. */
export class Budget {
  remaining: number;
  readonly #limit: number;
  readonly #onSpent?: (error: QueryError) => void;

  constructor(limit: number, onSpent?: (error: QueryError) => void) {
    this.remaining = this.#limit = limit;
    this.#onSpent = onSpent;
  }

  expire(): QueryError {
    const error = new QueryError(
      `The query timed out after ${this.#limit / 1000} s and was stopped. ` +
        'Look for a join with no condition or a recursion with no end, or ask for less.',
      { valueFree: true },
    );
    this.#onSpent?.(error);
    return error;
  }
}

/** The longest delay that setTimeout takes. Beyond it, the timer would fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** A call to the engine, from when it is queued until its caller has an answer. */
export class Call {
  readonly answer: Promise<unknown>;
  /** Whether its caller has an answer. The engine may still be at work on it. */
  isSettled = false;
  hasExpired = false;
  crashes = 0;
  #resolve!: (value: unknown) => void;
  #reject!: (error: unknown) => void;

  constructor(
    readonly method: keyof Engine,
    readonly args: unknown[],
    readonly options: CallOptions,
  ) {
    this.answer = new Promise(
      (resolve, reject) => ([this.#resolve, this.#reject] = [resolve, reject]),
    );
  }

  get writes(): boolean {
    return ['run', 'load', 'remove'].includes(this.method);
  }

  /** Whether it reads what `expose` shows. */
  get readsExposed(): boolean {
    return ['describe', 'open', 'read'].includes(this.method);
  }

  resolve(value: unknown): void {
    this.isSettled = true;
    this.#resolve(value);
  }

  reject(error: unknown): void {
    this.isSettled = true;
    this.#reject(error);
  }

  /** Charges the time of `work` to the budget. If that runs out, rejects and calls `onExpiry`. */
  async timed<T>(work: Promise<T>, onExpiry: () => void): Promise<T> {
    const { budget } = this.options;
    if (!budget || budget.remaining > MAX_DELAY) return work;
    const expire = () => {
      this.hasExpired = true;
      this.reject(budget.expire());
      onExpiry();
    };
    const started = performance.now();
    const timer = setTimeout(expire, budget.remaining);
    try {
      return await work;
    } finally {
      clearTimeout(timer);
      budget.remaining -= performance.now() - started;
    }
  }
}
