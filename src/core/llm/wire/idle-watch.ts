import { failure } from './failure.js';

const LONGEST_TIMER = 2 ** 31 - 1;

/** Ends one attempt when its caller stops it or its server stays silent. */
export class IdleWatch {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;

  constructor(
    private readonly caller: AbortSignal | undefined,
    private readonly limit = 120_000,
    private readonly url?: string,
  ) {
    caller?.throwIfAborted();
    caller?.addEventListener('abort', this.abort);
  }

  /** Only waiting counts as silence, so a slow consumer cannot cause a timeout. */
  wait<T>(work: PromiseLike<T>): Promise<T> {
    const { signal, limit, url } = this;
    return new Promise((resolve, reject) => {
      const giveUp = () => this.controller.abort(failure({ kind: 'timeout', url }));
      const timer = limit > 0 ? setTimeout(giveUp, Math.min(limit, LONGEST_TIMER)) : undefined;
      const cleanUp = () => {
        clearTimeout(timer);
        signal.removeEventListener('abort', stop);
      };
      // A custom `fetch` may ignore the signal, so this does not wait for it.
      const stop = () => {
        cleanUp();
        reject(signal.reason);
      };
      signal.addEventListener('abort', stop);
      if (signal.aborted) stop();
      work.then(resolve, reject).then(cleanUp);
    });
  }

  /** Frees the connection, if it is still open. */
  readonly abort = (): void => {
    this.release();
    this.controller.abort(this.caller?.reason);
  };

  release(): void {
    this.caller?.removeEventListener('abort', this.abort);
  }
}
