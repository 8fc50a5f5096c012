import type { Binding } from './binding.js';
import type { Run } from './check.js';
import type { FormModel } from './form-model.js';
import type { FormIssue } from './options.js';
import { isIncluded } from './paths.js';
import { runSchema, runValidators, toIssues, type SchemaResult } from './validators.js';
import { isEmpty } from './values.js';

/** The value for a validator, whose run goes stale when a property that it read changes. */
function watched(model: FormModel<unknown>, { track }: Run): unknown {
  const get = (held: object, key: string | symbol): unknown =>
    typeof key === 'string' && Object.hasOwn(held, key) === key in held
      ? track(() => model.get(key))
      : Reflect.get(held, key);
  return new Proxy({ ...(model.value as object) }, { get });
}

/** Runs a binding's validators on a value, which need not be the present one. */
export function runOwnValidators(
  { path, options, control }: Binding,
  value: unknown,
  form: unknown,
  run: Run,
): Promise<FormIssue[]> {
  const subject = { path, value, form, invalid: control.strings.invalid };
  return runValidators(isEmpty(value) ? [] : (options.validators ?? []), subject, run);
}

/** A field's checks in their order. `violation` gives the message for a broken constraint. */
export async function judgeField(
  binding: Binding,
  violation: () => Promise<string | undefined>,
  run: Run,
): Promise<FormIssue[]> {
  const { control, path, model } = binding;
  const { value, problem, required, isChecked } = run.track(() => ({
    value: binding.value,
    problem: binding.problem.get(),
    required: binding.required,
    isChecked: binding.isChecked,
  }));
  if (problem) return toIssues(problem, path);
  if (!isChecked) return [];
  if (required && (isEmpty(value) || (value === false && control.blank === false))) {
    return toIssues(required === true ? control.strings.required : required, path);
  }
  const message = await violation();
  return message
    ? toIssues(message, path)
    : runOwnValidators(binding, value, watched(model, run), run);
}

/** The schema's verdict on a value, less what it says of paths that the binder leaves out. */
export async function judgeSchema(
  model: FormModel<unknown>,
  value: unknown,
): Promise<SchemaResult> {
  const { schema } = model.options;
  if (!schema) return { value, issues: [] };
  const result = await runSchema(schema, value, (path) => model.ownerOf(path)?.control.blank);
  return {
    ...result,
    issues: result.issues.filter(({ path }) => !path || isIncluded(path, model.options)),
  };
}

export function judgeRecord(model: FormModel<unknown>, run: Run): Promise<FormIssue[]> {
  const value = run.track(() => model.value);
  const validators = (model.options.validators ?? []).map(
    (validator) => () => validator(value, { signal: run.signal }),
  );
  const invalid = model.bindings.peek()[0]?.control.strings.invalid ?? 'The form is not valid.';
  return runValidators(validators, { path: '', value, form: value, invalid }, run);
}
