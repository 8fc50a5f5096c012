import { Signal } from 'signal-polyfill';

/** Something that waits for the current batch of writes to end. */
export interface Job {
  run(): void;
  /** Ends the job for good. Called when it is caught in a loop. */
  dispose(): void;
}

const MAX_RUNS = 100;

let queue = new Set<Job>();
let depth = 0;
let microtaskQueued = false;

/** Counts writes, so that an effect can tell whether it made any. */
export const writes = { count: 0 };

/** Queues a job. Safe inside a watcher's callback, where no signal may be touched. */
export function enqueue(job: Job): void {
  queue.add(job);
  // A write to a plain Signal.State never calls flush(), so a microtask has to.
  if (microtaskQueued) return;
  microtaskQueued = true;
  queueMicrotask(() => {
    microtaskQueued = false;
    flush();
  });
}

/** Runs the queued jobs, unless a batch is open. */
export function flush(): void {
  if (queue.size === 0 || depth > 0) return;
  // Inside a computed value (a Lit render is one) an effect could read the value being computed.
  if (Signal.subtle.currentComputed()) return;
  let looped = false;
  depth++;
  try {
    for (let round = 0; queue.size > 0; round++) {
      const jobs = queue;
      queue = new Set();
      looped ||= round >= MAX_RUNS;
      for (const job of jobs) {
        if (looped) job.dispose();
        else job.run();
      }
    }
  } finally {
    depth--;
  }
  if (looped)
    throw new Error('An effect keeps changing a signal that it reads, so it was stopped.');
}

/** Holds effects back until `action` has ended. */
export function batch<T>(action: () => T): T {
  depth++;
  try {
    return action();
  } finally {
    depth--;
    flush();
  }
}

/** Reports an error that has no caller to go to. */
export function report(error: unknown): void {
  console.error(error);
}
