import type { View } from '../view-controller.js';

/** What one field holds: text, a number, a tick, or several choices. */
export type FormValue = string | number | boolean | string[] | null;

/** A form's state. It never holds a password, hidden, file or excluded field. */
export interface FormState {
  /** By field name. */
  values: Record<string, FormValue>;
  /** The fields that the model filled and nobody has edited since, with what they held before. */
  filled?: Record<string, FormValue>;
  /** In a row editor, which row the values belong to. */
  row?: string;
}

/** One field, as the model is told of it. */
export interface FormField {
  name: string;
  label?: string;
  /** `integer`, `number`, `boolean`, `choice`, `choices`, `textarea`, or the type of an `<input>`. */
  type: string;
  /** Shown to the model only above `model-access="schema"`, as is `error`. */
  value?: FormValue;
  error?: string;
  description?: string;
  placeholder?: string;
  required?: boolean;
  /** A read-only field refuses the model's values. */
  readOnly?: boolean;
  options?: { value: string; label: string }[];
  min?: string;
  max?: string;
  step?: string;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
}

/** Why a value is refused. A `quoted` reason is the page's own, and may hold other values. */
export interface Refusal {
  reason: string;
  isQuoted?: boolean;
}

/** What a `FormAIController` drives. */
export interface FormView extends View<FormState> {
  /** Describes the fields. Without it, they are the keys of the state's `values`. */
  getFields?(): FormField[] | Promise<FormField[]>;
  /** @internal Tries values against the form's own rules, and changes nothing. */
  review?(values: Map<string, FormValue>, signal: AbortSignal): Promise<Map<string, Refusal>>;
  /** @internal What else the model should know of the form. */
  readonly note?: string;
}
