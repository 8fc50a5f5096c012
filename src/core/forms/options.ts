import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FieldPattern } from './path-types.js';

/** One error. `path` is dotted, and empty for an error of the whole form. */
export interface FormIssue {
  path: string;
  message: string;
}

/** Nothing when all is well. Otherwise a message, or issues that name the fields to blame. */
export type Verdict = undefined | void | null | string | FormIssue | readonly FormIssue[];

/**
 * Checks one field. It runs again when a property of `form`, or any signal, that it read changes.
 * `signal` aborts once its answer is no longer wanted.
 */
export type FieldValidator<Value, T = unknown> =
  | ((
      value: NonNullable<Value>,
      form: T,
      context: { signal: AbortSignal },
    ) => Verdict | Promise<Verdict>)
  | StandardSchemaV1;

/** Checks the whole form, once every field has passed. */
export type FormValidator<T> = (
  form: T,
  context: { signal: AbortSignal },
) => Verdict | Promise<Verdict>;

/** Translates between a control's text and what the data holds. Neither sees an empty value. */
export interface Converter<Value> {
  /** Throws an error, whose message the person sees, for text that it cannot read. */
  parse(text: string): Value;
  format(value: NonNullable<Value>): string;
}

export interface BindingStatus {
  path: string;
  /** Absent when the field shows no error. */
  error?: string;
}

export interface BindingOptions<Value = unknown, T = unknown> {
  /** True, or the message for an empty field. By default, the control's `required` attribute. */
  required?: boolean | string;
  /** Locks the control, and takes no value from it. */
  readOnly?: boolean;
  /** Run in order after the converter. The first error ends the run. */
  validators?: readonly FieldValidator<Value, T>[];
  /** Turns off every check but the conversion. */
  validatorsDisabled?: boolean;
  converter?: Converter<Value>;
  /** Whether the control shows the converter's spelling once an edit ends. True by default. */
  convertBack?: boolean;
  /** Decides `dirty`. By default, values are compared deeply. */
  equals?(value: Value, baseline: Value): boolean;
  /** A field for which this is false is neither checked nor written. By default: is it shown? */
  isApplied?(): boolean;
  /** Takes over showing the field's error. It is called whenever the error changes. */
  onStatus?(status: BindingStatus): void;
  /** The file types allowed, written as for the `accept` attribute, which is the default. */
  accept?: string;
  /** The largest file allowed, in bytes. By default, the `data-max-size` attribute. */
  maxSize?: number;
  /** False leaves out the preview of a file field. */
  preview?: boolean;
}

export interface BinderOptions<T> {
  /** What the form starts with. Without it, the form starts with what its markup holds. */
  value?: Partial<T>;
  /** Any Standard Schema, such as Zod's or Valibot's. It checks values, and changes none. */
  schema?: StandardSchemaV1<T, unknown>;
  validators?: readonly FormValidator<NoInfer<T>>[];
  /** Only these paths are read, bound, written and submitted. */
  include?: readonly FieldPattern<NoInfer<T>>[];
  /** These paths are never read, bound, written or submitted. */
  exclude?: readonly FieldPattern<NoInfer<T>>[];
}

/** How `submitTo` ended. `error` is what the function threw, if it was called. */
export type SubmitResult<Result> =
  { ok: true; result: Result } | { ok: false; issues: readonly FormIssue[]; error?: Error };
