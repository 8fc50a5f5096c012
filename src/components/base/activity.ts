import type { ReactiveElement } from 'lit';
import { toError } from '../../core/errors.js';
import { ValueSignal } from '../../core/signals/index.js';
import { whenTranslated } from '../language/translations.js';
import { emit } from './events.js';

/** An element's work in progress and its latest failure: what `whenIdle()` and `error` report. */
export class Activity {
  readonly #host: ReactiveElement;
  readonly #pending = new Set<Promise<unknown>>();
  readonly #error = new ValueSignal<Error | null>(null);

  constructor(host: ReactiveElement) {
    this.#host = host;
  }

  get error(): Error | null {
    return this.#error.get();
  }

  /** Makes `whenIdle()` wait for `work`. A rejection is still the caller's to handle. */
  track<T>(work: Promise<T>): Promise<T> {
    const done = (): boolean => this.#pending.delete(settled);
    const settled: Promise<unknown> = work.then(done, done);
    this.#pending.add(settled);
    return work;
  }

  fail(thrown: unknown): void {
    const error = toError(thrown);
    this.#error.set(error);
    emit(this.#host, 'ai-error', { error });
  }

  clearError(): void {
    this.#error.set(null);
  }

  async whenIdle(): Promise<void> {
    const host = this.#host;
    // An element that was never attached has an update pending for ever.
    const isDrawing = (): boolean => host.isConnected && host.isUpdatePending;
    do {
      await Promise.all(this.#pending);
      if (isDrawing()) await host.updateComplete.catch(() => {});
      await whenTranslated();
    } while (this.#pending.size > 0 || isDrawing());
  }
}
