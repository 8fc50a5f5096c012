import type { Binder } from './binder.js';
import { controls } from './element-control.js';
import { fieldsOf, isCheckable, type FieldElement } from './elements.js';

/** The forms whose `novalidate` is a binder's doing, not the page's. */
export const silenced = new WeakSet<HTMLFormElement>();

/** The resets that a binder cancelled, to do them itself. */
const takenResets = new WeakSet<Event>();

export const unboundOf = (form: HTMLFormElement): FieldElement[] =>
  fieldsOf(form).filter((one) => !controls.has(one));

function resetToMarkup(element: FieldElement & { formResetCallback?(): void }): void {
  if (element.formResetCallback) element.formResetCallback();
  else if (isCheckable(element)) element.checked = element.defaultChecked;
  else if (!element.options) element.value = element.defaultValue;
  else for (const option of element.options) option.selected = option.defaultSelected;
}

/** Lets a binder validate and reset a form in the browser's place, until `signal` aborts. */
export function takeOver(
  form: HTMLFormElement,
  binder: Binder<unknown>,
  signal: AbortSignal,
): void {
  const { noValidate } = form;
  let isCleared = false;

  /** A form that no script submits would go to its `action` unchecked. */
  const guard = async (event: SubmitEvent): Promise<void> => {
    const submitter = event.submitter as HTMLButtonElement | null;
    if (event.target !== form || event.defaultPrevented) return;
    if (isCleared || submitter?.formNoValidate) return;
    event.preventDefault();
    if (!(await binder.passes())) return;
    // A form ignores requests while it is still firing the first event.
    await new Promise((resolve) => setTimeout(resolve));
    isCleared = true;
    form.requestSubmit(submitter);
    isCleared = false;
  };
  // Added as the event passes, so that they run after the page's own listeners.
  const guardLast = (submit: Event): void => {
    const root = form.getRootNode();
    const onPass = (event: Event): void => {
      const isLastStop = event.currentTarget === root || event.cancelBubble;
      if (event === submit && isLastStop) void guard(event as SubmitEvent);
    };
    for (let at: Node | null = form; at; at = at.parentNode) {
      at.addEventListener('submit', onPass, { once: true });
    }
  };
  const reset = (event: Event): void => {
    if (event.defaultPrevented && !takenResets.has(event)) return;
    // The browser would put the markup's values over the baseline's.
    event.preventDefault();
    takenResets.add(event);
    unboundOf(form).forEach(resetToMarkup);
    binder.reset();
  };

  if (!noValidate) silenced.add(form);
  form.noValidate = true;
  form.addEventListener('submit', guardLast, { signal, capture: true });
  form.addEventListener('reset', reset, { signal });
  signal.addEventListener('abort', () => {
    if (!noValidate) silenced.delete(form);
    form.noValidate = noValidate;
  });
}
