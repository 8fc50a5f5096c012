import type { FormIssue } from '../../core/forms/options.js';
import { toPath } from '../../core/forms/paths.js';
import { isShown, nameOf, type FieldElement } from './elements.js';
import { silenced, unboundOf } from './form-events.js';

/** Has the browser point at the first invalid control that no binder drives, as it would have. */
export function reportUnbound(forms: (HTMLFormElement | null)[]): FormIssue[] {
  const fields = [...new Set(forms)].flatMap((form): FieldElement[] =>
    form && silenced.has(form) ? unboundOf(form) : [],
  );
  const invalid = fields.find((one) => one.matches(':invalid') && isShown(one));
  if (!invalid) return [];
  invalid.focus();
  invalid.reportValidity?.();
  return [{ path: toPath(nameOf(invalid)), message: invalid.validationMessage ?? '' }];
}
