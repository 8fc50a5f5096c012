import { toError } from '../../errors.js';
import { isEmpty } from '../../forms/values.js';
import type { TurnContext } from '../../orchestrator/controller.js';
import { fitValue, FORMATS } from './fit-value.js';
import type { FormField, FormState, FormValue, FormView } from './form-view.js';

const MOST_OPTIONS = 300;
const WITHHELD = "The page's own rules refuse it. Their message is withheld: it could quote data.";

const seesValues = ({ modelAccess = 'schema' }: TurnContext): boolean => modelAccess !== 'schema';

/** A block that no value can end early. Values are whole, since the model may be editing one. */
const asData = (value: unknown): string =>
  `<data>${JSON.stringify(value).replaceAll('<', '\\u003c')}</data>`;

async function fieldsOf(view: FormView): Promise<FormField[]> {
  if (view.getFields) return view.getFields();
  return Object.entries(view.getState()?.values ?? {}).map(([name, value]) => {
    const isTyped = typeof value === 'number' || typeof value === 'boolean';
    return {
      name,
      value,
      type: Array.isArray(value) ? 'choices' : isTyped ? typeof value : 'text',
    };
  });
}

/** The fields as they will be if the turn ends now. */
async function stagedFields(view: FormView, staged: FormState | undefined): Promise<FormField[]> {
  const values = new Map(Object.entries(staged?.values ?? {}));
  return (await fieldsOf(view)).map((field) =>
    values.has(field.name) ? { ...field, value: values.get(field.name), error: undefined } : field,
  );
}

function forModel({ value, error, options, ...field }: FormField, context: TurnContext): object {
  const listed = options?.slice(0, MOST_OPTIONS);
  const unlisted = (options?.length ?? 0) - MOST_OPTIONS;
  const described = {
    ...field,
    format: FORMATS.get(field.type)?.[0],
    options: listed?.map((option) => (option.value === option.label ? option.value : option)),
    moreOptions: unlisted > 0 ? `${unlisted}, which you can choose by label` : undefined,
  };
  if (seesValues(context)) return { ...described, value: isEmpty(value) ? null : value, error };
  // Whether a checkbox is filled is its value.
  const filled = field.type === 'boolean' ? undefined : !isEmpty(value);
  return { ...described, filled, invalid: error ? true : undefined };
}

/** The form as it will be if the turn ends now, in words that are safe at the turn's level. */
export async function describeForm(
  view: FormView,
  staged: FormState | undefined,
  context: TurnContext,
): Promise<string> {
  const fields = (await stagedFields(view, staged)).map((field) => forModel(field, context));
  const locked = view.inactive && `It cannot be filled now: ${view.inactive}.`;
  const blind = !seesValues(context) && 'You are told whether a field is filled, not its value.';
  return [asData({ fields }), view.note, locked, blind].filter(Boolean).join('\n');
}

/** Sorts the model's values into those that fit and those that do not. Throws if none fits. */
export async function fillForm(
  view: FormView,
  given: object,
  staged: FormState | undefined,
  context: TurnContext,
): Promise<{ values: FormState['values']; report: string }> {
  const fields = new Map((await stagedFields(view, staged)).map((field) => [field.name, field]));
  const accepted = new Map<string, FormValue>();
  const refused = new Map<string, string>();
  for (const [name, value] of flatten(given, fields)) {
    try {
      // A private field gets the same answer as one that does not exist.
      if (!fields.has(name)) throw new Error('The form has no such field that you may fill.');
      accepted.set(name, fitValue(value, fields.get(name)!));
    } catch (error) {
      refused.set(name, toError(error).message);
    }
  }
  const all = new Map([...Object.entries(staged?.values ?? {}), ...accepted]);
  for (const [name, { reason, isQuoted }] of (await view.review?.(all, context.signal)) ?? []) {
    if (!accepted.delete(name)) continue;
    refused.set(name, !isQuoted ? reason : seesValues(context) ? asData(reason) : WITHHELD);
  }
  const refusals = [...refused].map(([name, why]) => `Refused ${JSON.stringify(name)}: ${why}`);
  if (accepted.size === 0) throw new Error(['No field was filled.', ...refusals].join('\n'));
  const report = [`Accepted: ${JSON.stringify([...accepted.keys()])}.`, ...refusals].join('\n');
  return { values: Object.fromEntries(accepted), report };
}

/** Takes `{ address: { city } }` for a field named `address.city`, as models tend to write it. */
function flatten(given: object, fields: Map<string, unknown>, prefix = ''): [string, unknown][] {
  return Object.entries(given).flatMap(([key, value]): [string, unknown][] => {
    const name = prefix + key;
    const isParent =
      !fields.has(name) && [...fields.keys()].some((one) => one.startsWith(`${name}.`));
    return isParent && value instanceof Object
      ? flatten(value, fields, `${name}.`)
      : [[name, value]];
  });
}
