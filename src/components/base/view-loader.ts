import type { ReactiveController, ReactiveElement } from 'lit';
import { untracked } from '../../core/signals/index.js';
import type { Activity } from './activity.js';

export interface LoadTask {
  /** A new load starts when this changes. `undefined` means that it is too early to load. */
  key(): string | undefined;
  load(signal: AbortSignal): Promise<void>;
  unload(): void;
}

/** Runs a view's load when its inputs change, but only while the view is attached and shown. */
export class ViewLoader implements ReactiveController {
  /** True from the start of a load until it ends. */
  busy = false;

  readonly #host: ReactiveElement;
  readonly #activity: Activity;
  readonly #task: LoadTask;
  #loadedKey?: string;
  #run?: AbortController;
  #observers: (ResizeObserver | IntersectionObserver)[] = [];

  constructor(host: ReactiveElement, activity: Activity, task: LoadTask) {
    this.#host = host;
    this.#activity = activity;
    this.#task = task;
    host.addController(this);
  }

  /** Loads again even though nothing has changed. */
  reload(): void {
    this.#loadedKey = undefined;
    this.#host.requestUpdate();
  }

  hostUpdate(): void {
    const key = this.#task.key();
    if (key === undefined || key === this.#loadedKey || !this.#host.isConnected) return;
    if (this.#host.checkVisibility?.() === false) return this.#waitUntilShown();
    this.#stopWaiting();
    this.#loadedKey = key;
    untracked(() => void this.#activity.track(this.#load()));
  }

  hostDisconnected(): void {
    // Deferred, so that a move within the page keeps what is loaded.
    queueMicrotask(() => {
      if (this.#host.isConnected) return;
      this.#stopWaiting();
      this.#run?.abort();
      this.#loadedKey = undefined;
      this.busy = false;
      this.#task.unload();
    });
  }

  async #load(): Promise<void> {
    const earlier = this.#run;
    earlier?.abort();
    const { signal } = (this.#run = new AbortController());
    this.busy = true;
    // Loading writes signals and fires events, which must not happen in the middle of a render.
    await undefined;
    try {
      signal.throwIfAborted();
      // An error from before the first load is a refused state, which nobody has seen yet.
      if (earlier) this.#activity.clearError();
      await this.#task.load(signal);
    } catch (error) {
      if (!signal.aborted) this.#activity.fail(error);
    }
    if (signal.aborted) return;
    this.busy = false;
    this.#host.requestUpdate();
  }

  /** `display: none` ends with a resize; a closed `<details>` only with an intersection. */
  #waitUntilShown(): void {
    if (this.#observers.length > 0) return;
    const wake = (): void => this.#host.requestUpdate();
    this.#observers = [new ResizeObserver(wake), new IntersectionObserver(wake)];
    for (const observer of this.#observers) observer.observe(this.#host);
  }

  #stopWaiting(): void {
    for (const observer of this.#observers.splice(0)) observer.disconnect();
  }
}
