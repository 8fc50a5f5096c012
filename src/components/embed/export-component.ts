import { html, unsafeCSS } from 'lit';
import { callSafely, toError } from '../../core/errors.js';
import { untracked, ValueSignal } from '../../core/signals/index.js';
import { define } from '../base/define.js';
import { SignalElement } from '../base/view-element.js';
import { attributeName, fromAttribute, typeOf, type PropertyType } from './attribute-value.js';

/** What the code of an exported component can do with one instance of it. */
export interface ComponentHandle<Props> {
  readonly element: HTMLElement;
  /** The current values. Reading one in `render`, or in an effect, follows its changes. */
  readonly props: Readonly<Props>;
  /** Lit's template tag, so that a page with no bundler has one. */
  readonly html: typeof html;
  /** Sets a property. This is the only way to set a read-only one. */
  set<Name extends keyof Props>(name: Name, value: Props[Name]): void;
  /** Fires a `CustomEvent` on the element. Returns false if a listener cancelled it. */
  emit(type: string, detail?: unknown, options?: EventInit): boolean;
}

export interface ComponentProperty<Value> {
  /** The value until one is set. Each instance gets its own copy. */
  default: Value;
  /** How the attribute is read, if `default` does not tell. Objects and arrays are JSON. */
  type?: PropertyType;
  /** The page can read it, but only the component sets it. It has no attribute. */
  readOnly?: boolean;
}

export interface ComponentDefinition<Props> {
  properties?: { [Name in keyof Props]: ComponentProperty<Props[Name]> };
  /** Called with the first value of a property and with each new one, after drawing. */
  onChange?: NoInfer<{
    [Name in keyof Props]?: (value: Props[Name], component: ComponentHandle<Props>) => void;
  }>;
  /** CSS for the component's shadow root. */
  styles?: string;
  /** Returns a template. It runs again when a property or any other signal that it read changes. */
  render(component: ComponentHandle<Props>): unknown;
  /** Called once for each instance, after it is first drawn. */
  setup?(component: ComponentHandle<Props>): void;
}

type Values = Record<string, unknown>;

/** Publishes a composition of elements as a tag of its own, and returns the tag's class. */
export function exportComponent<Props extends object>(
  tag: string,
  definition: ComponentDefinition<Props>,
): new () => HTMLElement & Props {
  const { properties = {}, onChange, styles = '' } = definition as ComponentDefinition<Values>;
  const names = Object.keys(properties);
  const writable = names.filter((name) => !properties[name].readOnly);
  const initial = (name: string): unknown => structuredClone(properties[name].default);

  class Exported extends SignalElement {
    static override styles = unsafeCSS(`:host(:not([hidden])) { display: block } ${styles}`);

    static override get observedAttributes(): string[] {
      return [...super.observedAttributes, ...writable.map(attributeName)];
    }

    static {
      for (const name of names) {
        Object.defineProperty(this.prototype, name, {
          get(this: Exported) {
            return this.#values.get(name)?.get();
          },
          set(this: Exported, value: unknown) {
            if (!writable.includes(name)) throw new TypeError(`${name} of <${tag}> is read-only.`);
            this.#set(name, value);
          },
        });
      }
    }

    readonly #values = new Map(names.map((name) => [name, new ValueSignal(initial(name))]));
    /** The values that `onChange` has been told of. */
    readonly #reported = new Map<string, unknown>();
    /** Set before the tag was defined, and so newer than their attributes, which arrive next. */
    readonly #early = new Set<string>();
    readonly #handle: ComponentHandle<Props> = {
      element: this,
      props: this as unknown as Props,
      html,
      set: (name, value) => this.#set(name as string, value),
      emit: (type, detail, init) => this.dispatchEvent(new CustomEvent(type, { ...init, detail })),
    };

    constructor() {
      super();
      for (const name of names.filter((one) => Object.hasOwn(this, one))) {
        const value: unknown = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        if (!writable.includes(name)) continue;
        this.#set(name, value);
        if (this.hasAttribute(attributeName(name))) this.#early.add(name);
      }
    }

    override attributeChangedCallback(attribute: string, _: unknown, text: string | null): void {
      const name = writable.find((one) => attributeName(one) === attribute);
      if (!name || this.#early.delete(name)) return;
      const { type = typeOf(properties[name].default) } = properties[name];
      try {
        this.#set(name, text === null ? undefined : fromAttribute(text, type));
      } catch (error) {
        console.error(`<${tag}> ignores ${attribute}="${text}". ${toError(error).message}`);
      }
    }

    protected override render(): unknown {
      return definition.render(this.#handle);
    }

    protected override firstUpdated(): void {
      callSafely(() => untracked(() => definition.setup?.(this.#handle)));
    }

    protected override updated(): void {
      for (const [name, signal] of this.#values) {
        const value = signal.peek();
        if (this.#reported.has(name) && Object.is(this.#reported.get(name), value)) continue;
        this.#reported.set(name, value);
        const handle = this.#handle as ComponentHandle<Values>;
        callSafely(() => untracked(() => onChange?.[name]?.(value, handle)));
      }
    }

    #set(name: string, value: unknown): void {
      const signal = this.#values.get(name);
      if (!signal) throw new TypeError(`<${tag}> has no property named ${name}.`);
      signal.set(value === undefined ? initial(name) : value);
      this.requestUpdate();
    }
  }

  define(tag, Exported);
  return (globalThis.customElements?.get(tag) ?? Exported) as new () => HTMLElement & Props;
}
