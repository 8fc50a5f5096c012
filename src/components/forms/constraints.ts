import { isEmpty } from '../../core/forms/values.js';
import type { ElementControl } from './element-control.js';
import { isCheckable, isCustom, type FieldElement } from './elements.js';

/** The browser's message is in the browser's language, so ours stands in where we have one. */
function messageFor(element: FieldElement, { strings }: ElementControl): string {
  const isTyped = !isCustom(element) && !isCheckable(element) && !element.files && !element.options;
  const validity = isTyped && !element.validity?.customError ? element.validity : undefined;
  if (validity?.valueMissing) return strings.required;
  if (validity?.tooShort) return strings.tooShort(element.minLength!);
  return element.validationMessage || strings.invalid;
}

/** The message for a constraint in the markup that a control's input breaks. */
export async function violationOf(control: ElementControl): Promise<string | undefined> {
  const [first] = control.elements;
  const { value } = first;
  const isBlank = isEmpty(control.binding.value);
  await first.updateComplete;
  // A saved file is not in its input, and one ticked box is enough for a group.
  if (!isBlank && (first.type === 'file' || Array.isArray(control.blank))) return;
  const invalid = control.elements.find((one) => one.matches(':invalid'));
  if (invalid) return messageFor(invalid, control);
  if (isBlank) return first.required && isCustom(first) ? control.strings.required : undefined;
  // Browsers check lengths only after an edit by hand.
  const { length } = String(value);
  const { minLength = -1, maxLength = -1 } = first;
  if (length < minLength) return control.strings.tooShort(minLength);
  return maxLength > 0 && length > maxLength ? control.strings.tooLong(maxLength) : undefined;
}
