import { Signal } from 'signal-polyfill';
import { batch, enqueue, report, writes, type Job } from './scheduler.js';

/** Options of `effect`. */
export interface EffectOptions {
  /** Decides when each run after the first happens, for example `requestAnimationFrame`. */
  scheduler?: (run: () => void) => unknown;
}

/** Writing to this makes the polyfill look at an effect's sources again. */
const clock = new Signal.State(0);

let running: Signal.Computed<void> | undefined;

/** Whether the reader of a signal is an effect itself, and not a computed value. */
export function readByEffect(): boolean {
  return running !== undefined && running === Signal.subtle.currentComputed();
}

/** Runs `action` without making the running effect or computed value depend on what it reads. */
export function untracked<T>(action: () => T): T {
  return Signal.subtle.untrack(action);
}

/** An effect that can be paused. It starts paused, and its sources do not hold it while it is. */
export class Effect implements Job {
  readonly #body: Signal.Computed<void>;
  readonly #watcher = new Signal.subtle.Watcher(() => enqueue(this));
  readonly #scheduler: EffectOptions['scheduler'];
  #cleanup: unknown;
  #state: 'paused' | 'active' | 'disposed' = 'paused';
  #scheduled = false;

  constructor(action: () => unknown, options?: EffectOptions) {
    this.#scheduler = options?.scheduler;
    this.#body = new Signal.Computed(() => {
      const outer = running;
      running = this.#body;
      this.#cleanUp();
      try {
        this.#cleanup = action();
      } catch (error) {
        report(error);
      }
      running = outer;
      if (this.#state === 'disposed') this.#cleanUp();
    });
  }

  /** Starts to watch, and runs if this is the first time or a source changed in the pause. */
  resume(): void {
    if (this.#state !== 'paused') return;
    this.#state = 'active';
    this.#watcher.watch(this.#body);
    batch(() => this.#refresh());
  }

  pause(): void {
    if (this.#state !== 'active') return;
    this.#state = 'paused';
    this.#watcher.unwatch(this.#body);
  }

  dispose(): void {
    this.pause();
    this.#state = 'disposed';
    this.#cleanUp();
  }

  run(): void {
    const scheduler = this.#scheduler;
    if (!scheduler) return this.#refresh();
    if (this.#scheduled || this.#state !== 'active') return;
    this.#scheduled = true;
    try {
      scheduler(() => {
        this.#scheduled = false;
        batch(() => this.#refresh());
      });
    } catch (error) {
      this.#scheduled = false;
      report(error);
    }
  }

  #refresh(): void {
    if (this.#state !== 'active') return;
    const before = writes.count;
    this.#watcher.watch();
    untracked(() => this.#body.get());
    if (writes.count === before) return;
    // The polyfill misses a write that a computation makes to one of its own sources.
    clock.set(writes.count);
    enqueue(this);
  }

  #cleanUp(): void {
    const cleanup = this.#cleanup;
    this.#cleanup = undefined;
    try {
      if (typeof cleanup === 'function') untracked(cleanup as () => void);
    } catch (error) {
      report(error);
    }
  }
}

/**
 * Runs `action` now, and again after each write or transaction that changes a signal it read.
 * If it returns a function, that is called before the next run and on disposal.
 * @returns A function that disposes of the effect.
 */
export function effect(action: () => unknown, options?: EffectOptions): () => void {
  const instance = new Effect(action, options);
  instance.resume();
  return () => instance.dispose();
}
