import type { ReactiveController, ReactiveElement } from 'lit';
import type { DatabaseProvider } from '../../core/database/provider.js';

/** Counts the changes of an element's database, and redraws the element after each. */
export class DataWatch implements ReactiveController {
  /** Grows when the data changes, when the database is replaced, and after a time detached. */
  version = 0;

  readonly #host: ReactiveElement;
  readonly #getDatabase: () => DatabaseProvider | undefined;
  #watched?: DatabaseProvider;
  #unsubscribe?: () => void;

  constructor(host: ReactiveElement, getDatabase: () => DatabaseProvider | undefined) {
    this.#host = host;
    this.#getDatabase = getDatabase;
    host.addController(this);
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  hostUpdate(): void {
    if (this.#host.isConnected) this.#watch(this.#getDatabase());
  }

  hostDisconnected(): void {
    queueMicrotask(() => {
      if (!this.#host.isConnected) this.#watch(undefined);
    });
  }

  #watch(database: DatabaseProvider | undefined): void {
    if (database === this.#watched) return;
    this.#unsubscribe?.();
    this.#watched = database;
    this.version++;
    this.#unsubscribe = database?.subscribe?.(() => {
      this.version++;
      this.#host.requestUpdate();
    });
  }
}
