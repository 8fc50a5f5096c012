import { toError } from '../errors.js';
import { computed, runInTransaction, ValueSignal } from '../signals/index.js';
import type { Binding } from './binding.js';
import { Check, type Run } from './check.js';
import { judgeField, judgeRecord, judgeSchema } from './field-rules.js';
import type { FormModel } from './form-model.js';
import type { FormIssue, SubmitResult } from './options.js';
import { getAt, isObject, parentOf, put, setAt } from './paths.js';
import { toIssues } from './validators.js';
import { isSame, pick } from './values.js';
import { merge } from './write-back.js';

/** Decides when each check of a form runs, and which of their issues show. A page adds `Feedback`. */
export class Validation {
  readonly errors = computed(() => this.#collect(), { equals: isSame });

  protected readonly model: FormModel<unknown>;

  readonly #fields = new WeakMap<Binding, Check>();
  readonly #schema: Check;
  readonly #record: Check;
  readonly #fromServer = new ValueSignal<readonly FormIssue[]>([]);
  /** Whether the whole form has been validated since it was read. */
  readonly #isJudged = new ValueSignal(false);
  /** Grows with each round of checks. No signal tells when the page hides a field. */
  readonly #rounds = new ValueSignal(0);
  /** The value as the schema last saw it. */
  #judged?: unknown;

  constructor(model: FormModel<unknown>) {
    this.model = model;
    this.#schema = new Check((run) => this.#judgeSchema(run), model.recheck);
    this.#record = new Check((run) => judgeRecord(model, run), model.recheck);
  }

  /** Moves the focus to the first error. */
  revealErrors(): void {}

  /** Points at the first invalid control that is not bound, and returns its issue. */
  reportUnbound(): FormIssue[] {
    return [];
  }

  /** Drops every issue, and every run. */
  clear(): void {
    this.#fromServer.set([]);
    this.#isJudged.set(false);
    for (const check of this.#checks) check.clear();
  }

  /** A server's issue stands until its field changes. */
  forgetChanged(before: unknown, after: unknown): void {
    const stands = ({ path }: FormIssue): boolean => getAt(before, path) === getAt(after, path);
    this.#fromServer.update((all) => all.filter(stands));
  }

  async validateField(binding: Binding): Promise<void> {
    this.checkOf(binding).stop();
    binding.touched.set(true);
    await this.settle();
  }

  async validate(): Promise<void> {
    const { epoch, bindings } = this.model;
    const touchAll = (): void => bindings.peek().forEach((one) => one.touched.set(true));
    this.#fromServer.set([]);
    this.#isJudged.set(true);
    runInTransaction(touchAll);
    for (const check of this.#checks) check.stop();
    await this.settle(true);
    // Typing during a slow check hides the field's errors again, and they must count.
    if (epoch === this.model.epoch) runInTransaction(touchAll);
  }

  /** Runs the checks whose answers are out of date, until none is. */
  async settle(isWhole = false): Promise<void> {
    const { model } = this;
    for (const { epoch } = model; epoch === model.epoch;) {
      const { value, through } = model;
      const all = model.bindings.peek();
      const due = all.filter((one) => isWhole || through || one.touched.peek());
      const checks = due.map((one) => this.checkOf(one));
      const isOpen = !!through || this.#isJudged.peek();
      if (isOpen || due.length + this.#schema.issues.peek().length > 0) checks.push(this.#schema);
      await Promise.all(checks.map((check) => check.run()));
      if (epoch !== model.epoch) return;

      const faults = [...due.flatMap((one) => this.#issuesOf(one)), ...this.#schemaIssues];
      if (isOpen && due.length === all.length && faults.length === 0) {
        checks.push(this.#record);
        await this.#record.run();
      } else {
        this.#record.clear();
      }
      this.#rounds.update((count) => count + 1);
      const isFresh = value === model.value && checks.every((check) => check.isFresh);
      if (isFresh) return this.#writeThrough(faults);
    }
  }

  /** Hands a valid value to `send`, unless the record that was there at `epoch` has gone. */
  async save<Result>(
    send: (value: unknown) => Result,
    epoch: number,
  ): Promise<SubmitResult<Awaited<Result>>> {
    const { model } = this;
    const isCurrent = (): boolean => epoch === model.epoch;
    let error: Error | undefined;
    try {
      if (isCurrent()) await this.validate();
      if (isCurrent() && !model.invalid) {
        const unbound = this.reportUnbound();
        if (unbound.length > 0) return { ok: false, issues: unbound };
        // What a skipped field holds was never checked, so its baseline goes instead.
        const skipped = model.bindings.peek().filter((one) => one.dirty && !one.applied);
        const value = skipped.reduce(
          (all, one) => setAt(all, one.path, one.baseline),
          this.#judged,
        );
        const result = await send(pick(value, model.options));
        if (isCurrent()) model.saved.set(value);
        return { ok: true, result };
      }
    } catch (thrown) {
      error = toError(thrown);
      const issues = toIssues((Object(thrown) as { issues?: unknown }).issues);
      const shown = issues.length > 0 ? issues : toIssues(error.message || String(error));
      if (isCurrent()) this.#fromServer.set(shown);
    }
    if (isCurrent()) this.revealErrors();
    return { ok: false, issues: model.errors, ...(error && { error }) };
  }

  /** The message for a constraint in the markup that a control's input breaks. */
  protected async violation(_binding: Binding): Promise<string | undefined> {
    return undefined;
  }

  protected checkOf(binding: Binding): Check {
    const judge = (run: Run): Promise<FormIssue[]> =>
      judgeField(binding, () => this.violation(binding), run);
    if (!this.#fields.has(binding)) this.#fields.set(binding, new Check(judge, this.model.recheck));
    return this.#fields.get(binding)!;
  }

  get #checks(): Check[] {
    const fields = this.model.bindings.peek().map((one) => this.checkOf(one));
    return [...fields, this.#schema, this.#record];
  }

  get #schemaIssues(): FormIssue[] {
    const issues = this.#schema.issues.get();
    return issues.filter(({ path }) => this.model.ownerOf(path)?.isChecked !== false);
  }

  #issuesOf(binding: Binding): readonly FormIssue[] {
    const issues = this.checkOf(binding).issues.get();
    return issues.length > 0 && binding.applied ? issues : [];
  }

  #collect(): FormIssue[] {
    const { model } = this;
    this.#rounds.get();
    const touched = model.bindings.get().filter((one) => one.touched.get());
    const isShown = ({ path }: FormIssue): boolean =>
      (model.ownerOf(path)?.touched ?? this.#isJudged).get();
    const all = [
      ...touched.flatMap((one) => this.#issuesOf(one)),
      ...this.#schemaIssues.filter(isShown),
      ...this.#record.issues.get(),
      ...this.#fromServer.get(),
    ];
    const seen = new Set<unknown>();
    return all.filter(({ path, message }) => {
      const key = model.ownerOf(path) ?? `${path} ${message}`;
      return !seen.has(key) && seen.add(key);
    });
  }

  async #judgeSchema({ track, signal }: Run): Promise<FormIssue[]> {
    const { value, issues } = await judgeSchema(
      this.model,
      track(() => this.model.value),
    );
    if (!signal.aborted) this.#judged = value;
    return issues;
  }

  #writeThrough(faults: FormIssue[]): void {
    const { through, value } = this.model;
    if (!through || this.#record.issues.peek().length > 0) return;
    const { target, paths } = through;
    for (const path of paths) {
      const isFaulted = faults.some((issue) => `${issue.path}.`.startsWith(`${path}.`));
      if (isFaulted || this.model.ownerOf(path)?.applied === false) continue;
      paths.delete(path);
      // Where an object on the way is missing on either side, the whole of it is written.
      let at = path;
      while (![target, value].every((root) => isObject(getAt(root, parentOf(at)))))
        at = parentOf(at);
      const parent = getAt(target, parentOf(at)) as object;
      put(parent, at.split('.').pop()!, merge(getAt(target, at), getAt(value, at)));
    }
  }
}
