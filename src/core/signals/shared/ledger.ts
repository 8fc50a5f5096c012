import { applyEntry } from './apply.js';
import type { Author, LogEntry, Outcome } from './commands.js';
import { WINDOW, type Snapshot } from './log.js';
import { commitPatch, type Stored } from './nodes.js';

interface Account {
  seq: number;
  outcomes: Outcome[];
}

/** A ledger as JSON. */
export interface LedgerState {
  position: number;
  nodes: [string, Stored][];
  accounts: [string, Account][];
}

/** A client is forgotten once this many others have written since it did. */
const MAX_ACCOUNTS = 10_000;

/** The log's side of a tree: the confirmed nodes, and how far each client has come. */
export class Ledger {
  position: number;
  readonly nodes: Map<string, Stored>;
  readonly #accounts: Map<string, Account>;

  constructor(state?: LedgerState) {
    this.position = state?.position ?? 0;
    this.nodes = new Map(state?.nodes);
    this.#accounts = new Map(state?.accounts);
  }

  /** Applies an entry, unless it is a repeat or out of turn, and says whether it did. */
  accept(entry: LogEntry): boolean {
    const { client, seq, settled = 0 } = entry;
    const accounts = this.#accounts;
    const account = accounts.get(client);
    if (seq && seq !== (account?.seq ?? settled) + 1) return false;
    const { patch, outcome } = applyEntry(this.nodes, entry);
    commitPatch(this.nodes, patch);
    this.position++;
    if (seq) {
      const unsettled = Math.min(seq - settled, WINDOW);
      const outcomes = [...(account?.outcomes ?? []), outcome].slice(-unsettled);
      accounts.delete(client);
      accounts.set(client, { seq, outcomes });
      if (accounts.size > MAX_ACCOUNTS) accounts.delete(accounts.keys().next().value!);
    }
    return true;
  }

  snapshot(client: string, author?: Author): Snapshot {
    const { seq = 0, outcomes = [] } = this.#accounts.get(client) ?? {};
    const { position, nodes } = this;
    return { type: 'snapshot', position, nodes: [...nodes], client, author, seq, outcomes };
  }

  toJSON(): LedgerState {
    return { position: this.position, nodes: [...this.nodes], accounts: [...this.#accounts] };
  }
}
