/** A mistake in how the command was run. Its message is printed with no stack. */
export class UsageError extends Error {}

export function oneOf<T extends string>(name: string, value: string, choices: readonly T[]): T {
  if ((choices as readonly string[]).includes(value)) return value as T;
  throw new UsageError(`${name} cannot be "${value}". Choose from ${choices.join(', ')}.`);
}

export function wholeNumber(name: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`${name} must be a whole number from ${least} to ${most}, not "${text}".`);
}
