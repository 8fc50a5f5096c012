import { randomUUID } from 'node:crypto';
import { PRESENCE } from '../../core/sessions/room-protocol.js';
import type { Author, LogEntry } from '../../core/signals/shared/commands.js';
import { Ledger } from '../../core/signals/shared/ledger.js';
import type { RoomBackend, RoomStream, StreamItem, StreamReader } from './room-stream.js';

/** One connection to a room. */
export interface Guest {
  client: string;
  author: Author;
  send(text: string): void;
  /** Ends the connection, so that the client makes a new one. */
  drop(): void;
}

/** One process's copy of a room, and the guests that it serves. */
export class RoomHost implements StreamReader {
  ledger = new Ledger();
  /** Whether anyone has done more than be present. If not, there is nothing to keep. */
  wasWritten = false;
  readonly #stream: RoomStream;
  /** By the mark that each is waiting for. */
  readonly #joining = new Map<string, Guest>();
  readonly #guests = new Set<Guest>();
  /** At least the size of the nodes as JSON. Measuring is slow, so it happens only near the limit. */
  #size = { bytes: 0, isExact: true };

  constructor(name: string, backend: RoomBackend) {
    this.#stream = backend.open(name, this);
  }

  get isEmpty(): boolean {
    return this.#joining.size + this.#guests.size === 0;
  }

  clients(): string[] {
    return [...this.#guests, ...this.#joining.values()].map(({ client }) => client);
  }

  /** The mark goes through the stream, so the snapshot has all that any process has confirmed. */
  async join(guest: Guest): Promise<void> {
    const join = randomUUID();
    this.#joining.set(join, guest);
    await this.#stream.append({ join });
  }

  async leave(guest: Guest): Promise<void> {
    for (const [mark, other] of this.#joining) if (other === guest) this.#joining.delete(mark);
    const { client } = guest;
    if (!this.#guests.delete(guest) || this.clients().includes(client)) return;
    await this.#stream.append({ client, left: true });
  }

  append(entry: LogEntry): Promise<void> {
    this.wasWritten ||= !!entry.commands?.some(({ signal }) => signal !== PRESENCE);
    return this.#stream.append(entry);
  }

  isLargerThan(bytes: number): boolean {
    if (this.#size.bytes > bytes && !this.#size.isExact) {
      this.#size = { bytes: JSON.stringify([...this.ledger.nodes]).length, isExact: true };
    }
    return this.#size.bytes > bytes;
  }

  apply(items: StreamItem[]): void {
    const entries: LogEntry[] = [];
    for (const item of items) {
      if ('join' in item) {
        const guest = this.#joining.get(item.join);
        if (!guest) continue;
        this.#broadcast(entries.splice(0));
        this.#joining.delete(item.join);
        this.#welcome(guest);
      } else if (this.ledger.accept(item)) entries.push(item);
    }
    this.#broadcast(entries);
  }

  restart(ledger: Ledger): void {
    this.ledger = ledger;
    this.#size = { bytes: Infinity, isExact: false };
    // What they had on its way may be gone with the old stream. They send it again on return.
    for (const guest of this.#guests) guest.drop();
    // And the mark that one is waiting for may be inside the snapshot.
    for (const [join, guest] of this.#joining)
      this.#stream.append({ join }).catch(() => guest.drop());
  }

  close(): void {
    this.#stream.close();
  }

  #welcome(guest: Guest): void {
    this.#guests.add(guest);
    guest.send(JSON.stringify(this.ledger.snapshot(guest.client, guest.author)));
  }

  #broadcast(entries: LogEntry[]): void {
    if (entries.length === 0) return;
    const position = this.ledger.position - entries.length;
    const text = JSON.stringify({ type: 'entries', position, entries });
    for (const guest of this.#guests) guest.send(text);
    const changes = entries.filter(({ refused }) => refused === undefined);
    if (changes.length === 0) return;
    // A node's links and author take more room than the command that made it.
    const count = changes.reduce((sum, { commands = [] }) => sum + commands.length, 0);
    this.#size = { bytes: this.#size.bytes + text.length + 500 * count, isExact: false };
  }
}
