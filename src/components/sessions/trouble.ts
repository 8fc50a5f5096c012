import { ValueSignal } from '../../core/signals/index.js';
import { emit } from '../base/events.js';

/** A failure that lasts, such as a full store. It is announced once, and shows until it is over. */
export class Trouble {
  readonly #error = new ValueSignal<Error | undefined>(undefined);

  constructor(private readonly element: HTMLElement) {}

  /** Tracked. */
  get error(): Error | undefined {
    return this.#error.get();
  }

  set error(error: Error | undefined) {
    if (error?.message === this.#error.peek()?.message) return;
    this.#error.set(error);
    if (error) emit(this.element, 'ai-error', { error });
  }
}
