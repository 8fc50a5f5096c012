import type { ChangeSource } from '../../core/orchestrator/controller.js';

export interface StateChangeDetail<State = unknown> {
  /** What `getState()` now returns. */
  state: State | null;
  /** Who changed it: `model`, `user`, `undo` or `remote`. */
  source: ChangeSource;
}

export interface ErrorDetail {
  /** Its message names the cause. The element shows it too. */
  error: Error;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'ai-state-change': CustomEvent<StateChangeDetail>;
    'ai-error': CustomEvent<ErrorDetail>;
  }
}

type EventName = Extract<keyof GlobalEventHandlersEventMap, `ai-${string}`>;

/**
 * Fires an event that bubbles and is composed. Returns false if a listener cancelled it.
 * Each element declares its own events in `GlobalEventHandlersEventMap`.
 */
export function emit<Name extends EventName>(
  target: EventTarget,
  name: Name,
  detail: GlobalEventHandlersEventMap[Name]['detail'],
  { cancelable = false }: { cancelable?: boolean } = {},
): boolean {
  const init = { detail, cancelable, bubbles: true, composed: true };
  return target.dispatchEvent(new CustomEvent(name, init));
}
