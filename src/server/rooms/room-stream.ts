import type { LogEntry } from '../../core/signals/shared/commands.js';
import type { Ledger } from '../../core/signals/shared/ledger.js';

/** An entry, or with `join` a mark that tells one connection when to take its snapshot. */
export type StreamItem = LogEntry | { join: string };

/** The side of a room that a stream talks to. */
export interface StreamReader {
  readonly ledger: Ledger;
  /** The next items, in the order that every process gets them in. */
  apply(items: StreamItem[]): void;
  /** The stream does not go on from where the reader was, but from here. */
  restart(ledger: Ledger): void;
  /** The clients that are connected to this process. */
  clients(): string[];
}

/** Puts the items of one room in order. */
export interface RoomStream {
  /** Items of one process keep their order. */
  append(item: StreamItem): Promise<void>;
  close(): void;
}

/** Where the streams of all rooms live. */
export interface RoomBackend {
  /** Whether a room's state outlasts its stream. */
  readonly isDurable: boolean;
  open(room: string, reader: StreamReader): RoomStream;
  close(): Promise<void>;
}

/** For one process, where the order of arrival is the order. */
export const memoryBackend: RoomBackend = {
  isDurable: false,
  open(_room, reader) {
    const items: StreamItem[] = [];
    return {
      async append(item) {
        // What arrives in one turn of the event loop goes out in one message.
        if (items.push(item) === 1) setImmediate(() => reader.apply(items.splice(0)));
      },
      close() {},
    };
  },
  async close() {},
};
