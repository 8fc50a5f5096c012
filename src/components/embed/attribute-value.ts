export type PropertyType =
  StringConstructor | NumberConstructor | BooleanConstructor | ObjectConstructor | ArrayConstructor;

export function typeOf(value: unknown): PropertyType {
  if (typeof value === 'number') return Number;
  if (typeof value === 'boolean') return Boolean;
  return typeof value === 'object' && value !== null ? Object : String;
}

/** `maxRows` has the attribute `max-rows`. */
export function attributeName(property: string): string {
  return property.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
}

/** Reads an attribute's text as a value of `type`. Throws if it is none. */
export function fromAttribute(text: string, type: PropertyType): unknown {
  if (type === String) return text;
  // "false" has to count, or a property that is true by default could not be turned off.
  if (type === Boolean) return text !== 'false';
  if (type !== Number) return JSON.parse(text);
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new TypeError('It is not a number.');
  return Number(text);
}
