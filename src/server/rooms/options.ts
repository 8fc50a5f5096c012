import type { Author, SignalCommand } from '../../core/signals/shared/commands.js';
import type { AccessOptions } from '../access.js';

/** What `authorize` is asked about: on joining and every 15 seconds `read`, on each write `write`. */
export interface RoomAction {
  type: 'read' | 'write';
  room: string;
}

/** What a room's validator knows besides the command. */
export interface ValidationContext {
  room: string;
  /** Who sent the command. */
  user: Author;
  /** The node that the command would change or remove, as far as this process knows it. */
  target?: { value?: unknown; author?: Author };
}

/** Options of `roomServer`. */
export interface RoomServerOptions extends AccessOptions<RoomAction> {
  /** Lets a change through by returning `true`. A string is the reason that its sender is given. */
  validate?: (
    command: SignalCommand,
    context: ValidationContext,
  ) => boolean | string | Promise<boolean | string>;
  /** The URL of Redis 6.2 or later. By default `REDIS_URL`; with neither, rooms live in memory. */
  redis?: string;
  /** Goes in front of every key in Redis. `askgrid:` by default. */
  prefix?: string;
  /** The largest write or transaction. 1 MB by default. */
  maxMessageBytes?: number;
  /** For each user, in each process. Faster writes wait. 6,000 by default. */
  messagesPerMinute?: number;
  /** A larger room takes only removals. 16 MB by default. */
  maxRoomBytes?: number;
  /** How many rooms a process holds at once. 1,000 by default. */
  maxRooms?: number;
  /** Milliseconds for which an empty room keeps its state. A week by default. */
  ttl?: number;
}

export const DEFAULT_LIMITS = {
  maxMessageBytes: 1e6,
  messagesPerMinute: 6000,
  maxRoomBytes: 16e6,
  maxRooms: 1000,
  ttl: 7 * 24 * 3_600_000,
};

/** The options with every default filled in. */
export type Settings = RoomServerOptions &
  typeof DEFAULT_LIMITS & { onError(error: unknown): void };
