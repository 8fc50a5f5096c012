export type { Binding } from './binding.js';
export type {
  BinderOptions,
  BindingOptions,
  BindingStatus,
  Converter,
  FieldValidator,
  FormIssue,
  FormValidator,
  SubmitResult,
} from './options.js';
export type { FieldPath, FieldValue } from './path-types.js';
