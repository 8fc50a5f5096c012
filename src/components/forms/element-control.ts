import type { Binding } from '../../core/forms/binding.js';
import type { Control } from '../../core/forms/control.js';
import type { BindingOptions } from '../../core/forms/options.js';
import { stringsFor, type binderStrings } from './binder.strings.js';
import {
  isCheckable,
  isShown,
  lockOf,
  readElements,
  setAttribute,
  writeElement,
  type FieldElement,
} from './elements.js';
import { assertWithinLimits } from './file-limits.js';

/** The control that each bound element is part of. */
export const controls = new WeakMap<Element, ElementControl>();

/** Drives one element, or the radio buttons or checkboxes that share a path. */
export class ElementControl implements Control {
  readonly elements: FieldElement[] = [];
  /** Aborts when the binding ends. */
  readonly lifetime = new AbortController();
  binding!: Binding;

  readonly #listening = new Map<Element, AbortController>();
  /** A control that has left the page is skipped, unlike one that has yet to enter it. */
  #wasConnected = false;

  get strings(): typeof binderStrings {
    return stringsFor(this.elements[0]);
  }

  get blank(): unknown {
    const held = this.#held();
    if (Array.isArray(held)) return [];
    if (typeof held === 'boolean') return false;
    return typeof held === 'string' && !this.isNumeric ? '' : undefined;
  }

  get isNumeric(): boolean {
    return /^(number|range)$/.test(this.elements[0].type!);
  }

  get isShown(): boolean {
    this.#wasConnected ||= this.elements[0].isConnected;
    const present = this.elements.filter((one) => one.isConnected || !this.#wasConnected);
    return present.some((one) => one.type === 'hidden' || isShown(one));
  }

  get isDisabled(): boolean {
    return this.elements.every((one) => one.matches(':disabled'));
  }

  add(element: FieldElement): void {
    const listening = new AbortController();
    const { signal } = listening;
    this.elements.push(element);
    this.#listening.set(element, listening);
    this.#wasConnected ||= element.isConnected;
    controls.set(element, this);
    element.addEventListener('input', () => this.binding.pull(false), { signal });
    element.addEventListener('change', () => this.binding.pull(true), { signal });
    // The page may answer a change by hiding a field, whose error must then go.
    element.addEventListener('change', () => setTimeout(this.binding.model.recheck), { signal });
    element.addEventListener('focusout', (event) => this.#onLeave(event), { signal });
  }

  /** Takes one element out of the group. The binding ends with its last. */
  remove(element: FieldElement): void {
    if (this.elements.length === 1) return this.binding.unbind();
    this.#release(element);
    this.elements.splice(this.elements.indexOf(element), 1);
  }

  read(): unknown {
    const [first] = this.elements;
    if (first.validity?.badInput) {
      throw new Error(this.isNumeric ? this.strings.number : first.validationMessage);
    }
    const held = this.#held();
    assertWithinLimits(held, first, this.binding.options);
    return held;
  }

  write(value: unknown): void {
    for (const element of this.elements) {
      // Half a date, or letters in a number field, read as '' and would otherwise stay.
      if (element.validity?.badInput) element.value = '';
      writeElement(element, value);
    }
  }

  configure({ required, readOnly, accept }: BindingOptions): void {
    const isGroup = isCheckable(this.elements[0]) && Array.isArray(this.blank);
    for (const element of this.elements) {
      if (required !== undefined && !isGroup) element.toggleAttribute('required', !!required);
      if (readOnly !== undefined) element[lockOf(element)] = readOnly;
      if (accept) setAttribute(element, 'accept', accept);
    }
  }

  dispose(): void {
    this.lifetime.abort();
    for (const element of this.elements) this.#release(element);
  }

  #release(element: Element): void {
    this.#listening.get(element)?.abort();
    if (controls.get(element) === this) controls.delete(element);
  }

  #held(): unknown {
    const { model, path } = this.binding;
    const isList = /\[\]$/.test(this.elements[0].name!) || Array.isArray(model.sampleAt(path));
    return readElements(this.elements, isList);
  }

  #onLeave({ relatedTarget, target }: FocusEvent): void {
    if (this.elements.includes(relatedTarget as FieldElement)) return;
    // Opening a file picker takes the focus, and the person has not finished with the field.
    if ((target as Element).matches(':focus') || !document.hasFocus()) return;
    // Input that the browser cannot read fires no event. Other controls are not read again, since
    // one that cannot show its value would lose it.
    if (this.elements[0].validity?.badInput) return this.binding.pull(true);
    this.binding.touched.set(true);
    this.binding.model.recheck();
  }
}
