import { PRESENCE, type ClientMessage } from '../../core/sessions/room-protocol.js';
import type { Author, Command, SignalCommand } from '../../core/signals/shared/commands.js';
import { freeze } from '../../core/signals/shared/json.js';
import { findNode, keyId, rootId, type Lookup } from '../../core/signals/shared/nodes.js';
import type { Settings, ValidationContext } from './options.js';
import { isCommand } from './parse-message.js';
import type { RoomHost } from './room-host.js';

/** Who sent a submission, and where to. */
export interface Sender {
  room: string;
  host: RoomHost;
  client: string;
  author: Author;
  mayWrite(): Promise<boolean>;
}

/** Anyone who may read a room may say that they are in it, and nothing else about presence. */
function isOwnPresence(command: Command, client: string): boolean {
  return (
    command.type === 'put' &&
    command.node === rootId(PRESENCE) &&
    command.key === client &&
    command.owned === true &&
    command.value === undefined
  );
}

function targetOf(command: SignalCommand, { ledger }: RoomHost): ValidationContext['target'] {
  const lookup: Lookup = (id) => ledger.nodes.get(id);
  const { key, child } = command as { key?: string; child?: string };
  const node = findNode(lookup, command.node);
  const keyed = node && key !== undefined ? keyId(node.id, key) : undefined;
  const target =
    command.type === 'insert' ? undefined : findNode(lookup, child ?? keyed ?? node?.id);
  return target && freeze({ value: target.value, author: target.author });
}

function shrinks(change: SignalCommand, host: RoomHost): boolean {
  if (change.type === 'put') return change.value === null && !!targetOf(change, host);
  return change.type === 'remove' || change.type === 'clear';
}

/** Why a submission may not enter the log, if there is a reason. */
export async function refusalOf(
  message: ClientMessage,
  sender: Sender,
  settings: Settings,
): Promise<string | undefined> {
  const { commands } = message;
  const { room, host, client, author: user } = sender;
  if (message.oversize) return `The write is over the limit of ${settings.maxMessageBytes} bytes.`;
  if (!commands.every(isCommand))
    return 'The write is malformed, or has a name, key or depth over the limit.';
  if (commands.length === 1 && isOwnPresence(commands[0], client)) return undefined;
  if (!(await sender.mayWrite())) return 'You may read this room, but not change it.';

  const changes = commands.filter(({ type }) => !type.startsWith('verify')) as SignalCommand[];
  if (changes.some(({ signal }) => signal === PRESENCE)) return 'Presence cannot be changed.';
  const grows = changes.some((change) => !shrinks(change, host));
  if (grows && host.isLargerThan(settings.maxRoomBytes))
    return `The room is over its limit of ${settings.maxRoomBytes} bytes.`;
  if (!settings.validate) return undefined;
  for (const command of changes) {
    const verdict = await settings.validate(command, {
      room,
      user,
      target: targetOf(command, host),
    });
    if (verdict !== true)
      return (typeof verdict === 'string' && verdict) || 'The server refused the write.';
  }
  return undefined;
}
