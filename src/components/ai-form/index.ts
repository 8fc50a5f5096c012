export { AiForm, type RowChangeDetail } from './ai-form.js';
