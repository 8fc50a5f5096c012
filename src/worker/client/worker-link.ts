import { transfer, wrap, type Remote } from 'comlink';
import { untilAborted } from '../../core/database/abort.js';
import type { Engine } from '../engine.js';
import type { EngineApi } from '../engine.worker.js';
import { TAKEN } from '../handshake.js';
import { launchWorker } from '../launch.js';
import { buffersOf, type EngineSettings, type JournalEntry, type Reply } from '../protocol.js';

/** A worker can die with no event. An idle one that does not take a call up in this time has. */
const SILENCE_MS = 1000;

/** One life of the engine's worker. Once it has ended, every call on it rejects. */
export class WorkerLink {
  readonly #ender = new AbortController();
  #worker?: Worker;
  #api?: Remote<EngineApi>;
  #silence?: ReturnType<typeof setTimeout>;

  get hasEnded(): boolean {
    return this.#ender.signal.aborted;
  }

  async start(
    settings: EngineSettings,
    journal: Promise<JournalEntry[]>,
    workerUrl?: string,
  ): Promise<void> {
    const source = () => import('inline-worker:worker/engine.worker');
    const wasm = import('inline-wasm:sqlite');
    // If the worker cannot start, that is the error to report.
    for (const other of [wasm, journal]) other.catch(() => {});
    const worker = (this.#worker = await launchWorker({ role: 'engine', source, workerUrl }));
    if (this.hasEnded) return worker.terminate();
    worker.addEventListener('message', ({ data }) => data === TAKEN && clearTimeout(this.#silence));
    worker.addEventListener('messageerror', () => this.end());
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.end();
    });
    this.#api = wrap<EngineApi>(worker);
    const { signal } = this.#ender;
    // SQLite starts while the page is still getting the journal ready.
    await untilAborted(this.#api.start((await wasm).default, settings), signal);
    const entries = await journal;
    await untilAborted(this.#api.replay(transfer(entries, buffersOf(entries))), signal);
  }

  /** The worker must be idle. `moved` are buffers in `args` that it takes over. */
  call(method: keyof Engine, args: unknown[], moved: Transferable[] = []): Promise<Reply> {
    // If the page was busy, the first timer can fire ahead of a message that came in time.
    this.#silence = setTimeout(() => {
      this.#silence = setTimeout(() => this.end(), SILENCE_MS);
    }, SILENCE_MS);
    const reply = this.#api!.call(method, transfer(args, moved)) as Promise<Reply>;
    return untilAborted(reply, this.#ender.signal).finally(() => clearTimeout(this.#silence));
  }

  end(): void {
    this.#worker?.terminate();
    this.#ender.abort(new Error('The database worker stopped unexpectedly.'));
  }
}
