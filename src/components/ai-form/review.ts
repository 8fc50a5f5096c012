import type { FormField, FormValue, Refusal } from '../../core/controllers/form/form-view.js';
import { toError } from '../../core/errors.js';
import type { Binding } from '../../core/forms/binding.js';
import { judgeSchema, runOwnValidators } from '../../core/forms/field-rules.js';
import { getAt, setAt } from '../../core/forms/paths.js';
import { isEmpty } from '../../core/forms/values.js';
import { controls } from '../forms/element-control.js';
import { describeField, quotesAny, typedTexts } from './describe-fields.js';
import { binderOf, type Fields } from './form-fields.js';

/** Asks the browser, on a spare input, so that the form itself stays as it is. */
function brokenConstraint(field: FormField, value: FormValue): string | undefined {
  if (isEmpty(value) || /^(boolean|choices?|textarea)$/.test(field.type)) return undefined;
  if (/[\r\n]/.test(String(value))) return 'It takes one line of text.';
  const isNumber = typeof value === 'number';
  const { min, max, pattern, step = field.type === 'number' ? 'any' : undefined } = field;
  const probe = document.createElement('input');
  const attributes = { type: isNumber ? 'number' : field.type, min, max, step, pattern };
  for (const [name, text] of Object.entries(attributes)) if (text) probe.setAttribute(name, text);
  probe.value = String(value);
  if (probe.validity.patternMismatch) return `It must match the pattern ${pattern}.`;
  return probe.validationMessage || (probe.value ? undefined : 'It is not a valid value.');
}

/** Runs the converters, validators and schema of a binder on a copy of its value. */
async function binderObjections(
  values: Map<string, FormValue>,
  open: Fields,
  signal: AbortSignal,
): Promise<Map<string, string>> {
  const objections = new Map<string, string>();
  const binder = binderOf(open);
  const bindings = new Map<string, Binding>();
  let form = binder?.value;
  for (const [name, value] of values) {
    const binding = controls.get(open.get(name)![0])?.binding;
    if (!binding || binding.model !== binder) continue;
    try {
      const shown = binding.convert(typeof value === 'number' ? String(value) : value);
      form = setAt(form, binding.path, shown);
      if (binding.isChecked && !isEmpty(value)) bindings.set(name, binding);
    } catch (error) {
      objections.set(name, toError(error).message);
    }
  }
  const { issues = [] } = binder ? await judgeSchema(binder, form) : {};
  const judge = async ([name, binding]: [string, Binding]): Promise<void> => {
    const run = { signal, track: <Result>(read: () => Result): Result => read() };
    const own = await runOwnValidators(binding, getAt(form, binding.path), form, run);
    const issue = [...own, ...issues].find(({ path }) => binder?.ownerOf(path) === binding);
    if (issue) objections.set(name, issue.message);
  };
  await Promise.all([...bindings].map(judge));
  return objections;
}

/** The values that the form's constraints, or its binder, would not take. */
export async function reviewValues(
  values: Map<string, FormValue>,
  open: Fields,
  all: Fields,
  signal: AbortSignal,
): Promise<Map<string, Refusal>> {
  const refusals = new Map<string, Refusal>();
  const fitting = new Map<string, FormValue>();
  for (const [name, value] of values) {
    const elements = open.get(name);
    if (!elements) continue;
    const field = describeField(name, elements);
    const parts =
      elements[0].multiple && field.type === 'email' ? String(value ?? '').split(',') : [value];
    const reason = parts.map((part) => brokenConstraint(field, part)).find(Boolean);
    if (reason) refusals.set(name, { reason });
    else fitting.set(name, value);
  }
  const secrets = typedTexts(new Map([...all].filter(([name]) => !open.has(name))));
  for (const [name, message] of await binderObjections(fitting, open, signal)) {
    const reason = quotesAny(message, secrets) ? 'It is not valid.' : message;
    refusals.set(name, { reason, isQuoted: true });
  }
  return refusals;
}
