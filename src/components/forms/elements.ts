import { isEmpty } from '../../core/forms/values.js';

/** A native control or a form-associated custom element, which may lack any of these members. */
export type FieldElement = HTMLElement &
  Partial<Omit<HTMLInputElement, keyof HTMLElement | 'value'>> &
  Partial<Pick<HTMLSelectElement, 'options'>> & { value?: unknown; updateComplete?: unknown };

export const isCustom = (element: Element): boolean => element.localName.includes('-');

export const nameOf = (element: Element): string => element.getAttribute('name') ?? '';

/** A checkbox, a radio button, or a custom element that acts as one. */
export const isCheckable = (element: FieldElement): boolean =>
  isCustom(element)
    ? typeof element.checked === 'boolean'
    : /^(checkbox|radio)$/.test(element.type!);

/** A form's fields, in document order. */
export function fieldsOf(form: HTMLFormElement): FieldElement[] {
  // A control named "elements" would hide the form's own property.
  const all = Reflect.get(HTMLFormElement.prototype, 'elements', form) as Iterable<FieldElement>;
  const others = 'button,fieldset,output,object,[type=submit],[type=reset],[type=button]';
  return [...all].filter((element) => !element.matches(others));
}

export const formOf = (element: FieldElement): HTMLFormElement | null =>
  element.form ?? element.closest('form');

/** Whether a field is shown whenever its form is, so that a closed dialog hides nothing. */
export function isShown(element: FieldElement): boolean {
  const form = formOf(element);
  const visibility = (at: Element): string => getComputedStyle(at).visibility;
  const isDrawn = (start: HTMLElement): boolean => {
    for (let at: HTMLElement | null = start; at && at !== form; at = at.parentElement) {
      if (at.hidden || getComputedStyle(at).display === 'none') return false;
    }
    return visibility(start) !== 'hidden' || (!!form && visibility(form) === 'hidden');
  };
  // Restyled checkboxes and file pickers hide the input, and show its label.
  const hasStandIn = isCheckable(element) || element.type === 'file';
  return isDrawn(element) || (hasStandIn && [...(element.labels ?? [])].some(isDrawn));
}

export function setAttribute(element: Element, name: string, value?: string | false): void {
  if (value) element.setAttribute(name, value);
  else element.removeAttribute(name);
}

/** What a field's elements hold. With `asList`, even a lone checkbox gives a list of values. */
export function readElements(elements: readonly FieldElement[], asList = false): unknown {
  const [first] = elements;
  if (isCheckable(first)) {
    const chosen = elements.filter(({ checked }) => checked).map(({ value }) => value);
    if (first.type === 'radio') return chosen[0] ?? '';
    return asList || elements.length > 1 ? chosen : first.checked;
  }
  if (first.files && !isCustom(first)) return first.multiple ? [...first.files] : first.files[0];
  if (first.type !== 'select-multiple') return first.value;
  return [...first.options!].filter(({ selected }) => selected).map(({ value }) => value);
}

/** Whether `value`, be it one choice, a list of them or a boolean, ticks this element. */
export function ticks(value: unknown, element: FieldElement | HTMLOptionElement): boolean {
  if (Array.isArray(value)) return value.map(String).includes(String(element.value));
  const isRadio = (element as FieldElement).type === 'radio';
  return isRadio ? String(value ?? '') === String(element.value) : !!value;
}

function textFor(value: unknown, type?: string): string {
  if (!(value instanceof Date)) return String(value ?? '');
  if (Number.isNaN(+value)) return '';
  if (type !== 'datetime-local') return value.toISOString().slice(0, type === 'month' ? 7 : 10);
  const local = new Date(+value - value.getTimezoneOffset() * 60_000);
  return local.toISOString().replace(/(:00)?\.\d+Z$/, '');
}

/** Sets an element without firing any event. */
export function writeElement(element: FieldElement, value: unknown): void {
  if (isCheckable(element)) {
    element.checked = ticks(value, element);
  } else if (isCustom(element)) {
    element.value = isEmpty(value) && typeof element.value === 'string' ? '' : value;
  } else if (element.type === 'file') {
    const transfer = new DataTransfer();
    for (const file of [value].flat()) if (file instanceof File) transfer.items.add(file);
    element.files = transfer.files;
  } else if (element.type === 'select-multiple') {
    for (const option of element.options!) option.selected = ticks(value, option);
  } else {
    const text = textFor(value, element.type);
    // React wraps the element's own setter, and ignores an event for a value that went through it.
    if (element.value !== text) Reflect.set(Object.getPrototypeOf(element), 'value', text, element);
  }
}

/** The property that stops a person from editing. `readOnly` does nothing on most controls. */
export function lockOf(element: FieldElement): 'readOnly' | 'disabled' {
  const ignoresReadOnly = isCheckable(element) || /^(file|range|color)$/.test(element.type!);
  return 'readOnly' in element && !ignoresReadOnly ? 'readOnly' : 'disabled';
}
