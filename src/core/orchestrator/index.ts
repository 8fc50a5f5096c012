export type * from './controller.js';
export type { HistoryMessage } from './history.js';
export { Orchestrator, type OrchestratorOptions, type TurnLimits } from './orchestrator.js';
export type { PromptOptions, PromptResult } from './turn.js';
