import { Binding } from '../../core/forms/binding.js';
import { FormModel } from '../../core/forms/form-model.js';
import type { BindingOptions } from '../../core/forms/options.js';
import type { FieldPath, FieldValue } from '../../core/forms/path-types.js';
import { getAt, isIncluded, toPath } from '../../core/forms/paths.js';
import type { Validation } from '../../core/forms/validation.js';
import { untracked } from '../../core/signals/index.js';
import { controls, ElementControl } from './element-control.js';
import { formOf, isCheckable, type FieldElement } from './elements.js';
import { takeOver } from './form-events.js';
import { assertOneValue, groupByName } from './named-controls.js';

/** Options for `bindAll`, by path. */
export type FormBindings<T> = {
  [Path in FieldPath<T>]?: BindingOptions<FieldValue<T, Path>, T>;
};

/**
 * Binds controls to the fields of an object, validates them and submits the result. Its getters
 * read signals, so effects and `SignalWatcher` follow them.
 */
export class Binder<T = Record<string, unknown>> extends FormModel<T> {
  readonly #forms = new Map<HTMLFormElement, AbortController>();
  #isSyncQueued = false;

  /**
   * Binds a native control or a form-associated custom element. Radio buttons, or checkboxes, that
   * are bound to one path share one binding.
   */
  bind<Path extends FieldPath<T>>(
    element: Element,
    path: Path,
    options?: BindingOptions<FieldValue<T, Path>, T>,
  ): Binding<FieldValue<T, Path>, T> {
    if (!element) throw new TypeError(`There is no element to bind to "${path}".`);
    const given = { ...options } as BindingOptions;
    return untracked(() => this.#bind([element as FieldElement], path, given)) as never;
  }

  /** Binds a form's controls by their `name`. Call it again after adding or removing some. */
  bindAll(form: HTMLFormElement, options: FormBindings<T> = {}): void {
    const byPath = new Map(Object.entries(options as Record<string, BindingOptions>));
    const groups = groupByName(form).filter(([name]) => isIncluded(toPath(name), this.options));
    for (const [name, elements] of groups) assertOneValue(name, elements);
    for (const element of this.#elements) {
      if (form.isConnected && !element.isConnected) controls.get(element)?.remove(element);
    }
    for (const [name, elements] of groups) {
      const path = toPath(name);
      const boxes = elements.filter(isCheckable);
      for (const set of boxes.length > 0 ? [boxes] : elements.map((one) => [one])) {
        untracked(() => this.#bind(set, path, byPath.get(path) ?? {}));
      }
    }
    this.#syncForms();
  }

  /** @internal */
  override detach(binding: Binding): void {
    super.detach(binding);
    this.#syncFormsSoon();
  }

  /** @internal */
  protected async loadValidation(): Promise<Validation> {
    if (typeof document === 'undefined') {
      const rules = await import('../../core/forms/validation.js');
      return new rules.Validation(this as FormModel<unknown>);
    }
    const { Feedback } = await import('./feedback.js');
    return new Feedback(this as FormModel<unknown>);
  }

  get #elements(): FieldElement[] {
    return this.bindings.peek().flatMap(({ control }) => (control as ElementControl).elements);
  }

  #bind(elements: FieldElement[], name: string, options: BindingOptions): Binding {
    this.assertIncluded(name);
    const path = toPath(name);
    const model = this as FormModel<unknown>;
    const known = controls.get(elements[0]);
    const peer = model.binding(path)?.control as ElementControl | undefined;
    const isKnown = known?.binding.model === model && known.binding.path === path;
    const joins = peer && isCheckable(elements[0]) && peer.elements[0].type === elements[0].type;
    const control = isKnown ? known : joins ? peer : new ElementControl();
    const added = elements.filter((element) => controls.get(element) !== control);
    for (const element of added) {
      controls.get(element)?.remove(element);
      control.add(element);
    }
    const isNew = !control.binding;
    const binding = (control.binding ??= new Binding(model, path, control));
    binding.configure(options);
    if (added.length === 0) return binding;
    if (!this.hasData && (!isNew || getAt(this.value, path) === undefined)) this.adopt(binding);
    if (isNew) this.attach(binding);
    binding.push(true);
    this.recheck();
    this.#syncFormsSoon();
    return binding;
  }

  /** A template binds its controls before it puts them into their form. */
  #syncFormsSoon(): void {
    if (this.#isSyncQueued) return;
    this.#isSyncQueued = true;
    queueMicrotask(() => this.#syncForms());
  }

  #syncForms(): void {
    this.#isSyncQueued = false;
    const forms = new Set(this.#elements.map(formOf));
    for (const [form, hold] of this.#forms) {
      if (forms.delete(form)) continue;
      hold.abort();
      this.#forms.delete(form);
    }
    for (const form of forms) {
      if (!form) continue;
      const hold = new AbortController();
      this.#forms.set(form, hold);
      takeOver(form, this as Binder<unknown>, hold.signal);
    }
  }
}
