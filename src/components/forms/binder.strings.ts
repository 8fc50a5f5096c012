import { translationsFor } from '../language/translations.js';
import { localeOf } from '../language/localizer.js';

export const binderStrings = {
  required: 'Fill in this field.',
  invalid: 'This value is not valid.',
  number: 'Enter a valid number.',
  tooShort: (length: number): string => `Use at least ${length} characters.`,
  tooLong: (length: number): string => `Use at most ${length} characters.`,
  fileType: (name: string, accept: string): string => `${name} is not an allowed type (${accept}).`,
  fileSize: (name: string, limit: string): string => `${name} is larger than ${limit}.`,
  remove: 'Remove',
  savedFile: 'Current file',
};

/** The `binder` section of the string table, in the language of a control's place in the page. */
export function stringsFor(element: Element): typeof binderStrings {
  const sections = translationsFor(localeOf(element)).map((table) => table.binder);
  return Object.assign({}, binderStrings, ...sections);
}
