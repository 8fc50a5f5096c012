import type { ParquetParsers, SchemaElement, SchemaTree } from 'hyparquet';
import type { ColumnType } from '../../../core/database/provider.js';
import { toCell } from '../json/flatten.js';
import { storedTime } from '../values/dates.js';
import type { Cell } from '../values/reading.js';

/** A column of the table: a top-level field, or a field inside structs. */
export interface Leaf {
  path: string[];
  /** Left open for text, which may hold dates, and for what only the values can settle. */
  type?: ColumnType;
  convert(value: unknown): Cell;
}

const PER_SECOND = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n };

/** Keeps every digit of the fraction, which a `Date` would cut to milliseconds. */
function instant(ticks: bigint, perSecond: bigint): string {
  const fraction = ((ticks % perSecond) + perSecond) % perSecond;
  const date = new Date(Number((ticks - fraction) / perSecond) * 1000);
  if (Number.isNaN(date.getTime())) return String(ticks);
  const digits = String(perSecond + fraction)
    .slice(1)
    .replace(/(000)+$/, '');
  return storedTime(date) + (digits && `.${digits}`);
}

export const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (ticks) => instant(ticks, PER_SECOND.MILLIS),
  timestampFromMicroseconds: (ticks) => instant(ticks, PER_SECOND.MICROS),
  timestampFromNanoseconds: (ticks) => instant(ticks, PER_SECOND.NANOS),
  dateFromDays: (days) => instant(BigInt(days) * 86_400n, 1n).split(' ')[0],
};

/** The shortest decimal that is the same 32-bit float: 1.1, not 1.100000023841858. */
function fromFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** A decimal's digits are an integer, or big-endian bytes in two's complement. */
function fromDecimal(value: unknown, scale: number): Cell {
  const digits =
    value instanceof Uint8Array
      ? BigInt.asIntN(
          value.length * 8,
          value.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n),
        )
      : BigInt(value as number | bigint);
  return scale === 0 ? digits : Number(`${digits}e${-scale}`);
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** Older writers do not mark their strings as such. */
function fromBinary(value: Uint8Array): Cell {
  try {
    return value.some((byte) => byte < 9) ? value : strictUtf8.decode(value);
  } catch {
    return value;
  }
}

function reading(element: SchemaElement): Omit<Leaf, 'path'> {
  const { type, converted_type: converted = '', logical_type: logical } = element;
  const kind = logical?.type ?? converted;
  const convert = (value: unknown): Cell => toCell(value) as Cell;
  if (!type || element.repetition_type === 'REPEATED') return { convert };
  if (kind === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
    // The library would round long decimals to doubles. Unmarked, they come as they are stored.
    delete element.converted_type;
    return { type: scale > 0 ? 'real' : undefined, convert: (it) => fromDecimal(it, scale) };
  }
  if (kind === 'DATE') {
    element.converted_type = 'DATE';
    return { type: 'date', convert };
  }
  if (kind.startsWith('TIMESTAMP') || type === 'INT96') return { type: 'datetime', convert };
  if (kind.startsWith('TIME')) {
    const unit =
      logical?.type === 'TIME' ? logical.unit : kind === 'TIME_MILLIS' ? 'MILLIS' : 'MICROS';
    return { convert: (it) => instant(BigInt(it as bigint), PER_SECOND[unit]).slice(11) };
  }
  if (type === 'FLOAT') return { type: 'real', convert: (it) => fromFloat(it as number) };
  if (type === 'DOUBLE' || kind === 'FLOAT16') return { type: 'real', convert };
  if (type === 'BOOLEAN') return { type: 'boolean', convert };
  if (type === 'BYTE_ARRAY' && !kind) return { convert: (it) => fromBinary(it as Uint8Array) };
  // An unsigned 64-bit value may be too large for SQLite, and then makes its column text.
  const isUnsigned64 =
    type === 'INT64' &&
    (converted === 'UINT_64' || (logical?.type === 'INTEGER' && !logical.isSigned));
  return { type: type.startsWith('INT') && !isUnsigned64 ? 'integer' : undefined, convert };
}

/** Structs become dotted columns. Lists and maps stay whole, as JSON text. */
export function leavesOf({ element, children, path }: SchemaTree): Leaf[] {
  const isStruct =
    children.length > 0 &&
    !element.converted_type &&
    !element.logical_type &&
    element.repetition_type !== 'REPEATED';
  return isStruct || path.length === 0
    ? children.flatMap(leavesOf)
    : [{ path, ...reading(element) }];
}
