import type { Author, LogEntry, Outcome, Submission } from './commands.js';
import type { Stored } from './nodes.js';

/** Where a client starts from, each time it connects. */
export interface Snapshot {
  type: 'snapshot';
  /** How many entries the nodes include. */
  position: number;
  nodes: [id: string, node: Stored][];
  /** What the log calls the receiver. */
  client: string;
  author?: Author;
  /** The receiver's last submission that the nodes include. */
  seq: number;
  /** How its latest submissions ended, up to and including that one. */
  outcomes: Outcome[];
}

/** What a log tells a tree. All of it is JSON. */
export type LogMessage =
  | Snapshot
  /** The entries that follow `position`. Ones that the tree has had are ignored. */
  | { type: 'entries'; position: number; entries: LogEntry[] }
  /** Nothing gets through until the next snapshot. */
  | { type: 'offline' }
  /** Nothing will get through again. */
  | { type: 'closed'; reason: string };

/** One tree's line to a log. */
export interface LogConnection {
  /** Offers a submission. The tree offers it again after the next snapshot if it got lost. */
  submit(submission: Submission): void;
  close(): void;
}

/** Gives the commands of any number of trees one order. */
export interface SignalLog {
  /** Sends `receive` a snapshot, and then every later entry in order. `client` is a secret id. */
  connect(client: string, receive: (message: LogMessage) => void): LogConnection;
}

/** How many submissions a client may have on their way. A log remembers as many outcomes. */
export const WINDOW = 256;
