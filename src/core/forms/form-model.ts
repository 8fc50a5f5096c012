import { callSafely, toError } from '../errors.js';
import { effect, runInTransaction, untracked, ValueSignal } from '../signals/index.js';
import type { Binding } from './binding.js';
import { FormValues } from './form-values.js';
import type { FormIssue, SubmitResult } from './options.js';
import { getAt, setAt } from './paths.js';
import type { Validation } from './validation.js';
import { emptied, pick } from './values.js';
import { merge, undoing, type WriteThrough } from './write-back.js';

const NONE: readonly FormIssue[] = [];

/** The public face of a binder, less what needs a DOM. */
export abstract class FormModel<T> extends FormValues<T> {
  /** @internal Set in write-through mode. */
  through?: WriteThrough;
  /** @internal Grows with each `read`, so that work on an earlier record leaves the new one alone. */
  epoch = 0;

  /** @internal Brings the errors up to date, soon. */
  readonly recheck = (): void => {
    if (this.#isQueued) return;
    this.#isQueued = true;
    this.whenLoaded()
      .finally(() => (this.#isQueued = false))
      .then((validation) => validation.settle(), console.error);
  };

  readonly #validation = new ValueSignal<Validation | undefined>(undefined);
  readonly #submission = new ValueSignal<Promise<unknown> | undefined>(undefined);
  #loading?: Promise<Validation>;
  #isQueued = false;

  /** The errors that the form shows. */
  get errors(): readonly FormIssue[] {
    const errors = this.#validation.get()?.errors.get();
    return errors?.length ? errors : NONE;
  }

  /** The messages of those errors that no field shows. */
  get formErrors(): string[] {
    const homeless = this.errors.filter(({ path }) => !this.ownerOf(path)?.applied);
    return homeless.map(({ message }) => message);
  }

  /** Whether the form shows any error. */
  get invalid(): boolean {
    return this.errors.length > 0;
  }

  /** True from the call of `submitTo` until it ends. */
  get submitting(): boolean {
    return !!this.#submission.get();
  }

  /** Calls `listener` after each change of state. Returns a function that ends this. */
  subscribe(listener: () => void): () => void {
    const read = (): unknown[] => [this.value, this.dirty, this.errors, this.submitting];
    let last = untracked(read);
    return effect(() => {
      const now = read();
      if (now.some((part, at) => part !== last[at])) untracked(() => callSafely(listener));
      last = now;
    });
  }

  /**
   * Shows a copy of `source`, makes it the baseline and clears the errors. With `writeThrough`,
   * each valid edit is then written to `source` itself.
   */
  read(source: T, { writeThrough = false }: { writeThrough?: boolean } = {}): void {
    const value = pick(source ?? this.#blank(), this.options) as T;
    this.through = writeThrough && source ? { target: source, paths: new Set() } : undefined;
    this.#start(value);
  }

  /** Returns to the baseline, and clears the errors. */
  reset(): void {
    if (this.through) merge(this.through.target, undoing(this.current.peek(), this.saved.peek()));
    this.#start(this.saved.peek());
  }

  /** Empties the value and the baseline, clears the errors and ends write-through. */
  clear(): void {
    this.read(this.#blank());
  }

  /** Checks everything and shows the outcome. Resolves to the errors: none if the form is valid. */
  async validate(): Promise<readonly FormIssue[]> {
    const { epoch } = this;
    const validation = await this.whenLoaded();
    if (epoch === this.epoch) await validation.validate();
    return this.errors;
  }

  /** Validates and, if all is well, copies the value into `target`. Resolves to whether it did. */
  async write(target: T): Promise<boolean> {
    const outcome = await this.#save((value) => merge(target, value));
    return outcome.ok;
  }

  /**
   * Validates and, if all is well, calls `send` with the value. The `issues` of an error that it
   * throws land on their fields. It never rejects, and a call during another joins that one.
   */
  submitTo<Result>(send: (value: T) => Result): Promise<SubmitResult<Awaited<Result>>> {
    if (!this.#submission.peek()) {
      this.#submission.set(this.#save(send).finally(() => void this.#submission.set(undefined)));
    }
    return this.#submission.peek() as Promise<SubmitResult<Awaited<Result>>>;
  }

  /** @internal Validates, and focuses the first error if there is one. */
  async passes(): Promise<boolean> {
    const issues = await this.validate();
    const validation = await this.whenLoaded();
    if (issues.length === 0) return validation.reportUnbound().length === 0;
    validation.revealErrors();
    return false;
  }

  /** @internal Nothing is validated at first paint, so that code arrives after the first binding. */
  whenLoaded(): Promise<Validation> {
    this.#loading ??= this.loadValidation().then(
      (validation) => {
        this.#validation.set(validation);
        return validation;
      },
      (error) => {
        this.#loading = undefined;
        throw error;
      },
    );
    return this.#loading;
  }

  /** @internal */
  protected abstract loadValidation(): Promise<Validation>;

  /** @internal */
  protected commit(value: T, path: string): void {
    this.#show(() => {
      this.#validation.peek()?.forgetChanged(this.value, value);
      this.current.set(value);
    });
    this.through?.paths.add(path);
    this.recheck();
  }

  /** `false` is an empty checkbox, but among radio buttons or in a select it is a choice. */
  #blank(): T {
    const unchoose = (root: T, { path, control }: Binding): T =>
      getAt(root, path) === false && control.blank === '' ? setAt(root, path, undefined) : root;
    return untracked(() => this.bindings.get().reduce(unchoose, emptied(this.baseline) as T));
  }

  #start(value: T): void {
    this.epoch++;
    this.hasData = true;
    this.through?.paths.clear();
    this.#show(() => {
      this.current.set(value);
      this.saved.set(value);
      this.#validation.peek()?.clear();
      for (const binding of this.bindings.peek()) binding.touched.set(false);
    }, true);
  }

  /** Untracked, since an effect that calls `read` must not run again at each key press. */
  #show(change: () => void, force = false): void {
    untracked(() =>
      runInTransaction(() => {
        change();
        for (const binding of this.bindings.peek()) binding.push(force);
      }),
    );
  }

  #save<Result>(send: (value: T) => Result): Promise<SubmitResult<Awaited<Result>>> {
    const { epoch } = this;
    return this.whenLoaded().then(
      (validation) => validation.save(send as (value: unknown) => Result, epoch),
      (error) => ({ ok: false, issues: NONE, error: toError(error) }),
    );
  }
}
