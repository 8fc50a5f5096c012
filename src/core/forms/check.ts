import { computed, effect, untracked, ValueSignal } from '../signals/index.js';
import type { FormIssue } from './options.js';
import { isSame } from './values.js';

/** One run of a check. */
export interface Run {
  signal: AbortSignal;
  /** Calls `read`. A change in any signal that it read makes this run stale. */
  track<Result>(read: () => Result): Result;
}

/** A validation whose answer is kept until something that it read changes. */
export class Check {
  readonly issues = new ValueSignal<readonly FormIssue[]>([]);

  readonly #task: (run: Run) => Promise<readonly FormIssue[]>;
  readonly #onStale: () => void;
  #latest?: { abort: AbortController; reads: { get(): unknown }[]; done?: Promise<unknown> };

  constructor(task: (run: Run) => Promise<readonly FormIssue[]>, onStale: () => void) {
    this.#task = task;
    this.#onStale = onStale;
  }

  get isFresh(): boolean {
    return untracked(() => !!this.#latest?.reads.every((read) => read.get()));
  }

  /** Resolves when the answer is in, or when it is no longer wanted. */
  async run(): Promise<void> {
    if (!this.isFresh) this.#start();
    await this.#latest?.done;
  }

  /** Drops the run, so that the next one starts afresh. Its issues stay until then. */
  stop(): void {
    this.#latest?.abort.abort();
    this.#latest = undefined;
  }

  clear(): void {
    this.stop();
    this.#report([]);
  }

  #report(issues: readonly FormIssue[]): void {
    if (!isSame(issues, this.issues.peek())) this.issues.set(issues);
  }

  #start(): void {
    this.stop();
    const abort = new AbortController();
    const { signal } = abort;
    const reads: { get(): unknown }[] = [];
    const track = <Result>(read: () => Result): Result => {
      if (signal.aborted) return read();
      // The second evaluation only reports the change: it must not call a server once more.
      let calls = 0;
      const first = computed(() => calls++ === 0 && [read()]);
      const [result] = untracked(() => first.get()) as Result[];
      reads.push(first);
      signal.addEventListener(
        'abort',
        effect(() => void (first.get() || this.#onStale())),
      );
      return result;
    };
    this.#latest = { abort, reads };
    this.#latest.done = new Promise((resolve, reject) => {
      signal.addEventListener('abort', resolve);
      const report = (issues: readonly FormIssue[]): void => {
        if (!signal.aborted && this.isFresh) this.#report(issues);
      };
      void this.#task({ signal, track }).then(report).then(resolve, reject);
    });
  }
}
