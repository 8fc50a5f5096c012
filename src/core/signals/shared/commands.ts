/** A place in a list, by the ids of its neighbours. `null` is the list's edge. */
export interface ListPosition {
  readonly after?: string | null;
  readonly before?: string | null;
}

/** A change, without its target. `id` names the node that it makes. */
export type Change =
  | { type: 'set'; value?: unknown }
  | { type: 'increment'; delta: number }
  | { type: 'insert'; id: string; value?: unknown; at: ListPosition; owned?: boolean }
  | { type: 'put'; id: string; key: string; value?: unknown; ifAbsent?: boolean; owned?: boolean }
  | { type: 'move'; child: string; at?: ListPosition; key?: string }
  | { type: 'remove'; child?: string; key?: string }
  | { type: 'clear'; only?: 'list' | 'map' };

/** A condition, without its target. It changes nothing, and fails its transaction if untrue. */
export type Condition =
  | { type: 'verify-value'; value?: unknown }
  | { type: 'verify-shape'; shape?: number }
  | { type: 'verify-child'; child: string; at?: ListPosition; key?: string }
  | { type: 'verify-key'; key: string; present: boolean }
  | { type: 'verify-empty'; empty: boolean };

interface Target {
  /** The name under which the tree's top-level signal was opened. */
  signal: string;
  /** The id of the node that the command is for: that signal's, or one below it. */
  node: string;
}

/** What a validator is asked about: one change to one node. */
export type SignalCommand = Change & Target;

/** All that a client can ask of a tree. */
export type Command = (Change | Condition) & Target;

/** Who wrote something. A server sets this, so its clients cannot. */
export interface Author {
  readonly id: string;
  readonly name?: string;
}

/** Commands that apply together or not at all. */
export interface Submission {
  /** Counts a client's submissions from 1, so that one sent twice applies once. */
  seq: number;
  /** The client knows how its submissions up to this one ended. */
  settled: number;
  commands: Command[];
}

/** A submission in a log, or the news that a client left. */
export interface LogEntry extends Partial<Submission> {
  client: string;
  author?: Author;
  /** Why the server did not let the submission through. */
  refused?: string;
  left?: boolean;
}

/** The value of each command of an entry, or why none applied. */
export type Outcome = { value?: unknown }[] | string;

/** The reason given when a value or a structure is not what a condition expected. */
export const CONFLICT = 'The signal is not as expected.';
