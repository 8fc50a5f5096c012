import type { Value } from '../../../core/database/provider.js';
import type { ShownResult } from '../data/shown-result.js';
import { isNumeric, type ColumnView } from './column-view.js';

// In ems. They match the paddings and icons of the table's styles.
const CELL_PADDING = 1.9;
const HEADER_EXTRAS = 4.5;
const BOOLEAN_ICON = 1.5;
const NARROWEST = 5;
const WIDEST = 26;

const HEADER_SHARE = 0.4;
const TEXT_SHARE = 0.58;

let canvas: CanvasRenderingContext2D | null | undefined;

/** Measures text in one font. It holds until the next call. A canvas needs no layout. */
export function textMeasurer(weight: number, em: number, family: string): (text: string) => number {
  canvas ??= document.createElement('canvas').getContext('2d');
  if (canvas) canvas.font = `${weight} ${em}px ${family}`;
  // Cells use tabular digits, which a canvas lacks: each is about as wide as a zero.
  return (text) => (canvas?.measureText(text.slice(0, 80).replace(/\d/g, '0')).width ?? 0) * 1.04;
}

/**
 * The width that each column needs for its header and its sample. Long words get only a share of
 * `room`, so that on a phone a name and its number show side by side. Numbers are never cut for it.
 */
export function contentWidths(
  columns: readonly ColumnView[],
  shown: ShownResult,
  { fontSize, fontFamily }: CSSStyleDeclaration,
  room = Infinity,
): number[] {
  const em = parseFloat(fontSize) || 14;
  const measureHeader = textMeasurer(600, em, fontFamily);
  const headers = columns.map(({ label }) => measureHeader(label) * 0.93 + HEADER_EXTRAS * em);
  const measureCell = textMeasurer(400, em, fontFamily);
  return columns.map((column, index) => {
    const values: Value[] = shown.sample.map((row) => row[index]);
    if (isNumeric(column)) values.push(shown.largest[index]);
    const texts = values.filter((value) => value != null).map(column.format);
    const longest = texts.sort((a, b) => b.length - a.length).slice(0, 8);
    const extras = CELL_PADDING + (column.type === 'boolean' ? BOOLEAN_ICON : 0);
    const cells = Math.max(0, ...longest.map(measureCell)) + extras * em;
    const header = Math.min(headers[index], room * HEADER_SHARE);
    const body = column.type === 'text' ? Math.min(cells, room * TEXT_SHARE) : cells;
    return Math.ceil(Math.min(WIDEST * em, Math.max(NARROWEST * em, header, body)));
  });
}
