import { isEmpty } from '../../core/forms/values.js';
import type { ElementControl } from './element-control.js';
import { isCustom } from './elements.js';

/** The message for a constraint in the markup that a control's input breaks. */
export async function violationOf(control: ElementControl): Promise<string | undefined> {
  const [first] = control.elements;
  const { value } = first;
  const isBlank = isEmpty(control.binding.value);
  await first.updateComplete;
  // A saved file is not in its input, and one ticked box is enough for a group.
  if (!isBlank && (first.type === 'file' || Array.isArray(control.blank))) return;
  const invalid = control.elements.find((one) => one.matches(':invalid'));
  if (invalid) return invalid.validationMessage || control.strings.invalid;
  if (isBlank) return first.required && isCustom(first) ? control.strings.required : undefined;
  // Browsers check lengths only after an edit by hand.
  const { length } = String(value);
  const { minLength = -1, maxLength = -1 } = first;
  if (length < minLength) return control.strings.tooShort(minLength);
  return maxLength > 0 && length > maxLength ? control.strings.tooLong(maxLength) : undefined;
}
