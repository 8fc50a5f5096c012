// The workspace is registered first, so that the elements inside it find it when they upgrade.
export * from './components/ai-workspace/index.js';
export * from './components/ai-chat/index.js';
export * from './components/ai-message-list/index.js';
export * from './components/ai-message-input/index.js';
export * from './components/ai-grid/index.js';
export * from './components/ai-chart/index.js';
export * from './components/ai-dashboard/index.js';
export * from './components/ai-form/index.js';
export * from './components/ai-files/index.js';
export * from './components/embed/index.js';
export * from './core/index.js';
export * from './forms.js';
export * from './signals.js';
export * from './worker/index.js';
