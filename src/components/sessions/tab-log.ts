import { ownersOf } from '../../core/signals/shared/apply.js';
import type { Author, LogEntry, Submission } from '../../core/signals/shared/commands.js';
import { Ledger, type LedgerState } from '../../core/signals/shared/ledger.js';
import type { LogConnection, LogMessage, SignalLog } from '../../core/signals/shared/log.js';

/** A new leader goes on without a tab that is too busy or frozen to answer in this time. */
const POLL_TIMEOUT = 3000;

type Message = { from: string } & (
  | { type: 'join' }
  | { type: 'submit'; entry: LogEntry }
  /** A new leader asks every tab how far it has come, and each reports. */
  | { type: 'poll' }
  | { type: 'report'; state?: LedgerState }
  | { type: 'state'; state: LedgerState; to?: string }
  | { type: 'entry'; entry: LogEntry }
);

/**
 * One tab's part in a room. The tab that holds the room's lock puts entries in order. Every tab
 * keeps a whole ledger, so any can take over, and holds a lock of its own, so that others can
 * tell when it has gone.
 */
class Tab implements LogConnection {
  readonly #channel: BroadcastChannel;
  readonly #closer = new AbortController();
  readonly #departures = new Map<string, Promise<void>>();
  #ledger?: Ledger;
  #leader?: string;
  #isLeading = false;
  #onReport?: (from: string, state?: LedgerState) => void;

  constructor(
    private readonly name: string,
    private readonly client: string,
    private readonly author: Author,
    private readonly receive: (message: LogMessage) => void,
  ) {
    this.#channel = new BroadcastChannel(name);
    this.#channel.onmessage = ({ data }) => this.#handle(data as Message);
    const { signal } = this.#closer;
    const closed = new Promise((resolve) => signal.addEventListener('abort', resolve));
    const takePart = async (): Promise<void> => {
      this.#post({ type: 'join', from: client });
      await navigator.locks.request(name, { signal }, () => this.#takeOver().then(() => closed));
    };
    navigator.locks.request(this.#lockOf(client), { signal }, takePart).catch((error: Error) => {
      receive({ type: 'closed', reason: `The tabs cannot reach each other: ${error.message}` });
    });
  }

  submit(submission: Submission): void {
    const entry = { ...submission, client: this.client, author: this.author };
    if (this.#isLeading) queueMicrotask(() => this.#append(entry));
    else this.#post({ type: 'submit', from: this.client, entry });
  }

  close(): void {
    this.#closer.abort();
    this.#channel.close();
  }

  #lockOf(client: string): string {
    return `${this.name} ${client}`;
  }

  #post(message: Message): void {
    if (!this.#closer.signal.aborted) this.#channel.postMessage(message);
  }

  #handle(message: Message): void {
    const { from } = message;
    if (message.type === 'report') this.#onReport?.(from, message.state);
    if (this.#isLeading) {
      if (message.type === 'submit') this.#append(message.entry);
      if (message.type === 'join') this.#announce(from);
      void this.#departure(from);
    } else if (message.type === 'poll') {
      // From here on the old leader's stragglers are ignored: the new one may not have had them.
      this.#leader = from;
      this.#post({ type: 'report', from: this.client, state: this.#ledger?.toJSON() });
    } else if (message.type === 'state' && (message.to ?? this.client) === this.client) {
      this.#leader = from;
      this.#start(new Ledger(message.state));
    } else if (message.type === 'entry' && from === this.#leader) {
      this.#apply(message.entry);
    }
  }

  #start(ledger: Ledger): void {
    this.#ledger = ledger;
    this.receive(ledger.snapshot(this.client, this.author));
  }

  #announce(to?: string): void {
    this.#post({ type: 'state', from: this.client, state: this.#ledger!.toJSON(), to });
  }

  #append(entry: LogEntry): void {
    this.#post({ type: 'entry', from: this.client, entry });
    this.#apply(entry);
  }

  #apply(entry: LogEntry): void {
    const position = this.#ledger?.position ?? 0;
    if (this.#ledger?.accept(entry)) this.receive({ type: 'entries', position, entries: [entry] });
  }

  /** Resolves when a tab has gone, and tells the room so. */
  #departure(client: string): Promise<void> {
    const { signal } = this.#closer;
    const leave = (): void => {
      this.#departures.delete(client);
      if (this.#isLeading) this.#append({ client, left: true });
    };
    if (!this.#departures.has(client)) {
      const lock = navigator.locks.request(this.#lockOf(client), { signal }, leave);
      this.#departures.set(
        client,
        lock.catch(() => {}),
      );
    }
    return this.#departures.get(client)!;
  }

  /** Carries on from the longest ledger, since another tab may have had entries that this missed. */
  async #takeOver(): Promise<void> {
    this.#leader = this.client;
    const prefix = this.#lockOf('');
    const { held = [] } = await navigator.locks.query();
    const others = held
      .flatMap(({ name }) => (name?.startsWith(prefix) ? name.slice(prefix.length) : []))
      .filter((client) => client !== this.client);
    let ledger = this.#ledger ?? new Ledger();
    const waiting = new Set(others);
    await new Promise<void>((resolve) => {
      const onReport = (from: string, state?: LedgerState): void => {
        if (state && state.position > ledger.position) ledger = new Ledger(state);
        waiting.delete(from);
        if (waiting.size === 0) resolve();
      };
      this.#onReport = onReport;
      for (const client of others) void this.#departure(client).then(() => onReport(client));
      this.#post({ type: 'poll', from: this.client });
      setTimeout(resolve, POLL_TIMEOUT);
      onReport(this.client);
    });
    this.#onReport = undefined;
    this.#isLeading = true;
    this.#ledger = ledger;
    this.#announce();
    this.#start(ledger);
    for (const client of ownersOf(ledger.nodes))
      if (client !== this.client) void this.#departure(client);
  }
}

/** The log of a room that spans the tabs of one browser. */
export function tabLog(room: string, userName?: string): SignalLog {
  if (!globalThis.navigator?.locks) {
    throw new Error('A room with no server needs Web Locks, which need HTTPS or localhost.');
  }
  const name = `askgrid room ${JSON.stringify(room)}`;
  return {
    connect: (client, receive) => new Tab(name, client, { id: client, name: userName }, receive),
  };
}
