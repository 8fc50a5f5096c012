import type { ColumnType, QueryResult, Value } from '../../core/database/provider.js';
import type { TextResult } from './driver.js';

interface Kind {
  type: ColumnType;
  read(text: string): Value;
}

/** Dates stay text too: a `Date` would shift them to the server's zone and drop microseconds. */
const asWritten = (text: string) => text;
const INTEGER: Kind = { type: 'integer', read: exactNumber };
const FLOAT: Kind = { type: 'real', read: Number };
const TEXT: Kind = { type: 'text', read: asWritten };

/** By the fixed OIDs of the built-in types. */
const KINDS = new Map<number, Kind>([
  [16, { type: 'boolean', read: (text) => text === 't' }],
  [17, { type: 'blob', read: (text) => new Uint8Array(Buffer.from(text.slice(2), 'hex')) }],
  [20, INTEGER],
  [21, INTEGER],
  [23, INTEGER],
  [26, INTEGER],
  [700, FLOAT],
  [701, FLOAT],
  [1700, { type: 'real', read: exactNumber }],
  [1082, { type: 'date', read: asWritten }],
  [1114, { type: 'datetime', read: asWritten }],
  // `Date` needs the minutes of an offset.
  [1184, { type: 'datetime', read: (text) => text.replace(/[+-]\d\d$/, '$&:00') }],
]);

export function columnType(oid: number): ColumnType {
  return (KINDS.get(oid) ?? TEXT).type;
}

/** A number if that prints the same digits, else a bigint if it is whole, else the digits. */
function exactNumber(text: string): number | bigint | string {
  // The look-behind keeps a long run of zeros from being tried at each of its places.
  const digits = text.includes('.') ? text.replace(/\.0+$|(?<=[1-9])0+$/, '') : text;
  const number = Number(digits);
  if (/^-?\d+$/.test(digits)) return Number.isSafeInteger(number) ? number : BigInt(digits);
  return String(number) === digits ? number : digits;
}

export function toQueryResult({ fields, rows }: TextResult): QueryResult {
  const kinds = fields.map(({ dataTypeID }) => KINDS.get(dataTypeID) ?? TEXT);
  return {
    columns: fields.map(({ name }, at) => ({ name, type: kinds[at].type })),
    rows: rows.map((row) => row.map((text, at) => (text === null ? null : kinds[at].read(text)))),
  };
}
