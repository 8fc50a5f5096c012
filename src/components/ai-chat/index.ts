export { AiChat, type RequestDetail } from './ai-chat.js';
export type { ChatState } from './conversation.js';
export type { QueryExample } from './page-instructions.js';
