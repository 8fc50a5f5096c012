export * from './core/forms/index.js';
