import { CONFLICT } from './commands.js';
import type { Command, ListPosition, LogEntry, Outcome } from './commands.js';
import { Draft } from './draft.js';
import { sameJson } from './json.js';
import { childrenOf, keyId } from './nodes.js';
import type { Lookup, Patch, Stored, TreeNode } from './nodes.js';

/** What an entry does to a revision. The patch is empty if the outcome is a refusal. */
export interface Applied {
  patch: Patch;
  outcome: Outcome;
}

const REMOVED = 'The node has been removed.';
const NO_CHILD = 'There is no such entry.';
const NO_PLACE = 'There is no such position.';

/** Not an Error: a refusal is an everyday outcome, and needs no stack. */
class Refusal {
  constructor(readonly reason: string) {}
}

function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Refusal(reason);
}

/** The list child that a new one at `at` would follow. */
function predecessor(draft: Draft, parent: string, at: ListPosition): string | undefined {
  const anchor = (id: string | null): TreeNode | undefined => {
    const node = draft.find(id ?? undefined);
    demand(id === null || (node?.parent === parent && node.key === undefined), NO_PLACE);
    return node;
  };
  const previous = anchor(at.after ?? null)?.id;
  if (at.before === undefined) return previous;
  const next = anchor(at.before);
  const beforeNext = next ? next.previous : draft.find(parent)!.listLast;
  demand(at.after === undefined || beforeNext === previous, NO_PLACE);
  return beforeNext;
}

function place(draft: Draft, id: string, parent: string, to: { at?: ListPosition; key?: string }) {
  if (to.at) return draft.link(id, parent, undefined, predecessor(draft, parent, to.at));
  demand(!draft.find(keyId(parent, to.key!)), 'The key is taken.');
  draft.link(id, parent, to.key, draft.find(parent)!.mapLast);
}

function run(draft: Draft, command: Command, { client, author }: LogEntry): unknown {
  const node = draft.find(command.node);
  demand(node?.signal === command.signal, REMOVED);
  const { id, signal } = node;
  const { key, child: childId } = command as { key?: string; child?: string };
  const keyed = key === undefined ? undefined : draft.find(keyId(id, key));
  const child = draft.find(childId);

  switch (command.type) {
    case 'set':
      draft.edit(id, { value: command.value, author });
      return node.value;
    case 'increment': {
      const before = node.value ?? 0;
      const value = typeof before === 'number' ? before + command.delta : NaN;
      demand(Number.isFinite(value), 'The result is not a number.');
      draft.edit(id, { value, author });
      return value;
    }
    case 'put':
    case 'insert': {
      const isFree = !draft.find(command.id);
      const owner = command.owned ? client : undefined;
      if (!keyed) {
        demand(isFree, 'The id is taken.');
        draft.patch.set(command.id, {
          id: command.id,
          signal,
          value: command.value,
          author,
          owner,
        });
        return place(draft, command.id, id, command);
      }
      if (isFree) {
        draft.patch.set(command.id, keyed.id);
        draft.edit(keyed.id, { aliases: [...(keyed.aliases ?? []), command.id] });
      }
      if (!('ifAbsent' in command && command.ifAbsent)) {
        draft.edit(keyed.id, { value: command.value, author, owner });
      }
      return keyed.value;
    }
    case 'move':
      demand(child?.parent && child.signal === signal, NO_CHILD);
      for (let above: TreeNode | undefined = node; above; above = draft.find(above.parent)) {
        demand(above.id !== child.id, 'A node cannot move below itself.');
      }
      draft.unlink(child);
      // Without a parent it cannot be the anchor of its own move.
      draft.edit(child.id, { parent: undefined });
      return place(draft, child.id, id, command);
    case 'remove': {
      const removed = keyed ?? child;
      demand(removed?.parent === id, NO_CHILD);
      draft.remove(removed.id);
      return removed.value;
    }
    case 'clear':
      for (const kind of command.only ? [command.only] : (['list', 'map'] as const)) {
        for (const each of childrenOf(draft.lookup, node, kind)) draft.remove(each.id);
      }
      return;
    case 'verify-value':
      return demand(sameJson(node.value, command.value), CONFLICT);
    case 'verify-shape':
      return demand(node.shape === command.shape, CONFLICT);
    case 'verify-key':
      return demand(!!keyed === command.present, CONFLICT);
    case 'verify-empty':
      return demand(!node.listFirst === command.empty, CONFLICT);
    case 'verify-child': {
      demand(child?.parent === id && child.key === key, NO_CHILD);
      const is = (expected: string | null | undefined, actual?: string): boolean =>
        expected === undefined || (expected && draft.find(expected)?.id) === (actual ?? null);
      const { after, before } = command.at ?? {};
      return demand(is(after, child.previous) && is(before, child.next), CONFLICT);
    }
  }
}

/** What an entry's commands do to a revision. Pure: every replica gets the same answer. */
export function applyCommands(base: Lookup, entry: LogEntry): Applied {
  const draft = new Draft(base);
  try {
    demand(entry.refused === undefined, entry.refused!);
    const outcome = (entry.commands ?? []).map((command) => ({
      value: run(draft, command, entry),
    }));
    return { patch: draft.patch, outcome };
  } catch (error) {
    if (error instanceof Refusal) return { patch: new Map(), outcome: error.reason };
    throw error;
  }
}

/** The nodes that a client owns. */
export function ownedBy(nodes: ReadonlyMap<string, Stored>, client: string): TreeNode[] {
  return [...nodes.values()].filter(
    (node): node is TreeNode => (node as TreeNode).owner === client,
  );
}

/** What any entry of a log does to a whole tree. Pure too. */
export function applyEntry(nodes: ReadonlyMap<string, Stored>, entry: LogEntry): Applied {
  const base: Lookup = (id) => nodes.get(id);
  if (!entry.left) return applyCommands(base, entry);
  const draft = new Draft(base);
  for (const node of ownedBy(nodes, entry.client)) draft.remove(node.id);
  return { patch: draft.patch, outcome: [] };
}

/** The clients that own a node. */
export function ownersOf(nodes: ReadonlyMap<string, Stored>): Set<string> {
  const owners = new Set<string>();
  for (const node of nodes.values())
    if (typeof node !== 'string' && node.owner) owners.add(node.owner);
  return owners;
}
