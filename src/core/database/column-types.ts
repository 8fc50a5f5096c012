import type { ColumnType, Value } from './provider.js';

const DECLARED: [RegExp, ColumnType][] = [
  [/bool|^bit$/i, 'boolean'],
  [/datetime|timestamp/i, 'datetime'],
  [/^date\b/i, 'date'],
  [/interval|point|char|clob|text|\[\]$/i, 'text'],
  [/int|serial/i, 'integer'],
  [/real|floa|doub|dec|num|money/i, 'real'],
  [/blob|bytea|binary/i, 'blob'],
];

const DATE = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;
const TIME = /^[ T]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?$/;
const NUMERAL = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** What a database's own type name means, if it is one that we know. */
export function declaredType(name: string | undefined): ColumnType | undefined {
  return DECLARED.find(([pattern]) => pattern.test(name ?? ''))?.[1];
}

function typeOfText(text: string, declared: ColumnType | undefined): ColumnType {
  // Drivers hand over wide integers and decimals as text, to keep their digits.
  if ((declared === 'integer' || declared === 'real') && NUMERAL.test(text)) return declared;
  if (!DATE.test(text.slice(0, 10))) return 'text';
  if (text.length === 10) return 'date';
  return TIME.test(text.slice(10)) ? 'datetime' : 'text';
}

function typeOfValue(value: NonNullable<Value>, declared: ColumnType | undefined): ColumnType {
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'string') return typeOfText(value, declared);
  if (value instanceof Date) return declared === 'date' ? 'date' : 'datetime';
  if (value instanceof Uint8Array) return 'blob';
  if (typeof value === 'object') return 'text';
  if (declared === 'boolean' && (value === 0 || value === 1)) return 'boolean';
  const isWhole = typeof value === 'bigint' || Number.isInteger(value);
  return isWhole && declared !== 'real' ? 'integer' : 'real';
}

/**
 * The type of most of a column's cells. The declared type settles what the cells cannot: whether
 * 1 is a boolean or 3 a real, and what a column of NULLs holds.
 */
export function inferType(declared: ColumnType | undefined, cells: Iterable<Value>): ColumnType {
  const votes = new Map<ColumnType, number>();
  for (const cell of cells) {
    if (cell == null || cell === '') continue;
    const type = typeOfValue(cell, declared);
    votes.set(type, (votes.get(type) ?? 0) + 1);
  }
  const widen = (narrow: ColumnType, wide: ColumnType) => {
    if (!votes.has(wide)) return;
    votes.set(wide, votes.get(wide)! + (votes.get(narrow) ?? 0));
    votes.delete(narrow);
  };
  widen('boolean', 'integer');
  widen('integer', 'real');
  widen('date', 'datetime');
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? declared ?? 'text';
}
