export { databaseTools } from './database-tools.js';
export { GridAIController } from './grid-controller.js';
export type { View, ViewControllerOptions } from './view-controller.js';
