import { batch } from '../scheduler.js';
import type { LogEntry } from './commands.js';
import { Ledger } from './ledger.js';
import type { LogConnection, LogMessage, SignalLog } from './log.js';

/** A log for the trees of one page or process. It confirms a write before the write returns. */
export class MemoryLog implements SignalLog {
  readonly #ledger = new Ledger();
  readonly #receivers = new Map<string, (message: LogMessage) => void>();
  readonly #queue: LogEntry[] = [];

  /** Called by a `SignalTree`. Connecting again under the same id resumes. */
  connect(client: string, receive: (message: LogMessage) => void): LogConnection {
    this.#receivers.set(client, receive);
    receive(this.#ledger.snapshot(client));
    return {
      submit: (submission) => this.#append({ ...submission, client }),
      close: () => {
        if (this.#receivers.get(client) === receive) this.#receivers.delete(client);
        this.#append({ client, left: true });
      },
    };
  }

  #append(added: LogEntry): void {
    // A receiver may write in turn. That waits until everyone has had the entry before it.
    if (this.#queue.push(added) > 1) return;
    batch(() => {
      try {
        for (const entry of this.#queue) {
          const { position } = this.#ledger;
          if (!this.#ledger.accept(entry)) continue;
          const message: LogMessage = { type: 'entries', position, entries: [entry] };
          for (const receive of this.#receivers.values()) receive(message);
        }
      } finally {
        this.#queue.length = 0;
      }
    });
  }
}
