// What passes over a room's WebSocket, each message as JSON text.
import type { Submission } from '../signals/shared/commands.js';
import type { LogMessage } from '../signals/shared/log.js';

export const PROTOCOL = 1;

/** The map in which each connection owns an entry, under its own id. */
export const PRESENCE = 'askgrid:presence';

/** How often a server shows that it is alive, in milliseconds. */
export const HEARTBEAT = 15_000;

/** A client's first message. */
export interface Hello {
  protocol: number;
  /** Never shown to others: the server derives the client's public id from it. */
  secret: string;
  name?: string;
}

/** Each later one. An `oversize` one has lost its commands, and is there to be refused in turn. */
export type ClientMessage = Submission & { oversize?: boolean };

export type ServerMessage =
  LogMessage | { type: 'limits'; maxMessageBytes: number } | { type: 'heartbeat' };
