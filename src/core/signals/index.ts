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

export type { Author, SignalCommand } from './shared/commands.js';
export { ListPosition, SharedListSignal } from './shared/list-signal.js';
export type { LogConnection, LogMessage, SignalLog } from './shared/log.js';
export { SharedMapSignal } from './shared/map-signal.js';
export { MemoryLog } from './shared/memory-log.js';
export { SharedNodeSignal, type SharedNodeState } from './shared/node-signal.js';
export type { TreeStatus } from './shared/replica.js';
export type { InsertOperation, InsertOptions, SignalValidator } from './shared/shared-signal.js';
export { SignalTree } from './shared/signal-tree.js';
export { SharedNumberSignal, SharedValueSignal } from './shared/value-signals.js';
