export * from './core/signals/index.js';
export * from './components/bindings/index.js';
