import { Cell } from '../cell.js';
import { batch } from '../scheduler.js';
import { runWithoutTransaction } from '../transaction.js';
import { applyCommands, applyEntry, ownedBy, type Applied } from './apply.js';
import type { Author, Command, LogEntry, Outcome } from './commands.js';
import { randomId } from './json.js';
import { WINDOW } from './log.js';
import type { LogConnection, LogMessage, SignalLog, Snapshot } from './log.js';
import { commitPatch, findNode, layer, subtree } from './nodes.js';
import type { Lookup, Patch, Stored, TreeNode } from './nodes.js';
import { WatchedNodes } from './watched-nodes.js';

/** Whether a tree's writes reach its log. While `connecting` or `offline`, they wait. */
export type TreeStatus = 'connecting' | 'online' | 'offline' | 'closed';

interface Pending {
  commands: Command[];
  settle(outcome: Outcome): void;
  applied?: boolean;
}

/**
 * One copy of a tree, in three layers: what the log confirmed, what is on its way there, and what
 * the open transaction has staged. With no log, a write goes straight into the first.
 */
export class Replica {
  readonly status = new Cell<TreeStatus>('connecting');
  /** Why the tree is closed. */
  reason?: string;
  author?: Author;
  client = randomId();
  nodes = new Map<string, Stored>();
  readonly staged: Patch = new Map();
  readonly #optimistic: Patch = new Map();

  readonly confirmed: Lookup = (id) => this.nodes.get(id);
  readonly submitted = layer(this.confirmed, this.#optimistic);
  readonly visible = layer(this.submitted, this.staged);
  readonly watched = new WatchedNodes(this.visible, this.confirmed);

  readonly connection?: LogConnection;
  readonly #pending = new Map<number, Pending>();
  readonly #idPrefix = randomId().slice(0, 11);
  #ids = 0;
  #position = 0;
  #settled = 0;
  #sent = 0;

  constructor(log?: SignalLog) {
    this.connection = log?.connect(this.client, (message) =>
      batch(() => runWithoutTransaction(() => this.#receive(message))),
    );
  }

  newId(): string {
    return this.#idPrefix + (this.#ids++).toString(36);
  }

  /** What commands of this client would do to a revision. */
  preview(base: Lookup, commands: Command[]): Applied {
    return applyCommands(base, { client: this.client, author: this.author, commands });
  }

  submit(commands: Command[], settle: Pending['settle']): void {
    if (this.reason) return settle(this.reason);
    if (this.connection) {
      this.#pending.set(this.#settled + this.#pending.size + 1, { commands, settle });
      this.watched.refresh(this.#assume(commands).keys());
      return this.#send();
    }
    const { patch, outcome } = this.preview(this.confirmed, commands);
    commitPatch(this.nodes, patch);
    this.watched.refresh(patch.keys());
    settle(outcome);
  }

  close(reason: string): void {
    if (this.reason) return;
    this.reason = reason;
    this.status.store('closed');
    while (this.#pending.size > 0) this.#settle(reason);
    this.#rebase();
    this.connection?.close();
  }

  #assume(commands: Command[]): Patch {
    const { patch } = this.preview(this.submitted, commands);
    for (const [id, stored] of patch) this.#optimistic.set(id, stored);
    return patch;
  }

  #send(): void {
    while (this.status.value === 'online' && this.#sent < this.#settled + WINDOW) {
      const pending = this.#pending.get(this.#sent + 1);
      if (!pending) return;
      const { commands } = pending;
      this.connection!.submit({ seq: ++this.#sent, settled: this.#settled, commands });
    }
  }

  #settle(outcome: Outcome): void {
    const pending = this.#pending.get(++this.#settled);
    this.#pending.delete(this.#settled);
    if (!pending) return;
    pending.applied = typeof outcome !== 'string';
    pending.settle(outcome);
  }

  /** Replays what is pending on top of what is confirmed. */
  #rebase(changed: string[] = []): void {
    const before = [...this.#optimistic.keys()];
    this.#optimistic.clear();
    for (const { commands } of this.#pending.values()) this.#assume(commands);
    this.watched.refresh([...changed, ...before, ...this.#optimistic.keys()]);
  }

  #receive(message: LogMessage): void {
    if (this.reason) return;
    if (message.type === 'closed') return this.close(message.reason);
    if (message.type === 'offline') return this.status.store('offline');
    const mayLose =
      message.type === 'snapshot' ||
      message.entries.some((entry) => entry.left && entry.client === this.client);
    const restore = mayLose ? this.#rememberOwned() : undefined;
    if (message.type === 'snapshot') this.#reset(message);
    else this.#advance(message.entries.slice(this.#position - message.position));
    restore?.();
    this.#send();
  }

  #reset({ nodes, position, client, author, seq, outcomes }: Snapshot): void {
    Object.assign(this, { nodes: new Map(nodes), client, author });
    this.#position = position;
    while (this.#settled < seq) {
      this.#settle(outcomes.at(this.#settled - seq) ?? 'The outcome is no longer known.');
    }
    this.#sent = this.#settled;
    this.#rebase();
    this.watched.refresh();
    this.status.store('online');
  }

  #advance(entries: LogEntry[]): void {
    const changed: string[] = [];
    let asAssumed = true;
    for (const entry of entries) {
      const { patch, outcome } = applyEntry(this.nodes, entry);
      const isOwn = entry.client === this.client && !entry.left;
      commitPatch(this.nodes, patch);
      for (const id of patch.keys()) changed.push(id);
      this.#position++;
      asAssumed &&= isOwn && entry.refused === undefined;
      if (isOwn) this.#settle(outcome);
    }
    if (asAssumed && this.#pending.size > 0) this.watched.refresh(changed);
    else this.#rebase(changed);
  }

  /** Notes this client's nodes and all below them. Returns the way to put back what then goes. */
  #rememberOwned(): () => void {
    const nodes = new Map(this.nodes);
    commitPatch(nodes, this.#optimistic);
    const owned = ownedBy(nodes, this.client).flatMap((node) => subtree(this.submitted, node));
    const pending = [...this.#pending.values()];
    return () => {
      // A node whose insert was refused, or is still on its way, was never lost.
      const open = pending.flatMap(({ applied, commands }) => (applied ? [] : commands));
      const unborn = new Set(open.map((command) => 'id' in command && command.id));
      for (const node of owned) if (!unborn.has(node.id)) this.#bringBack(node);
    };
  }

  /** Puts back a node that went because the log saw this client leave. */
  #bringBack({ id, signal, parent, key, value, owner }: TreeNode): void {
    if (findNode(this.submitted, id) || !findNode(this.submitted, parent)) return;
    const common = { signal, node: parent!, id, value, owned: owner === this.client };
    const command: Command =
      key === undefined
        ? { ...common, type: 'insert', at: { before: null } }
        : { ...common, type: 'put', key, ifAbsent: true };
    this.submit([command], () => {});
  }
}
