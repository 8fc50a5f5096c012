import type { FormValue } from '../../../core/controllers/form/form-view.js';
import type { Value } from '../../../core/database/provider.js';
import { parseNumber } from '../../../core/forms/conversion.js';
import { isEmpty } from '../../../core/forms/values.js';
import type { FieldElement } from '../../forms/elements.js';
import { heldBy } from '../form-fields.js';
import type { TableColumn } from './table-rows.js';

const isBoolean = ({ type }: TableColumn): boolean => /BOOL/i.test(type);

function toList(text: string): string[] {
  try {
    return [JSON.parse(text)].flat().map(String);
  } catch {
    return text ? [text] : [];
  }
}

/** A number field takes only whole numbers by default, and a stored 9.5 would block every save. */
export function allowFractions(element: FieldElement, { type }: TableColumn): void {
  const isReal = /REAL|FLOA|DOUB|NUMERIC|DECIMAL/i.test(type);
  if (isReal && element.type === 'number' && !element.step) element.step = 'any';
}

/** A cell as its field shows it. */
export function cellToField(
  cell: Value | undefined,
  elements: FieldElement[],
  column: TableColumn,
): FormValue {
  const [held, { type, options, step }] = [heldBy(elements), elements[0]];
  const text = cell == null || cell instanceof Uint8Array ? '' : String(cell);
  if (typeof held === 'boolean') return /^(1|true|yes|y)$/i.test(text);
  if (Array.isArray(held)) return toList(text);
  if (type === 'date') return text.slice(0, 10);
  // Seconds are invalid in a field that counts in minutes, and would block every save.
  const cut = (time: string, length: number): string => (step ? time : time.slice(0, length));
  if (type === 'time') return cut(text, 5);
  if (type === 'datetime-local') {
    return text.length === 10 ? `${text}T00:00` : cut(text.replace(' ', 'T'), 16);
  }
  const saysTrue = [...(options ?? elements)].some(({ value }) => value === 'true');
  return isBoolean(column) && saysTrue && text ? String(text === '1') : text;
}

/** A field's value as the cell to store. `undefined` if a column of numbers cannot take it. */
export async function fieldToCell(
  value: unknown,
  element: FieldElement,
  column: TableColumn,
): Promise<Value | undefined> {
  if (isEmpty(value)) return null;
  if (value instanceof Blob) return new Uint8Array(await value.arrayBuffer());
  if (value instanceof Date) {
    const text = value.toISOString().slice(0, 19).replace('T', ' ');
    return /^DATE$/i.test(column.type) ? text.slice(0, 10) : text;
  }
  if (typeof value === 'boolean') return Number(value);
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value !== 'string') return JSON.stringify(value);
  if (element.type === 'datetime-local') return value.replace('T', ' ').padEnd(19, ':00');
  if (isBoolean(column) && /^(true|false)$/.test(value)) return Number(value === 'true');
  const isNumeric = /INT|REAL|FLOA|DOUB|NUMERIC|DECIMAL|BOOL/i.test(column.type);
  if (!isNumeric && (column.type || element.type !== 'number')) return value;
  const text = value.trim();
  const isLong = /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
  return parseNumber(text) ?? (isLong ? BigInt(text) : undefined);
}
