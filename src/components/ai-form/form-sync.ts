import type { FormState } from '../../core/controllers/form/form-view.js';
import type { ChangeSource } from '../../core/orchestrator/controller.js';
import type { FieldElement } from '../forms/elements.js';
import { enterValues } from './enter-values.js';
import { heldBy, isLocked, isSameValue, type Fields } from './form-fields.js';
import { planState, toMap, type Values } from './plan-state.js';

export interface SyncTarget {
  form(): HTMLFormElement | null;
  /** The fields that a state may hold. */
  fields(): Fields;
  row(): string | undefined;
  stored(): Readonly<FormState> | null;
  store(state: FormState, source?: ChangeSource): void;
  track(work: Promise<void>): void;
}

const isEqual = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * Keeps a state and the markup in step. The markup is the truth, since pages change it without a
 * word. A new state is entered only after a microtask: its transaction may yet roll back.
 */
export class FormSync {
  readonly #target: SyncTarget;
  /** Fields that someone other than the model has changed since it last wrote them. */
  readonly #edited = new Set<string>();
  /** What each field held when it was first seen. */
  readonly #initial: Values = new Map();
  /** Restored values whose fields have yet to appear, or to be enabled. */
  #waiting: Values = new Map();
  #pending?: { state: FormState; writes: Values };
  #entering: Promise<void> = Promise.resolve();

  constructor(target: SyncTarget) {
    this.#target = target;
  }

  /** The state as the markup has it, or as it is about to. */
  read(stored = this.#target.stored(), keepsMarks = false): FormState {
    if (!keepsMarks && this.#pending && isEqual(stored, this.#pending.state)) return stored!;
    const values: Values = new Map();
    for (const [name, elements] of this.#target.fields()) {
      values.set(name, heldBy(elements));
      if (!this.#initial.has(name)) this.#initial.set(name, values.get(name)!);
    }
    const left = toMap(stored?.values);
    const stands = ([name, before]: [string, unknown]): boolean =>
      values.has(name) &&
      !this.#edited.has(name) &&
      !isSameValue(before, values.get(name)) &&
      (keepsMarks || isSameValue(left.get(name), values.get(name)));
    return this.#stateOf(values, new Map([...toMap(stored?.filled)].filter(stands)));
  }

  /** The state that restoring `next` leads to. It is entered if it has been stored by then. */
  plan(next: FormState | null, source?: ChangeSource): FormState {
    const live = this.#noteLostMarks(this.read());
    const blank = { values: Object.fromEntries(this.#changedSinceStart(live)), row: live.row };
    const { writes, filled } = planState(live, next ?? blank, source, this.#edited);
    const [values, fields] = [toMap(live.values), this.#target.fields()];
    const isWhole = source !== 'model' && source !== 'undo';
    if (isWhole) this.#waiting = new Map();
    for (const [name, value] of writes) {
      if (!fields.has(name) || (source !== 'undo' && isLocked(fields.get(name)!))) {
        if (isWhole && !isSameValue(values.get(name), value)) this.#waiting.set(name, value);
        writes.delete(name);
        continue;
      }
      if (!isWhole || filled.has(name)) this.#edited.delete(name);
      else if (!isSameValue(values.get(name), value)) this.#edited.add(name);
      values.set(
        name,
        typeof value === 'number' && typeof values.get(name) === 'string' ? String(value) : value,
      );
    }
    const state = this.#stateOf(values, new Map([...filled].filter(([name]) => values.has(name))));
    const earlier = isEqual(this.#target.stored(), this.#pending?.state)
      ? this.#pending!.writes
      : [];
    this.#pending = { state, writes: new Map([...earlier, ...writes]) };
    this.#entering = this.#entering.then(() => this.#enter());
    this.#target.track(this.#entering);
    return state;
  }

  /** Stores what the markup holds. `edited` names a field that a person has just changed. */
  capture(edited?: string): void {
    if (edited) {
      this.#edited.add(edited);
      this.#waiting.delete(edited);
    }
    if (this.#pending) return;
    const live = this.#noteLostMarks(this.read());
    const hasArrivals =
      this.#waiting.size > 0 &&
      [...this.#target.fields()].some(
        ([name, elements]) => this.#waiting.has(name) && !isLocked(elements),
      );
    if (hasArrivals)
      this.#target.store(this.plan({ ...live, values: Object.fromEntries(this.#waiting) }));
    else if (edited || this.#target.stored()) this.#target.store(live, edited ? 'user' : undefined);
  }

  /** Forgets the marks and the edits, when the form turns to another record. */
  restart(): void {
    this.#pending = undefined;
    this.#edited.clear();
    this.#waiting.clear();
    this.#initial.clear();
    this.#target.store({ ...this.read(), filled: {} });
  }

  #stateOf(values: Values, filled: Values): FormState {
    const row = this.#target.row();
    const state = { values: Object.fromEntries(values), filled: Object.fromEntries(filled) };
    return row === undefined ? state : { ...state, row };
  }

  #changedSinceStart({ filled = {} }: FormState): Values {
    const isChanged = (name: string): boolean =>
      this.#edited.has(name) || Object.hasOwn(filled, name);
    return new Map([...this.#initial].filter(([name]) => isChanged(name)));
  }

  /** A filled field that the page has since changed counts as edited. */
  #noteLostMarks(live: FormState): FormState {
    for (const name of Object.keys(this.#target.stored()?.filled ?? {})) {
      if (!Object.hasOwn(live.filled ?? {}, name)) this.#edited.add(name);
    }
    return live;
  }

  async #enter(): Promise<void> {
    const pending = this.#pending;
    if (!pending) return;
    const isCommitted = isEqual(this.#target.stored(), pending.state);
    const entries = [...this.#target.fields()]
      .filter(([name]) => isCommitted && pending.writes.has(name))
      .map(([name, elements]): [FieldElement[], unknown] => [elements, pending.writes.get(name)]);
    await enterValues(this.#target.form(), entries).catch(reportError);
    if (this.#pending !== pending) return;
    this.#pending = undefined;
    // The page may have respelled a value, and the field is the model's work all the same.
    if (isCommitted) this.#target.store(this.read(undefined, true));
    this.capture();
  }
}
