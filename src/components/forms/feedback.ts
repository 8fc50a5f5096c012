import type { Binding } from '../../core/forms/binding.js';
import type { FormModel } from '../../core/forms/form-model.js';
import type { FormIssue } from '../../core/forms/options.js';
import { Validation } from '../../core/forms/validation.js';
import { effect, untracked } from '../../core/signals/index.js';
import { violationOf } from './constraints.js';
import { controls, type ElementControl } from './element-control.js';
import { formOf, isShown, type FieldElement } from './elements.js';
import { showFieldErrors, showFormErrors } from './messages.js';
import { watchPresses } from './press.js';
import { reportUnbound } from './unbound.js';

const inDocumentOrder = (a: Node, b: Node): number =>
  a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

/** Validation as a person meets it: the markup's constraints, messages, previews and the focus. */
export class Feedback extends Validation {
  readonly #decorated = new WeakSet<Binding>();
  readonly #formErrors: () => HTMLElement | undefined;

  constructor(model: FormModel<unknown>) {
    super(model);
    watchPresses();
    this.#formErrors = showFormErrors(
      () => model.formErrors,
      () => this.#elements.at(-1),
    );
    effect(() => {
      const added = model.bindings.get().filter((one) => !this.#decorated.has(one));
      untracked(() => added.forEach((one) => this.#decorate(one)));
    });
  }

  override revealErrors(): void {
    const faulted = this.#elements.filter(
      (one) => controls.get(one)?.binding.error && isShown(one),
    );
    const [first] = faulted.sort(inDocumentOrder);
    first?.closest('details')?.toggleAttribute('open', true);
    const target = first ?? this.#formErrors();
    if (!first) target?.setAttribute('tabindex', '-1');
    target?.focus();
  }

  override reportUnbound(): FormIssue[] {
    return reportUnbound(this.#elements.map(formOf));
  }

  protected override violation({ control }: Binding): Promise<string | undefined> {
    return violationOf(control as ElementControl);
  }

  get #elements(): FieldElement[] {
    return this.model.bindings
      .peek()
      .flatMap(({ control }) => (control as ElementControl).elements);
  }

  #decorate(binding: Binding): void {
    const control = binding.control as ElementControl;
    this.#decorated.add(binding);
    control.lifetime.signal.addEventListener('abort', () => this.checkOf(binding).clear());
    showFieldErrors(control);
    if (control.elements[0].type === 'file' && binding.options.preview !== false) {
      void import('./file-preview.js').then(({ showPreview }) => showPreview(control));
    }
  }
}
