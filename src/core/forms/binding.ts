import { toError } from '../errors.js';
import { ValueSignal } from '../signals/index.js';
import type { Control } from './control.js';
import { parseLike } from './conversion.js';
import type { FormModel } from './form-model.js';
import type { BindingOptions } from './options.js';
import { getAt } from './paths.js';
import { isEmpty, isSame } from './values.js';

/** The tie between one control and one path. Its getters are tracked, like signals. */
export class Binding<Value = unknown, T = unknown> {
  /** The dotted path of the field. */
  readonly path: string;
  /** @internal */
  readonly model: FormModel<unknown>;
  /** @internal */
  readonly control: Control;
  /** @internal Whether the field's errors are shown. */
  readonly touched = new ValueSignal(false);
  /** @internal */
  options: BindingOptions = {};

  /** @internal Why the control's input could not be converted. */
  readonly problem = new ValueSignal<string | undefined>(undefined);
  /** Grows when a flag changes. The options are no signal: a template makes new ones each time. */
  readonly #revision = new ValueSignal(0);
  /** The value that the control stands for now. */
  #shown: unknown;

  /** @internal */
  constructor(model: FormModel<unknown>, path: string, control: Control) {
    this.model = model;
    this.path = path;
    this.control = control;
  }

  /** The converted value. */
  get value(): Value {
    return this.model.get(this.path) as Value;
  }

  /** The message that the field shows, if any. */
  get error(): string | undefined {
    return this.model.errors.find(({ path }) => this.model.ownerOf(path)?.path === this.path)
      ?.message;
  }

  /** Whether the field differs from what was last read or saved. */
  get dirty(): boolean {
    const [value, baseline] = [this.value, this.baseline];
    if (this.problem.get()) return true;
    if (isSame(value ?? this.control.blank, baseline ?? this.control.blank)) return false;
    return value == null || baseline == null || !this.options.equals?.(value, baseline);
  }

  /** True, or the message for an empty field. Unset, the control's own attribute decides. */
  get required(): boolean | string | undefined {
    return this.#flags.required;
  }
  set required(required: boolean | string) {
    this.configure({ required });
  }

  /** Locks the control, and takes no value from it. */
  get readOnly(): boolean {
    return !!this.#flags.readOnly;
  }
  set readOnly(readOnly: boolean) {
    this.configure({ readOnly });
  }

  /** Turns off every check but the conversion. */
  get validatorsDisabled(): boolean {
    return !!this.#flags.validatorsDisabled;
  }
  set validatorsDisabled(validatorsDisabled: boolean) {
    this.configure({ validatorsDisabled });
  }

  /** Whether the field is checked and written now. */
  get applied(): boolean {
    return this.options.isApplied?.() ?? this.control.isShown;
  }

  /** Changes the given options, and keeps the others. */
  configure(options: BindingOptions<Value, T>): void {
    const old = this.options;
    this.options = { ...old, ...(options as BindingOptions) };
    this.control.configure(this.options);
    const flags = ['required', 'readOnly', 'validatorsDisabled'] as const;
    if (flags.some((flag) => old[flag] !== this.options[flag]))
      this.#revision.update((count) => count + 1);
  }

  /** Checks the field and shows the outcome. Resolves to its error, or to `undefined`. */
  async validate(): Promise<string | undefined> {
    await (await this.model.whenLoaded()).validateField(this as Binding);
    return this.error;
  }

  /** Lets go of the control and removes its error. The value stays in the binder. */
  unbind(): void {
    this.control.dispose();
    this.model.detach(this as Binding);
  }

  /** @internal */
  get baseline(): unknown {
    return getAt(this.model.baseline, this.path);
  }

  /** @internal Whether rules apply to the field now. */
  get isChecked(): boolean {
    return !this.validatorsDisabled && !this.readOnly && !this.control.isDisabled && this.applied;
  }

  /** @internal Turns what a control holds into a value, or throws. */
  convert(shown: unknown): unknown {
    const { control, baseline } = this;
    const { converter } = this.options;
    const sample = this.model.sampleAt(this.path);
    const like = control.isNumeric && isEmpty(sample) ? 0 : sample;
    if (!isEmpty(shown)) {
      return converter ? converter.parse(String(shown)) : parseLike(shown, like, control.strings);
    }
    if (Array.isArray(shown)) return shown;
    if (baseline === null) return null;
    return typeof baseline === 'string' && control.blank === '' ? '' : undefined;
  }

  /** @internal Takes the control's input. `isFinal` says that the edit has ended. */
  pull(isFinal: boolean): void {
    if (this.readOnly) return this.push(true);
    // A field without an error is left in peace until the edit ends.
    this.touched.set(isFinal || !!this.error);
    let value: unknown;
    let problem: string | undefined;
    try {
      value = this.convert(this.control.read());
    } catch (error) {
      problem = toError(error).message || this.control.strings.invalid;
    }
    // Garbage leaves `undefined`, which must not pass for the field's own way of being empty.
    const isMended = !problem && !!this.problem.peek() && value !== this.value;
    this.problem.set(problem);
    if (isMended || !isSame(value, this.value)) this.model.edit(this.path, (this.#shown = value));
    if (isFinal && !problem && this.options.converter && this.options.convertBack !== false) {
      this.push(true);
    }
    this.model.recheck();
  }

  /** @internal Shows the value, unless the control stands for it already. */
  push(force = false): void {
    const value = getAt(this.model.value, this.path);
    if (!force && Object.is(value, this.#shown)) return;
    const { converter } = this.options;
    this.#shown = value;
    this.problem.set(undefined);
    this.control.write(converter && !isEmpty(value) ? converter.format(value as object) : value);
  }

  get #flags(): BindingOptions {
    this.#revision.get();
    return this.options;
  }
}
