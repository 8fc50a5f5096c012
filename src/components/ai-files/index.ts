export { AiFiles } from './ai-files.js';
