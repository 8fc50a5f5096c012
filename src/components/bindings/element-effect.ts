import { Effect, untracked } from '../../core/signals/effect.js';
import { watchConnection } from './connection.js';

/**
 * An effect that runs once now, and after that only while `element` is in a document. On return
 * it runs again if a signal changed meanwhile. Signals do not hold on to a detached element.
 * @returns A function that disposes of the effect.
 */
export function elementEffect(element: Element, action: () => unknown): () => void {
  const sync = (): void => (element.isConnected ? effect.resume() : effect.pause());
  const effect = new Effect(action, {
    // Detaching is noticed a microtask late, and a write may come first.
    scheduler(run) {
      if (!element.isConnected) {
        effect.pause();
        watchConnection(element, sync);
      }
      run();
    },
  });
  const stop = watchConnection(element, sync);
  effect.resume();
  return () => {
    stop();
    effect.dispose();
  };
}

/**
 * Calls `setter` with the signal's value, now and whenever it changes while `element` is attached.
 * @returns A function that ends the binding.
 */
export function bind<E extends Element, T>(
  element: E,
  signal: { get(): T },
  setter: (element: E, value: T) => unknown,
): () => void {
  return elementEffect(element, () => {
    const value = signal.get();
    untracked(() => setter(element, value));
  });
}
