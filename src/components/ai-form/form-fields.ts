import type { FormValue } from '../../core/controllers/form/form-view.js';
import type { FormModel } from '../../core/forms/form-model.js';
import { isIncluded, toPath, type PathFilter } from '../../core/forms/paths.js';
import { controls } from '../forms/element-control.js';
import {
  fieldsOf,
  isCheckable,
  isShown,
  nameOf,
  readElements,
  type FieldElement,
} from '../forms/elements.js';

/** A form's fields by name, in document order. Radio buttons and checkboxes share theirs. */
export type Fields = Map<string, FieldElement[]>;

const SECRET = /\b(current-password|new-password|one-time-code|cc-number|cc-csc)\b/i;

/** A "show password" button makes a password field a text field, and it stays a secret. */
export const oncePasswords = new WeakSet<Element>();

export function groupFields(form: HTMLFormElement | null): Fields {
  const fields: Fields = new Map();
  const all = form ? fieldsOf(form) : [];
  const boxNames = new Set(all.filter(isCheckable).map(nameOf));
  for (const element of all) {
    const base = nameOf(element) || element.id;
    if (!base || (element.type === 'hidden' && boxNames.has(base))) continue;
    const group = fields.get(base);
    if (group && isCheckable(element) && isCheckable(group[0])) {
      group.push(element);
      continue;
    }
    let name = base;
    for (let count = 2; fields.has(name); count++) name = `${base}#${count}`;
    fields.set(name, [element]);
  }
  return fields;
}

/** The binder that drives these fields, if one does. */
export function binderOf(fields: Fields): FormModel<unknown> | undefined {
  const bound = [...fields.values()].find(([first]) => controls.has(first));
  return bound && controls.get(bound[0])?.binding.model;
}

function isSecret(element: FieldElement): boolean {
  const inner = element.shadowRoot?.querySelector('input');
  const types = [element.type, element.getAttribute('type'), inner?.type];
  if (types.includes('password')) oncePasswords.add(element);
  return (
    oncePasswords.has(element) ||
    types.some((type) => type === 'hidden' || type === 'file') ||
    [element.value].flat().some((value) => value instanceof Blob) ||
    SECRET.test(element.getAttribute('autocomplete') ?? '') ||
    !!element.closest('[data-ai-exclude]')
  );
}

/** The fields that the model may know of, and that a state may hold. */
export function openFields(all: Fields, own: PathFilter): Fields {
  const filters = [own, binderOf(all)?.options ?? {}];
  const isOpen = ([name, elements]: [string, FieldElement[]]): boolean => {
    const path = toPath(name.replace(/#\d+$/, ''));
    const allowed = filters.every((filter) => isIncluded(path, filter));
    return !elements.some(isSecret) && allowed && elements.some(isShown);
  };
  return new Map([...all].filter(isOpen));
}

export const isLocked = (elements: readonly FieldElement[]): boolean =>
  elements.every((one) => one.readOnly || one.matches(':disabled,[readonly],[aria-readonly=true]'));

/** Whatever was given, as a value that JSON can hold. */
export function toFormValue(held: unknown): FormValue {
  if (Array.isArray(held)) return held.map(String);
  if (typeof held === 'boolean' || typeof held === 'number') return held;
  return held instanceof Date ? held.toJSON() : held == null ? '' : String(held);
}

/** What a field's elements hold, before any binder has converted it. */
export function heldBy(elements: readonly FieldElement[]): FormValue {
  const [first] = elements;
  const isList = nameOf(first).endsWith('[]') || Array.isArray(controls.get(first)?.blank);
  return toFormValue(readElements(elements, isList));
}

/** Compares as controls do: 2 is "2", nothing is "", and choices have no order. */
export function isSameValue(a: unknown, b: unknown): boolean {
  const spell = (value: unknown): string =>
    JSON.stringify(
      [value === false ? [] : (value ?? [])].flat().map(String).filter(Boolean).sort(),
    );
  return spell(a) === spell(b);
}
