import { checkColumns } from '../limits.js';
import type { Cell } from '../values/reading.js';

/** A cell of a record. Dates stay objects until their whole column has been seen. */
export type RecordCell = Cell | Date;

/** Deeper objects are kept as JSON text. This also ends a cycle. */
const MAX_DEPTH = 16;

/** The columns that stand for one key, and for the keys inside it. */
interface Field {
  name: string;
  column?: number;
  inner?: Map<string, Field>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Objects such as decimals and moments stand for one value, and say which. */
function unwrap(value: unknown): unknown {
  const own = (value as { toJSON?: () => unknown } | null)?.toJSON;
  const isKept = value instanceof Date || ArrayBuffer.isView(value);
  return typeof own === 'function' && !isKept ? own.call(value) : value;
}

function forJson(_key: string, value: unknown): unknown {
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export function toCell(value: unknown): RecordCell {
  if (value == null || typeof value === 'function' || typeof value === 'symbol') return null;
  if (typeof value !== 'object' || value instanceof Date) return value as RecordCell;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  return JSON.stringify(value, forJson);
}

/** Turns records into rows. `{ a: { b: 1 } }` fills the column `a.b`, and a list becomes JSON. */
export class Flattener {
  /** The columns met so far, in order. */
  readonly names: string[] = [];
  private readonly root: Field = { name: '' };

  /** Something other than an object goes in a column called `value`. */
  row(item: unknown): RecordCell[] {
    const row: RecordCell[] = [];
    const record = item instanceof Map ? Object.fromEntries(item) : unwrap(item);
    if (record != null)
      this.fill(row, isRecord(record) ? record : { value: record }, this.root, []);
    return row;
  }

  private fill(
    row: RecordCell[],
    record: Record<string, unknown>,
    parent: Field,
    path: object[],
  ): void {
    if (path.includes(record)) throw new Error(`"${parent.name}" refers back to its own row.`);
    const fields = (parent.inner ??= new Map<string, Field>());
    for (const key of Object.keys(record)) {
      const raw = record[key];
      const value = typeof raw === 'object' ? unwrap(raw) : raw;
      if (typeof value === 'function') continue;
      let field = fields.get(key);
      if (!field) {
        field = { name: parent === this.root ? key : `${parent.name}.${key}` };
        fields.set(key, field);
      }
      if (typeof value === 'object' && isRecord(value) && path.length < MAX_DEPTH) {
        this.fill(row, value, field, [...path, record]);
        continue;
      }
      field.column ??= this.names.push(field.name) - 1;
      checkColumns(this.names.length);
      row[field.column] = toCell(value);
    }
  }
}
