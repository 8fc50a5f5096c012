import { eitherSignal, untilAborted } from './abort.js';
import type { DatabaseProvider, QueryOptions } from './provider.js';
import type { ResultSet } from './result-set.js';

/** A provider that reports no changes may change at any time, so its results soon count as old. */
const UNWATCHED_SHARING_MS = 10_000;

interface Execution {
  result: Promise<ResultSet>;
  handles: number;
  joinableUntil: number;
  /** The time spent on opening it, and the longest wait for its count. */
  openMs: number;
  countMs: number;
  end(): void;
}

const executions = new WeakMap<DatabaseProvider, Map<string, Execution>>();

async function execute(database: DatabaseProvider, sql: string, signal: AbortSignal) {
  if (database.open) return database.open(sql, { signal });
  const { openByOffset } = await import('./offset-result.js');
  return openByOffset(database, sql, signal);
}

function join(database: DatabaseProvider, sql: string): Execution {
  const bySql = executions.get(database) ?? new Map<string, Execution>();
  executions.set(database, bySql);
  const running = bySql.get(sql);
  if (running && Date.now() < running.joinableUntil) return running;

  const forget = () => {
    if (bySql.get(sql) === execution) bySql.delete(sql);
  };
  const started = performance.now();
  const stopper = new AbortController();
  const unsubscribe = database.subscribe?.(forget);
  const execution: Execution = {
    result: execute(database, sql, stopper.signal),
    handles: 0,
    openMs: 0,
    countMs: 0,
    joinableUntil: unsubscribe ? Infinity : Date.now() + UNWATCHED_SHARING_MS,
    end() {
      forget();
      unsubscribe?.();
      stopper.abort();
      execution.result.then((result) => result.close(), forget);
    },
  };
  execution.result.then(() => (execution.openMs = performance.now() - started), forget);
  bySql.set(sql, execution);
  return execution;
}

/** One user's hold on a shared result. Closing it ends only that user's calls. */
function handleOn(result: ResultSet, execution: Execution, release: () => void): ResultSet {
  const closer = new AbortController();
  const own = (options?: QueryOptions) => ({
    signal: eitherSignal(closer.signal, options?.signal),
  });
  return {
    columns: result.columns,
    get knownRows() {
      return result.knownRows;
    },
    getRows: (start, count, options) => result.getRows(start, count, own(options)),
    get duration() {
      return execution.openMs + execution.countMs;
    },
    async count(options) {
      const started = performance.now();
      const count = await result.count(own(options));
      execution.countMs = Math.max(execution.countMs, performance.now() - started);
      return count;
    },
    arrange: (arrangement, options) => result.arrange(arrangement, own(options)),
    close() {
      if (closer.signal.aborted) return;
      closer.abort();
      release();
    },
  };
}

/**
 * Opens a query on any provider. Handles that are open at the same time on the same SQL and data
 * share one execution, which ends when the last of them is closed.
 */
export async function openResult(
  database: DatabaseProvider,
  sql: string,
  { signal }: QueryOptions = {},
): Promise<ResultSet> {
  // A view may call this from a change listener that runs before ours has dropped the old result.
  await Promise.resolve();
  signal?.throwIfAborted();
  const execution = join(database, sql);
  execution.handles++;
  const release = () => {
    if (--execution.handles === 0) execution.end();
  };
  try {
    return handleOn(await untilAborted(execution.result, signal), execution, release);
  } catch (error) {
    release();
    throw error;
  }
}
