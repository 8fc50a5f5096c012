export { redisSessionStore } from './redis-store.js';
export {
  sessionHandler,
  type SessionAction,
  type SessionHandlerOptions,
} from './session-handler.js';
