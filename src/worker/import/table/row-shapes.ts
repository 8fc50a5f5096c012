import { kindOf, type Cell, type Reading } from '../values/reading.js';
import type { Rows } from './rows.js';

type Kind = Reading['kind'];

/** A row that is not blank, as the search for the header and for notes sees it. */
export interface ShapedRow {
  line: number;
  cells: Cell[];
  kinds: Kind[];
  filled: number;
  /** A blank row stands just above it. */
  followsGap: boolean;
}

/** What the table's own rows look like. */
export interface Body {
  /** How many cells a full row has. */
  filled: number;
  /** The kind of each column that is not text. */
  kinds: (Kind | undefined)[];
}

export function readShapes(rows: Rows, limit: number, firstLine = 0): ShapedRow[] {
  const shaped: ShapedRow[] = [];
  while (shaped.length < limit && rows.next()) {
    if (rows.width === 0 || rows.line < firstLine) continue;
    const { line } = rows;
    const cells = rows.cells();
    const kinds = cells.map(kindOf);
    const filled = kinds.filter((kind) => kind !== 'blank').length;
    const followsGap = line - (shaped.at(-1)?.line ?? line) > 1;
    shaped.push({ line, cells, kinds, filled, followsGap });
  }
  return shaped;
}

const isValue = (kind?: Kind): boolean => !!kind && kind !== 'blank' && kind !== 'placeholder';

export function findBody(rows: ShapedRow[]): Body {
  // The second fullest, so that one long title or one row with stray separators does not count.
  const counts = rows.map((row) => row.filled).sort((a, b) => b - a);
  const filled = counts[counts.length > 2 ? 1 : 0] ?? 0;
  const full = rows.filter((row) => row.filled > filled / 2);
  // Titles and the header are in the first half, if anywhere. A sparse table has no full half.
  const pool = full.length > 1 ? full : rows;
  const later = pool.slice(Math.max(1, pool.length >> 1));
  const width = Math.max(0, ...later.map((row) => row.kinds.length));
  const kinds = Array.from({ length: width }, (_, column) => {
    const seen = later.map((row) => row.kinds[column]).filter(isValue);
    return (['number', 'date', 'boolean'] as const).find(
      (kind) => seen.length > 0 && seen.filter((it) => it === kind).length >= seen.length / 2,
    );
  });
  return { filled, kinds };
}

/** How many of a row's cells suit a column that is not text, and how many do not. */
export function compare(row: ShapedRow, body: Body): { fits: number; clashes: number } {
  let fits = 0;
  let clashes = 0;
  row.kinds.forEach((kind, column) => {
    if (!body.kinds[column] || !isValue(kind)) return;
    if (kind === body.kinds[column]) fits++;
    else clashes++;
  });
  return { fits, clashes };
}

export function textOf(row: ShapedRow): string {
  return row.cells
    .filter((_, at) => row.kinds[at] !== 'blank')
    .join(' ')
    .trim();
}
