// SQLite cannot be interrupted, so a query is stopped by ending its worker. For that the page has
// to know what the worker is doing: it keeps the queue, and hands over one call at a time.
import { QueryError } from '../../core/database/query-error.js';
import type { Engine } from '../engine.js';
import type { EngineSettings, Failure, Reply } from '../protocol.js';
import { Budget, Call, type CallOptions } from './call.js';
import { PageJournal } from './page-journal.js';
import { WorkerLink } from './worker-link.js';

/** A restart costs every view its stored rows, so an unwanted read gets this long to end itself. */
const GRACE_MS = 150;

/** Copying what is exposed is no query's fault, and is not charged to one. */
const COPY_LIMIT_MS = 120_000;

export interface HostOptions extends EngineSettings {
  workerUrl?: string;
  /** Called after each change, before the call that made it resolves. */
  onChange(tableNames: string[]): void;
}

function toError({ message, valueFree }: Failure): Error {
  return valueFree === undefined ? new Error(message) : new QueryError(message, { valueFree });
}

/** Runs calls on the engine, and replaces its worker whenever that has to end or has died. */
export class EngineHost {
  /** Goes up with each new worker, which has none of the results that the last one stored. */
  generation = 0;
  readonly #options: HostOptions;
  readonly #journal = new PageJournal();
  #queue: Call[] = [];
  #link?: WorkerLink;
  #running?: { call: Call; isPastGrace: boolean };
  #isPumping = false;
  #isCopyStale = false;
  #endsWhenIdle = false;
  #closedBy?: Error;

  constructor(options: HostOptions) {
    this.#options = options;
  }

  call<Method extends keyof Engine>(
    method: Method,
    args: Parameters<Engine[Method]>,
    options: CallOptions = {},
  ): Promise<ReturnType<Engine[Method]>> {
    const { signal } = options;
    if (this.#closedBy || signal?.aborted) return Promise.reject(this.#closedBy ?? signal?.reason);
    const call = new Call(method, args, options);
    const abort = () => {
      if (call.isSettled) return;
      call.reject(signal?.reason);
      this.#abandon(call);
    };
    signal?.addEventListener('abort', abort);
    this.#queue.push(call);
    this.#stopIfUnwanted();
    void this.#pump();
    const answer = call.answer.finally(() => signal?.removeEventListener('abort', abort));
    return answer as Promise<ReturnType<Engine[Method]>>;
  }

  /** Frees a stored result. A worker that has ended has none, and is not started for this. */
  free(id: number): void {
    if (this.#link && !this.#link.hasEnded) this.call('free', [id]).catch(() => {});
  }

  /** Has the worker started, if it is not running. A failure shows in the next call. */
  warmUp(): void {
    this.call('ping', []).catch(() => {});
  }

  /** Ends the worker once it has nothing to do. The journal stays, so a later call restarts it. */
  suspend(): void {
    this.#endsWhenIdle = true;
    if (this.#running) this.#stopIfUnwanted();
    void this.#pump();
  }

  close(reason: Error): void {
    this.#closedBy = reason;
    for (const call of [this.#running?.call, ...this.#queue.splice(0)]) call?.reject(reason);
    this.#link?.end();
    this.#journal.clear();
  }

  #abandon(call: Call): void {
    this.#queue = this.#queue.filter((queued) => queued !== call);
    const running = this.#running;
    if (running?.call !== call) return;
    // A write that was refused to its caller must not take effect after all.
    if (call.writes) return this.#link?.end();
    setTimeout(() => {
      running.isPastGrace = true;
      this.#stopIfUnwanted();
    }, GRACE_MS);
  }

  #stopIfUnwanted(): void {
    if (!this.#running?.isPastGrace) return;
    const { hasExpired, options } = this.#running.call;
    // One reader of an open result has left. Its work goes on unless it is in someone's way.
    const isShared = this.#queue.some((call) => call.options.topic === options.topic);
    const isInTheWay = !isShared && (this.#queue.length > 0 || this.#endsWhenIdle);
    if (options.topic === undefined || hasExpired || isInTheWay) this.#link?.end();
  }

  async #pump(): Promise<void> {
    if (this.#isPumping) return;
    this.#isPumping = true;
    while (this.#queue.length > 0) {
      if (!this.#link || this.#link.hasEnded) await this.#start();
      else await this.#execute(this.#link, this.#next());
    }
    if (this.#endsWhenIdle) this.#link?.end();
    this.#isPumping = this.#endsWhenIdle = false;
  }

  async #start(): Promise<void> {
    const { memoryLimit, expose, workerUrl } = this.#options;
    const link = (this.#link = new WorkerLink());
    this.generation++;
    this.#isCopyStale = expose !== undefined;
    try {
      await link.start({ memoryLimit, expose }, this.#journal.toSend(), workerUrl);
    } catch (error) {
      link.end();
      for (const call of this.#queue.splice(0)) call.reject(error);
    }
  }

  #next(): Call {
    const index = Math.max(
      0,
      this.#queue.findIndex(({ options }) => !options.isBackground),
    );
    const waiting = this.#queue[index];
    if (!waiting.readsExposed || !this.#isCopyStale) return this.#queue.splice(index, 1)[0];
    const refresh = new Call('refreshCopy', [], { budget: new Budget(COPY_LIMIT_MS) });
    refresh.answer.catch((cause: Error) => {
      // The reason may name a hidden column, so it is not for a model's eyes.
      waiting.reject(
        new Error(`The exposed tables could not be copied: ${cause.message}`, { cause }),
      );
      this.#abandon(waiting);
    });
    return refresh;
  }

  async #execute(link: WorkerLink, call: Call): Promise<void> {
    this.#running = { call, isPastGrace: false };
    try {
      const sent = link.call(call.method, call.args, call.options.moved);
      const reply = await call.timed(sent, () => this.#abandon(call));
      if ('failure' in reply && reply.failure.isFatal) {
        call.reject(toError(reply.failure));
        link.end();
      }
      // An answer from a worker that has been given up tells of changes that are lost with it.
      if (link.hasEnded) this.#afterEnd(call);
      else this.#deliver(call, reply);
    } catch (error) {
      if (link.hasEnded) this.#afterEnd(call);
      else call.reject(error);
    }
    this.#running = undefined;
  }

  #deliver(call: Call, reply: Reply): void {
    for (const entry of reply.journal) this.#journal.add(entry);
    if ('value' in reply) {
      if (call.method === 'refreshCopy') this.#isCopyStale = false;
      call.resolve(reply.value);
    } else {
      call.reject(toError(reply.failure));
    }
    if (!reply.tableNames) return;
    this.#isCopyStale = this.#options.expose !== undefined;
    this.#options.onChange(reply.tableNames);
  }

  #afterEnd(call: Call): void {
    if (!call.isSettled && !call.options.moved && call.crashes++ === 0) {
      this.#queue.unshift(call);
      return;
    }
    const message = 'The database worker crashed. It has been restarted, with its data intact.';
    call.reject(new QueryError(message, { valueFree: true }));
    if (!this.#endsWhenIdle) this.warmUp();
  }
}
