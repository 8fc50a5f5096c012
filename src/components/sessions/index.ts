export { openRoom, type Room, type RoomOptions } from './room.js';
export { indexedDBSessionStore } from './stores.js';
