import type { StandardSchemaV1 } from '@standard-schema/spec';
import { toError } from '../errors.js';
import type { Run } from './check.js';
import type { FieldValidator, FormIssue } from './options.js';
import { getAt, isObject, parentOf, setAt, toPath } from './paths.js';

interface AnyIssue {
  message?: unknown;
  path?: string | StandardSchemaV1.Issue['path'];
}

/** Issues from a schema, a server or a validator. Those that name no path get `fallback`. */
export function toIssues(found: unknown, fallback = ''): FormIssue[] {
  return [found || []].flat().map((issue) => {
    const { message, path = fallback } = (isObject(issue) ? issue : { message: issue }) as AnyIssue;
    const keys = [path ?? []].flat().map((key) => String(isObject(key) ? key.key : key));
    return { path: toPath(keys.join('.')), message: String(message) };
  });
}

export interface Subject {
  path: string;
  value: unknown;
  form: unknown;
  /** The message for a validator that only says `false`. */
  invalid: string;
}

/** Runs validators in order, up to the first that objects or throws. */
export async function runValidators(
  validators: readonly FieldValidator<unknown>[],
  { path, value, form, invalid }: Subject,
  { signal, track }: Run,
): Promise<FormIssue[]> {
  for (const validator of validators) {
    if (signal.aborted) break;
    const verdict = await track(async (): Promise<unknown> => {
      if (!('~standard' in validator)) return validator(value as object, form, { signal });
      return (await validator['~standard'].validate(value)).issues?.[0].message;
    }).catch((error) => toError(error).message || false);
    const issues = toIssues(verdict === false ? invalid : verdict !== true && verdict, path);
    if (issues.length > 0) return issues;
  }
  return [];
}

export interface SchemaResult {
  issues: FormIssue[];
  /** The value as the schema judged it. */
  value: unknown;
}

/**
 * A blank control means `''` to one schema and `undefined` to another, so each gets the one that
 * it expects. `blankAt` gives what the control at a path holds when it is blank.
 */
export async function runSchema(
  schema: StandardSchemaV1,
  value: unknown,
  blankAt: (path: string) => unknown,
): Promise<SchemaResult> {
  const judge = async (value: unknown): Promise<SchemaResult> => {
    try {
      return { value, issues: toIssues((await schema['~standard'].validate(value)).issues) };
    } catch (error) {
      return { value, issues: toIssues(toError(error).message) };
    }
  };
  const faulted = (result: SchemaResult, held: unknown): string[] =>
    result.issues.map(({ path }) => path).filter((path) => getAt(result.value, path) === held);
  const retry = async (
    from: SchemaResult,
    paths: string[],
    fill?: typeof blankAt,
  ): Promise<SchemaResult> =>
    paths.length > 0
      ? judge(paths.reduce((all, at) => setAt(all, at, fill?.(at)), from.value))
      : from;

  const first = await judge(value);
  const missing = faulted(first, undefined).filter((path) => getAt(value, parentOf(path)));
  const filled = await retry(first, missing, blankAt);
  const blanks = faulted(filled, '');
  const needed = faulted(await retry(filled, blanks), undefined);
  return retry(
    filled,
    blanks.filter((path) => !needed.includes(path)),
  );
}
