import type { FormValue } from '../../../core/controllers/form/form-view.js';
import { controls } from '../../forms/element-control.js';
import { lockOf, readElements, type FieldElement } from '../../forms/elements.js';
import { fieldLabel } from '../describe-fields.js';
import { enterValues } from '../enter-values.js';
import { binderOf, heldBy, isSameValue } from '../form-fields.js';
import type { FormSession } from '../form-session.js';
import { allowFractions, cellToField, fieldToCell } from './cells.js';
import type { Row, TableRows } from './table-rows.js';

/** Unsaved edits, by field name. */
export type Draft = Map<string, unknown>;

/** A chosen file is kept as it is, since no text can stand for it. */
const draftOf = (elements: FieldElement[]): unknown =>
  elements[0].files ? readElements(elements) : heldBy(elements);

/** Puts a row into a form's fields, and finds what has been changed in them since. */
export class RowFields {
  readonly #session: FormSession;
  /** What the fields held once the row was in. A cell that no field can show is left alone. */
  #shown: Draft = new Map();
  #locked: FieldElement[] = [];

  constructor(session: FormSession) {
    this.#session = session;
  }

  get draft(): Draft {
    const held = [...this.#session.fields].map(
      ([name, elements]) => [name, draftOf(elements)] as const,
    );
    return new Map(
      held.filter(
        ([name, value]) => this.#shown.has(name) && !isSameValue(value, this.#shown.get(name)),
      ),
    );
  }

  async show(table: TableRows | undefined, record: Row, draft?: Draft): Promise<void> {
    const { fields, form } = this.#session;
    const entries: [FieldElement[], FormValue][] = [];
    const names: string[] = [];
    this.lock(() => false);
    for (const [name, elements] of fields) {
      const column = table?.column(name);
      if (!column) continue;
      names.push(name);
      allowFractions(elements[0], column);
      const cell = record.get(column.name);
      const binding = controls.get(elements[0])?.binding;
      if (binding?.options.converter || binding?.readOnly) binding.model.edit(binding.path, cell);
      else entries.push([elements, cellToField(cell, elements, column)]);
    }
    await enterValues(form, entries);
    const binder = binderOf(fields);
    binder?.read(binder.value);
    this.#shown = new Map(names.map((name) => [name, heldBy(fields.get(name)!)]));
    const kept = [...fields].filter(([name]) => draft?.has(name));
    await enterValues(
      form,
      kept.map(([name, elements]) => [elements, draft!.get(name)]),
    );
  }

  /** Counts these edits as saved. */
  accept(draft: Draft): void {
    this.#shown = new Map([...this.#shown, ...draft]);
  }

  /** Locks the fields that `isLocked` names, and frees those that an earlier call locked. */
  lock(isLocked: (name: string) => boolean): void {
    for (const element of this.#locked) element[lockOf(element)] = false;
    const wanted = [...this.#session.fields].filter(([name]) => isLocked(name));
    this.#locked = wanted.flatMap(([, elements]) => elements).filter((one) => !one[lockOf(one)]);
    for (const element of this.#locked) element[lockOf(element)] = true;
  }

  /** Validates the form, and shows what is wrong with it. */
  async isValid(): Promise<boolean> {
    const { fields, form } = this.#session;
    return binderOf(fields)?.passes() ?? form?.reportValidity() ?? false;
  }

  /** The cells of the fields in `draft`. */
  async cellsOf(draft: Draft, table: TableRows): Promise<Row> {
    const { fields, strings } = this.#session;
    const cells: Row = new Map();
    for (const [name, held] of draft) {
      const [elements, column] = [fields.get(name)!, table.column(name)!];
      const [first] = elements;
      const binding = controls.get(first)?.binding;
      if (binding?.applied === false) continue;
      const value = binding?.options.converter ? binding.value : held;
      const cell = await fieldToCell(value, first, column);
      if (cell === undefined) {
        first.focus();
        throw new Error(strings.notANumber(fieldLabel(elements) || name));
      }
      cells.set(column.name, cell);
    }
    return cells;
  }
}
