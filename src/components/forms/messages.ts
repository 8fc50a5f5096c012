import { callSafely } from '../../core/errors.js';
import { toPath } from '../../core/forms/paths.js';
import { computed, effect, untracked } from '../../core/signals/index.js';
import type { ElementControl } from './element-control.js';
import { formOf, setAttribute, type FieldElement } from './elements.js';
import { messageStyles } from './messages.styles.js';
import { adoptStyles } from './page-styles.js';
import { afterClick } from './press.js';

let lastId = 0;

/** Where a field's companions are looked for: its form, or else its document or shadow root. */
const scopeOf = (element: FieldElement): ParentNode =>
  formOf(element) ?? (element.getRootNode() as ParentNode);

/** The node after which something can be put beside a field, without becoming part of its name. */
export function endOf(elements: readonly FieldElement[]): Element {
  const last = elements.at(-1)!;
  const next = last.nextElementSibling as HTMLLabelElement | null;
  return last.closest('label') ?? (next?.control === last ? next : last);
}

/** An element whose text is announced: the page's own if it has one, or one that comes and goes. */
class Message {
  element?: HTMLElement;
  #isOurs = false;

  show(
    text: string | undefined,
    className: string,
    own: () => HTMLElement | null | undefined,
    place: (ours: HTMLElement) => void,
  ): void {
    if (!text) {
      if (this.#isOurs) this.element?.remove();
      this.element?.replaceChildren();
      this.element = undefined;
      return;
    }
    if (!this.element) {
      const found = own();
      this.#isOurs = !found;
      this.element = found ?? Object.assign(document.createElement('span'), { className });
      this.element.id ||= `ai-error-${++lastId}-${Math.random().toString(36).slice(2, 6)}`;
      if (!this.element.ariaLive) this.element.role ||= 'alert';
      if (!found) place(this.element);
      adoptStyles(this.element, messageStyles);
    }
    this.element.textContent = text;
  }
}

/** Calls `show` with each new text, until the returned function is called. */
function follow(read: () => string | undefined, show: (text?: string) => void): () => void {
  const text = computed(read);
  let shown: string | undefined;
  let isOver = false;
  const draw = (): void => {
    const next = isOver ? undefined : untracked(() => text.get());
    if (next !== shown) show((shown = next));
  };
  const stop = effect(() => {
    text.get();
    untracked(() => afterClick(draw));
  });
  return () => {
    isOver = true;
    stop();
    draw();
  };
}

/** Shows a binding's error beside its control, for as long as the binding lasts. */
export function showFieldErrors({ binding, elements, lifetime }: ElementControl): void {
  const message = new Message();
  const own = (): HTMLElement | undefined =>
    [...scopeOf(elements[0]).querySelectorAll<HTMLElement>('[data-error-for]')].find(
      ({ dataset }) => toPath(dataset.errorFor!) === binding.path,
    );
  const show = (error?: string): void => {
    const { onStatus } = binding.options;
    const oldId = message.element?.id;
    if (onStatus) callSafely(() => onStatus({ path: binding.path, error }));
    else message.show(error, 'ai-field-error', own, (ours) => endOf(elements).after(ours));
    for (const element of elements) {
      const ids = element.getAttribute('aria-describedby')?.split(' ') ?? [];
      const kept = new Set([...ids.filter((id) => id !== oldId), message.element?.id]);
      setAttribute(element, 'aria-describedby', [...kept].join(' ').trim());
      setAttribute(element, 'aria-invalid', error && 'true');
    }
  };
  lifetime.signal.addEventListener(
    'abort',
    follow(() => binding.error, show),
  );
}

/** Shows the errors that no field shows. Returns a function that gives their element. */
export function showFormErrors(
  read: () => string[],
  lastField: () => FieldElement | undefined,
): () => HTMLElement | undefined {
  const message = new Message();
  const show = (text?: string): void => {
    const field = lastField();
    const own = (): HTMLElement | null | undefined =>
      field && scopeOf(field).querySelector<HTMLElement>('[data-form-error]');
    message.show(text, 'ai-form-error', own, (ours) => {
      const form = field && formOf(field);
      if (form) form.append(ours);
      else if (field) endOf([field]).after(ours);
    });
  };
  follow(() => read().join('\n'), show);
  return () => message.element;
}
