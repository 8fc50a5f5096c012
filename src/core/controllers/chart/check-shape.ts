import type { JSONSchema } from '../../llm/provider.js';
import { refuse } from './refusal.js';

/** The part of JSON Schema that the chart tools use. */
interface Shape {
  type?: string;
  enum?: unknown[];
  anyOf?: Shape[];
  items?: Shape;
  properties?: Record<string, Shape>;
  required?: string[];
  minimum?: number;
  maximum?: number;
}

/** Refuses a value that does not fit `schema`, or that has a key which `schema` does not list. */
export function checkShape(value: unknown, schema: JSONSchema | Shape, path: string): void {
  const shape = schema as Shape;
  const { type, properties, minimum = -Infinity, maximum = Infinity } = shape;
  const actual = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
  if (shape.anyOf) {
    const chosen = shape.anyOf.find((option) => option.type === actual);
    return checkShape(value, chosen ?? shape.anyOf[0], path);
  }
  if (shape.enum && !shape.enum.includes(value)) {
    refuse(`${path} must be one of: ${shape.enum.join(', ')}.`);
  }
  if (type === 'integer') {
    const fits = Number.isInteger(value) && Number(value) >= minimum && Number(value) <= maximum;
    if (!fits) refuse(`${path} must be a whole number from ${minimum} to ${maximum}.`);
  } else if (type !== actual || (type === 'number' && !Number.isFinite(value))) {
    refuse(`${path} must be of type ${type}.`);
  }
  if (Array.isArray(value)) {
    value.forEach((item, index) => checkShape(item, shape.items!, `${path}[${index}]`));
  }
  if (!properties) return;
  const record = value as Record<string, unknown>;
  for (const key of new Set([...(shape.required ?? []), ...Object.keys(record)])) {
    if (!Object.hasOwn(properties, key)) {
      refuse(`${path} has no key "${key}". Use: ${Object.keys(properties).join(', ')}.`);
    }
    if (record[key] !== undefined || shape.required?.includes(key)) {
      checkShape(record[key], properties[key], `${path}.${key}`);
    }
  }
}
