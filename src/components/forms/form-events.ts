import type { Binder } from './binder.js';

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
  // Added to the root as the event passes, so that it runs after the page's own listeners.
  const guardLast = (): void =>
    form
      .getRootNode()
      .addEventListener('submit', guard as unknown as EventListener, { once: true });
  const reset = (event: Event): void => {
    event.preventDefault();
    binder.reset();
  };

  form.noValidate = true;
  form.addEventListener('submit', guardLast, { signal, capture: true });
  form.addEventListener('reset', reset, { signal });
  signal.addEventListener('abort', () => (form.noValidate = noValidate));
}
