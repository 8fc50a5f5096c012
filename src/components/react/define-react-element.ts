import { createElement, useCallback, type ReactNode } from 'react';
import { createRoot, type Root } from 'react-dom/client';
import { ValueSignal } from '../../core/signals/index.js';
import { define } from '../base/define.js';
import { useSignal } from './use-signal.js';

/** The hooks that tie a React tree to the element that it is rendered in. */
export interface ElementHooks {
  /**
   * State that is also the element's property `name`. Setting it from React fires
   * `<name>-changed`, with `{ value }` as its detail; setting the property fires nothing.
   */
  useState<T>(name: string, initial: T): [T, (next: T | ((value: T) => T)) => void];
  useState<T>(name: string): [T | undefined, (next: T) => void];
  /** A function that fires a `CustomEvent`, and returns false if a listener cancelled it. */
  useCustomEvent<T>(type: string, init?: CustomEventInit<T>): (detail?: T) => boolean;
}

function hooksFor(element: HTMLElement): ElementHooks {
  const signals = new Map<string, ValueSignal<unknown>>();

  /** The property appears on first use, and takes over a value that the page has set before. */
  function signalFor(name: string, initial: unknown): ValueSignal<unknown> {
    const known = signals.get(name);
    if (known) return known;
    const signal = new ValueSignal(
      Object.hasOwn(element, name) ? Reflect.get(element, name) : initial,
    );
    signals.set(name, signal);
    Object.defineProperty(element, name, {
      configurable: true,
      get: () => signal.get(),
      set: (value) => void signal.set(value),
    });
    return signal;
  }

  function useState(name: string, initial?: unknown): [unknown, (next: unknown) => void] {
    const signal = signalFor(name, initial);
    const set = (next: unknown): void => {
      const value: unknown = typeof next === 'function' ? next(signal.peek()) : next;
      if (Object.is(signal.set(value), value)) return;
      element.dispatchEvent(new CustomEvent(`${name}-changed`, { detail: { value } }));
    };
    return [useSignal(signal), useCallback(set, [signal])];
  }

  return {
    useState: useState as ElementHooks['useState'],
    useCustomEvent:
      (type, init) =>
      (detail = init?.detail) =>
        element.dispatchEvent(new CustomEvent(type, { ...init, detail })),
  };
}

/** Makes a React tree a custom element. `render` is a component: it may use any hook. */
export function defineReactElement(tag: string, render: (hooks: ElementHooks) => ReactNode): void {
  if (typeof HTMLElement === 'undefined') return;

  class ReactElement extends HTMLElement {
    readonly #hooks = hooksFor(this);
    #root?: Root;

    connectedCallback(): void {
      if (this.#root) return;
      // In the light DOM, where the style sheets of React libraries reach.
      this.#root = createRoot(this);
      this.#root.render(createElement(render, this.#hooks));
    }

    disconnectedCallback(): void {
      // Deferred, so that a move within the page keeps React's state.
      queueMicrotask(() => {
        if (this.isConnected) return;
        this.#root?.unmount();
        this.#root = undefined;
      });
    }
  }

  define(tag, ReactElement);
}
