export { AiMessageList, type MessageItem } from './ai-message-list.js';
