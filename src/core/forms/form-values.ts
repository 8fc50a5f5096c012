import { computed, ValueSignal } from '../signals/index.js';
import type { Binding } from './binding.js';
import type { BinderOptions } from './options.js';
import type { FieldPath, FieldValue } from './path-types.js';
import { getAt, isIncluded, isObject, parentOf, setAt, toPath } from './paths.js';
import { isEmpty, isSame, pick } from './values.js';

/** A form's value, the baseline that it is compared with, and the bindings that edit it. */
export abstract class FormValues<T> {
  /** @internal */
  readonly options: BinderOptions<unknown>;
  /** @internal */
  readonly bindings = new ValueSignal<readonly Binding[]>([]);
  /** @internal */
  protected readonly current: ValueSignal<T>;
  /** @internal */
  readonly saved: ValueSignal<T>;
  /** @internal Until there is data, bindings start from what their markup holds. */
  protected hasData: boolean;

  readonly #fields = new Map<string, { get(): unknown }>();
  /** The last value with a type at each path, since an emptied field has none. */
  readonly #samples = new Map<string, unknown>();
  readonly #owners = computed(() => new Map(this.bindings.get().map((one) => [one.path, one])));

  constructor(options: BinderOptions<T> = {}) {
    this.options = options as BinderOptions<unknown>;
    this.hasData = !!options.value;
    this.current = new ValueSignal(pick(options.value ?? {}, options) as T);
    this.saved = new ValueSignal(this.current.peek());
  }

  /** What the form holds now. Each change makes a new object: treat it as read-only. */
  get value(): T {
    return this.current.get();
  }

  /** What was last read or saved, and what `reset` returns to. */
  get baseline(): T {
    return this.saved.get();
  }

  /** Whether the value differs from the baseline. */
  get dirty(): boolean {
    const bindings = this.bindings.get();
    const unbound = (root: T): T => bindings.reduce(withoutField, root);
    return (
      bindings.some((one) => one.dirty) || !isSame(unbound(this.value), unbound(this.baseline))
    );
  }

  /** The value at a path. Only a change of that value wakes whoever read it. */
  get<Path extends FieldPath<T>>(path: Path): FieldValue<T, Path> {
    const field = this.#fields.get(path) ?? computed(() => getAt(this.value, path));
    this.#fields.set(path, field);
    return field.get() as FieldValue<T, Path>;
  }

  /** Changes the value at a path, and the controls bound to it. Arrays grow and shrink this way. */
  set<Path extends FieldPath<T>>(path: Path, value: FieldValue<T, Path>): void {
    this.assertIncluded(path);
    const [root, at] = [this.current.peek(), toPath(path)];
    if (!Object.is(getAt(root, at), value)) this.commit(setAt(root, at, value), at);
  }

  /** The binding of a path, if it has one. */
  binding<Path extends FieldPath<T>>(path: Path): Binding<FieldValue<T, Path>, T> | undefined {
    return this.#owners.get().get(toPath(path)) as Binding<FieldValue<T, Path>, T> | undefined;
  }

  /** @internal The binding that shows the errors of a path: its own, or the nearest above. */
  ownerOf(path: string): Binding | undefined {
    return path ? (this.#owners.get().get(path) ?? this.ownerOf(parentOf(path))) : undefined;
  }

  /** @internal A value of the type that belongs at a path. A new item takes after the first. */
  sampleAt(path: string): unknown {
    const held = [this.value, this.baseline, this.options.value].flatMap((root) => [
      getAt(root, path),
      getAt(root, path.replace(/\.\d+(?=\.|$)/g, '.0')),
    ]);
    const known = [...held, this.#samples.get(path)];
    const sample = known.find((one) => !isEmpty(one)) ?? known.find((one) => one != null);
    this.#samples.set(path, sample);
    return sample;
  }

  /** @internal A person's edit. An optional object goes away again with its last entry. */
  edit(path: string, value: unknown): void {
    let next = setAt(this.current.peek(), path, value);
    for (let at = parentOf(path); at && !/\.\d+$/.test(at); at = parentOf(at)) {
      const [node, saved] = [getAt(next, at), getAt(this.baseline, at)];
      const isBlank = Object.values(node as object).every((one) => isEmpty(one) || one === false);
      if (isBlank && saved == null && !Array.isArray(node)) next = setAt(next, at, saved);
    }
    this.commit(next, path);
  }

  /** @internal */
  detach(binding: Binding): void {
    this.bindings.update((all) => all.filter((one) => one !== binding));
  }

  /** @internal */
  protected attach(binding: Binding): void {
    this.bindings.update((all) => [...all, binding]);
  }

  /** @internal Takes what a control's markup holds as both the value and the baseline. */
  protected adopt(binding: Binding): void {
    try {
      const shown = binding.control.read();
      const value = binding.convert(shown) ?? binding.control.blank;
      if (value === undefined) return;
      for (const root of [this.current, this.saved])
        root.set(setAt(root.peek(), binding.path, value));
    } catch {
      // Markup that is no valid value starts the field empty.
    }
  }

  /** @internal */
  protected assertIncluded(path: string): void {
    if (isIncluded(toPath(path), this.options)) return;
    throw new Error(`"${path}" is left out of this binder by its include or exclude option.`);
  }

  /** @internal Takes a value that differs from the present one at `path`. */
  protected abstract commit(value: T, path: string): void;
}

/** Bound fields have their own idea of equality, so they are left out of the general one. */
function withoutField<T>(root: T, { path }: Binding): T {
  return isObject(getAt(root, parentOf(path))) ? setAt(root, path, undefined) : root;
}
