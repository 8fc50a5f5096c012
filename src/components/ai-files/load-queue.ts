import type { ReactiveControllerHost } from 'lit';
import type { LoadOptions } from '../../worker/import/options.js';

/** A load that is under way, or waiting for its turn. */
export interface Job {
  name: string;
  fraction: number | null;
  cancel(): void;
}

type Load = (controls: Required<Pick<LoadOptions, 'signal' | 'onProgress'>>) => Promise<unknown>;

/** Runs loads one at a time, which bounds the memory, and redraws its host as they advance. */
export class LoadQueue {
  jobs: readonly Job[] = [];
  readonly #host: ReactiveControllerHost;
  #last: Promise<unknown> = Promise.resolve();

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  /** Resolves to true once loaded, or to false if cancelled. Rejects if the load fails. */
  add(name: string, load: Load): Promise<boolean> {
    const canceller = new AbortController();
    const { signal } = canceller;
    const job: Job = { name, fraction: 0, cancel: () => canceller.abort() };
    const leave = (): void => this.#show(this.jobs.filter((it) => it !== job));
    const onProgress: LoadOptions['onProgress'] = ({ fraction }) => {
      job.fraction = fraction;
      this.#host.requestUpdate();
    };
    signal.onabort = leave;
    this.#show([...this.jobs, job]);
    const loading = this.#last.then(async () => {
      try {
        signal.throwIfAborted();
        await load({ signal, onProgress });
        return true;
      } catch (error) {
        if (signal.aborted) return false;
        throw error;
      } finally {
        leave();
      }
    });
    this.#last = loading.catch(() => {});
    return loading;
  }

  #show(jobs: readonly Job[]): void {
    this.jobs = jobs;
    this.#host.requestUpdate();
  }
}
