export type { RoomAction, RoomServerOptions, ValidationContext } from './options.js';
export { roomServer, type RoomServer } from './room-server.js';
