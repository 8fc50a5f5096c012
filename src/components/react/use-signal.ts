import { useCallback, useMemo, useSyncExternalStore } from 'react';
import { computed, effect, untracked } from '../../core/signals/index.js';

/** Returns a signal's value, and renders the component again when that changes. */
export function useSignal<T>(signal: { get(): T }): T {
  // React needs the same snapshot for as long as nothing has changed.
  const cached = useMemo(() => computed(() => signal.get()), [signal]);
  const subscribe = useCallback(
    (notify: () => void) =>
      effect(() => {
        try {
          cached.get();
        } catch {
          // It is thrown again while rendering, where an error boundary can catch it.
        }
        untracked(notify);
      }),
    [cached],
  );
  const read = (): T => untracked(() => cached.get());
  return useSyncExternalStore(subscribe, read, read);
}
