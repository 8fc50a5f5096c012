export { Signal } from 'signal-polyfill';
export { computed, type ReadonlySignal, type SignalOptions } from './computed.js';
export { effect, untracked, type EffectOptions } from './effect.js';
export { ListSignal } from './list-signal.js';
export { MapSignal } from './map-signal.js';
export type { Operation, OperationResult } from './operation.js';
export {
  runInTransaction,
  runWithoutTransaction,
  type TransactionOperation,
} from './transaction.js';
export { NumberSignal, ValueSignal } from './value-signal.js';
