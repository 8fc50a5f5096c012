export { AiMessageInput, type SubmitDetail } from './ai-message-input.js';
