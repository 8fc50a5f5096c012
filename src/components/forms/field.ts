import { nothing, type ReactiveControllerHost } from 'lit';
import { AsyncDirective, directive, PartType } from 'lit/async-directive.js';
import type { DirectiveResult, ElementPart, PartInfo } from 'lit/async-directive.js';
import type { BindingOptions } from '../../core/forms/options.js';
import type { FieldPath, FieldValue } from '../../core/forms/path-types.js';
import type { Binder } from './binder.js';
import { controls } from './element-control.js';
import { nameOf } from './elements.js';

type Arguments = [binder: Binder, path: string, options?: BindingOptions];

class FieldDirective extends AsyncDirective {
  #part!: ElementPart;
  #arguments?: Arguments;
  /** The `name` that this directive gave the element, which follows the path. */
  #name = '';
  #unsubscribe?: () => void;

  constructor(part: PartInfo) {
    super(part);
    if (part.type !== PartType.ELEMENT) {
      throw new Error('field() goes inside a tag: <input ${field(binder, "name")}>.');
    }
  }

  render(..._: Arguments): unknown {
    return nothing;
  }

  override update(part: ElementPart, next: Arguments): unknown {
    const { element } = (this.#part = part);
    const [binder, path] = next;
    if (nameOf(element) === this.#name) element.setAttribute('name', (this.#name = path));
    if (binder !== this.#arguments?.[0]) this.disconnected();
    const isNew = !controls.has(element);
    this.#arguments = next;
    if (!this.isConnected) return nothing;
    // The attributes and <option>s that follow this directive are not rendered yet.
    if (isNew) queueMicrotask(() => this.reconnected());
    else this.reconnected();
    return nothing;
  }

  protected override reconnected(): void {
    if (!this.isConnected) return;
    const [binder, path, options] = this.#arguments!;
    const { element } = this.#part;
    const host = this.#part.options?.host as Partial<ReactiveControllerHost> | undefined;
    const binding = binder.bind(element, path, options);
    this.#unsubscribe ??= binder.subscribe(() => host?.requestUpdate?.());
    if (element.localName === 'select') queueMicrotask(() => binding.push(true));
  }

  protected override disconnected(): void {
    const element = this.#part.element as HTMLElement;
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
    controls.get(element)?.remove(element);
  }
}

/**
 * Binds the element that it is placed on: `<input ${field(binder, 'email')}>`. The element that
 * renders the template redraws whenever the binder's state changes.
 */
export const field = directive(FieldDirective) as <T, Path extends FieldPath<T>>(
  binder: Binder<T>,
  path: Path,
  options?: BindingOptions<FieldValue<T, Path>, T>,
) => DirectiveResult;
