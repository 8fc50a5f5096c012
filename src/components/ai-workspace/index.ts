export type { ErrorDetail, StateChangeDetail } from '../base/events.js';
export { AiWorkspace, type LoadDetail, type WorkspaceState } from './ai-workspace.js';
export * from '../sessions/index.js';
