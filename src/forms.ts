export * from './components/ai-form/index.js';
export { Binder, type FormBindings } from './components/forms/binder.js';
export { field } from './components/forms/field.js';
export * from './core/controllers/form/index.js';
export * from './core/forms/index.js';
