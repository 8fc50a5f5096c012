import {
  isCheckable,
  isCustom,
  ticks,
  writeElement,
  type FieldElement,
} from '../forms/elements.js';
import { heldBy, isSameValue } from './form-fields.js';

/** The elements that are being written now, whose events are not a person's edits. */
const writing = new WeakSet<EventTarget>();

export const isOurEdit = (event: Event): boolean =>
  event.composedPath().some((at) => writing.has(at));

function announce(element: Element): void {
  element.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  element.dispatchEvent(new Event('change', { bubbles: true }));
}

function enter(element: FieldElement, value: unknown): void {
  writing.add(element);
  // React hears of a tick only through a click. No click can clear a radio button.
  const isNativeBox = isCheckable(element) && !isCustom(element) && !element.matches(':disabled');
  if (isNativeBox && (element.type === 'checkbox' || !element.checked)) {
    element.click();
  } else {
    const isText =
      isCustom(element) && typeof element.value === 'string' && typeof value === 'number';
    writeElement(element, isText ? String(value) : value);
    announce(element);
  }
  writing.delete(element);
}

function refuse(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/**
 * Enters values as a person would, with `input` and `change` events for each real change, so that
 * frameworks and the page's own listeners follow. A listener that submits the form is stopped.
 */
export async function enterValues(
  form: HTMLFormElement | null,
  entries: Iterable<[FieldElement[], unknown]>,
): Promise<void> {
  const root = form?.getRootNode();
  const guard = (event: Event): void => void (event.target === form && refuse(event));
  root?.addEventListener('submit', guard, true);
  // `onchange="form.submit()"` fires no event, so the method itself is covered meanwhile.
  const blocker = { value: (): void => {}, configurable: true };
  const isCovered =
    form && !Object.hasOwn(form, 'submit') && Reflect.defineProperty(form, 'submit', blocker);
  try {
    for (const [elements, value] of entries) {
      if (isSameValue(heldBy(elements), value)) continue;
      const [first] = elements;
      const chosen = first.type === 'radio' && elements.find((one) => ticks(value, one));
      const wrong = elements.filter(
        (one) => !isCheckable(one) || one.checked !== ticks(value, one),
      );
      for (const [at, element] of (chosen ? [chosen] : wrong).entries()) {
        // Vue must draw one box of a group before it can take the next.
        if (at > 0) await undefined;
        enter(element, value);
      }
    }
    // Frameworks draw, and may reformat a value, a moment after the event.
    await undefined;
  } finally {
    root?.removeEventListener('submit', guard, true);
    if (isCovered) Reflect.deleteProperty(form, 'submit');
  }
}
