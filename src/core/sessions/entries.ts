// A workspace as a flat map, with an entry for each view and for each turn. People who work at
// once then change different entries, and merging them is a matter of taking each one's changes.
import { isObject } from '../signals/shared/json.js';

/** By `["member"]` or `["member","turn id"]`, as JSON. A chat's turns are in their order. */
export type Entries = Map<string, unknown>;

/** Changed entries. `undefined` removes one. */
export type Changes = Map<string, unknown>;

export function keyOf(...parts: [member: string, turn?: string]): string {
  return JSON.stringify(parts);
}

/** The member and the turn that a key names, if it is well formed. */
export function parseKey(key: string): [member?: string, turn?: string] {
  try {
    const parts: unknown = JSON.parse(key);
    const isTexts = Array.isArray(parts) && parts.every((part) => typeof part === 'string');
    return isTexts && parts.length <= 2 && JSON.stringify(parts) === key ? (parts as [string]) : [];
  } catch {
    return [];
  }
}

export function toEntries(members: Record<string, unknown>): Entries {
  const entries: Entries = new Map();
  for (const [member, state] of Object.entries(members)) {
    if (!isObject(state) || !Array.isArray(state.turns)) {
      if (state != null) entries.set(keyOf(member), state);
      continue;
    }
    const { turns, ...rest } = state;
    if (Object.keys(rest).length > 0) entries.set(keyOf(member), { ...rest, turns: [] });
    for (const turn of turns as { id: string }[]) entries.set(keyOf(member, turn.id), turn);
  }
  return entries;
}

export function fromEntries(entries: Entries): Map<string, unknown> {
  const members = new Map<string, unknown>();
  const chats = new Map<string, unknown[]>();
  for (const [key, value] of entries) {
    const [member, turn] = parseKey(key);
    if (member === undefined) continue;
    if (turn === undefined) members.set(member, value);
    else if (chats.has(member)) chats.get(member)!.push(value);
    else chats.set(member, [value]);
  }
  for (const [member, turns] of chats)
    members.set(member, { ...Object(members.get(member)), turns });
  return members;
}

export function withChanges<T>(
  entries: Map<string, T>,
  changes: Map<string, T | undefined>,
): Map<string, T> {
  const result = new Map(entries);
  for (const [key, value] of changes) {
    if (value === undefined) result.delete(key);
    else result.set(key, value);
  }
  return result;
}
