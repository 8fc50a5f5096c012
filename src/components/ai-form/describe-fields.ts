import type { FormField, FormValue } from '../../core/controllers/form/form-view.js';
import { controls } from '../forms/element-control.js';
import { isCheckable, isCustom, type FieldElement } from '../forms/elements.js';
import { heldBy, isLocked, type Fields } from './form-fields.js';
import { descriptionOf, groupLabelOf, labelOf } from './labels.js';

/** Shorter values turn up in any sentence by chance. */
const SHORTEST_QUOTE = 2;

function optionsOf(elements: FieldElement[], value: FormValue): FormField['options'] {
  const [first] = elements;
  if (typeof value === 'boolean') return undefined;
  const isGroup = isCheckable(first);
  const all = isGroup
    ? elements
    : [...first.querySelectorAll<FieldElement>(isCustom(first) ? '[value]:not(input)' : 'option')];
  const options = all
    .filter((one) => !one.matches(':disabled,[disabled]'))
    .map((one) => {
      const value = String(one.value ?? one.getAttribute('value'));
      const label = isGroup ? labelOf(one) : (one.getAttribute('label') ?? one.textContent);
      return { value, label: label?.trim() || value };
    });
  return all.length > 0 || first.localName === 'select'
    ? options.filter((one) => one.value)
    : undefined;
}

function typeOf(element: FieldElement, value: FormValue, hasOptions: boolean): string {
  if (typeof value === 'boolean') return 'boolean';
  if (Array.isArray(value)) return 'choices';
  if (hasOptions) return 'choice';
  const type =
    element.type ?? element.getAttribute('type') ?? (typeof value === 'number' ? 'number' : 'text');
  if (type !== 'number' && type !== 'range') return type;
  // A native number field counts in ones unless its step says otherwise.
  const step = element.getAttribute('step') ?? (isCustom(element) ? 'any' : '1');
  return [step, element.getAttribute('min') ?? 0].map(Number).every(Number.isInteger)
    ? 'integer'
    : 'number';
}

/** The name that people know a field by. */
export function fieldLabel(elements: FieldElement[]): string {
  const [first] = elements;
  const isGroup = first.type === 'radio' || elements.length > 1;
  return isGroup ? groupLabelOf(first) : labelOf(first);
}

export function describeField(name: string, elements: FieldElement[]): FormField {
  const [first] = elements;
  const attribute = (key: string): string | undefined => first.getAttribute(key) || undefined;
  const length = (key: string): number | undefined => Number(attribute(key)) || undefined;
  const value = heldBy(elements);
  const options = optionsOf(elements, value);
  const binding = controls.get(first)?.binding;
  const isRange = first.type === 'range';
  const label = [...new Set([groupLabelOf(first), fieldLabel(elements)])]
    .filter(Boolean)
    .join(': ');
  return {
    name,
    label: label || undefined,
    type: typeOf(first, value, !!options),
    value,
    error: binding?.error,
    description: descriptionOf(first) || undefined,
    placeholder: attribute('placeholder'),
    required:
      !!binding?.required ||
      elements.some((one) => one.matches('[required],[aria-required=true]')) ||
      undefined,
    readOnly: isLocked(elements) || undefined,
    options,
    min: attribute('min') ?? (isRange ? '0' : undefined),
    max: attribute('max') ?? (isRange ? '100' : undefined),
    step: attribute('step'),
    minLength: length('minlength'),
    maxLength: length('maxlength'),
    pattern: attribute('pattern'),
  };
}

/** What people have typed anywhere in the form, private fields included. */
export function typedTexts(all: Fields): string[] {
  const typed = [...all.values()].filter(([one]) => !isCheckable(one) && !one.options);
  const texts = typed.map((elements) => String(heldBy(elements)).trim().toLowerCase());
  return texts.filter((text) => text.length >= SHORTEST_QUOTE);
}

export const quotesAny = (text: string | undefined, values: string[]): boolean =>
  values.some((value) => text?.toLowerCase().includes(value));

/** Describes the open fields. A text that repeats a value the model may not see is left out. */
export function describeFields(open: Fields, all: Fields): FormField[] {
  const typed = typedTexts(all);
  const secrets = typedTexts(new Map([...all].filter(([name]) => !open.has(name))));
  return [...open].map(([name, elements]) => {
    const field = describeField(name, elements);
    if (quotesAny(field.description, typed)) field.description = undefined;
    if (quotesAny(field.error, secrets)) field.error = 'It is not valid.';
    return field;
  });
}
