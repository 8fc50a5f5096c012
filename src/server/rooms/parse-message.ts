// Nothing from a client reaches the log before it has passed through here.
import type { ClientMessage, Hello } from '../../core/sessions/room-protocol.js';
import type { Command } from '../../core/signals/shared/commands.js';
import { isObject } from '../../core/signals/shared/json.js';

type Check = (value: unknown) => boolean;

const MAX_DEPTH = 64;

const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const text: Check = (value) => typeof value === 'string' && value.length <= 1024;
const flag: Check = (value) => typeof value === 'boolean';
const count: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
/** A new id must not pass for a top-level signal's or a key's. */
const newId: Check = (value) => typeof value === 'string' && /^[a-z\d]{1,40}$/.test(value);
const nodeId: Check = (value) => newId(value) || (text(value) && (value as string)[0] === '/');
const anchor: Check = (value) => value == null || nodeId(value);
const position: Check = (value) => fits(value, { after: anchor, before: anchor });

/** `1e999` parses as Infinity, which would reach the other replicas as null. */
function json(value: unknown, depth = 0): boolean {
  if (!isObject(value)) return typeof value !== 'number' || Number.isFinite(value);
  return depth < MAX_DEPTH && Object.values(value).every((part) => json(part, depth + 1));
}

/** Has these fields and no others, so that a validator sees all that a command will do. */
function fits(value: unknown, fields: Record<string, Check>): boolean {
  return (
    isObject(value) &&
    Object.keys(value).every((name) => Object.hasOwn(fields, name)) &&
    Object.entries(fields).every(([name, check]) => check(value[name]))
  );
}

const made = { id: newId, value: json, owned: optional(flag) };
const place = { child: nodeId, at: optional(position), key: optional(text) };
const FIELDS: Record<Command['type'], Record<string, Check>> = {
  set: { value: json },
  increment: { delta: Number.isFinite },
  insert: { ...made, at: position },
  put: { ...made, key: text, ifAbsent: optional(flag) },
  move: place,
  remove: { child: optional(nodeId), key: optional(text) },
  clear: { only: optional((value) => value === 'list' || value === 'map') },
  'verify-value': { value: json },
  'verify-shape': { shape: optional(Number.isInteger) },
  'verify-child': place,
  'verify-key': { key: text, present: flag },
  'verify-empty': { empty: flag },
};

/** Whether a command is well formed and within the limits. */
export function isCommand(command: unknown): boolean {
  if (!isObject(command) || !text(command.type) || !Object.hasOwn(FIELDS, command.type as string))
    return false;
  const { type, at, key, child } = command;
  if (type === 'move' && (at === undefined) === (key === undefined)) return false;
  if (type === 'remove' && (child === undefined) === (key === undefined)) return false;
  return fits(command, {
    type: text,
    signal: text,
    node: nodeId,
    ...FIELDS[type as Command['type']],
  });
}

function parse(data: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(data)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

export function parseHello(data: string): Hello | undefined {
  const { protocol, secret, name } = parse(data);
  if (typeof protocol !== 'number' || !text(secret)) return undefined;
  const shown = typeof name === 'string' ? name.trim().slice(0, 80) : '';
  return { protocol, secret: secret as string, name: shown || undefined };
}

/** The commands are not checked yet: a bad one is refused in its turn, and the line stays open. */
export function parseSubmission(data: string): ClientMessage | undefined {
  const { seq, settled, commands, oversize } = parse(data);
  if (!count(seq) || !count(settled) || !Array.isArray(commands)) return undefined;
  const message = { seq, settled, commands, oversize: oversize === true } as ClientMessage;
  return message.settled < message.seq ? message : undefined;
}
