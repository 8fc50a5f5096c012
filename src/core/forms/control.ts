import type { BinderStrings } from './conversion.js';
import type { BindingOptions } from './options.js';

/** What a binding needs of the element, or the group of elements, that it drives. */
export interface Control {
  readonly strings: BinderStrings;
  /** What it holds when blank: `''`, `false`, `[]`, or `undefined` for a number or a file. */
  readonly blank: unknown;
  /** Whether its text stands for a number. */
  readonly isNumeric: boolean;
  readonly isShown: boolean;
  readonly isDisabled: boolean;
  /** Throws for input that can be no value, such as letters in a number field. */
  read(): unknown;
  write(value: unknown): void;
  /** Brings the markup in line with the binding's options. */
  configure(options: BindingOptions): void;
  dispose(): void;
}
