import './jsx.js';

export { defineReactElement, type ElementHooks } from './define-react-element.js';
export { useSignal } from './use-signal.js';
export * from './wrappers.js';
