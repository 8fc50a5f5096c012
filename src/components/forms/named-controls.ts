import { fieldsOf, isCheckable, nameOf, type FieldElement } from './elements.js';

/** A form's controls by name, in document order. */
export function groupByName(form: HTMLFormElement): [string, FieldElement[]][] {
  const groups = new Map<string, FieldElement[]>();
  for (const element of fieldsOf(form).filter(nameOf)) {
    groups.set(nameOf(element), [...(groups.get(nameOf(element)) ?? []), element]);
  }
  return [...groups].map(([name, elements]) => {
    // Server frameworks put a hidden twin beside a checkbox or a list, to post it when it is clear.
    const visible = elements.filter(({ type }) => type !== 'hidden');
    return [name, visible.length > 0 ? visible : elements];
  });
}

/** Text fields that are meant as a list would overwrite each other on their one path. */
export function assertOneValue(name: string, elements: FieldElement[]): void {
  if (!name.includes('[]') || elements.length < 2 || elements.some(isCheckable)) return;
  const example = name.replace('[]', '[0]');
  throw new Error(`Several controls are named "${name}". Give each an index, as in "${example}".`);
}
