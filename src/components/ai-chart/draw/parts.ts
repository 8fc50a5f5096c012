import { numbersOf, namesIn } from '../../../core/controllers/chart/chart-data.js';
import { headingOf, labeller, numberFormats, percentFormat } from './formats.js';
import type { NumberFormats } from './formats.js';
import type { Mark, Scene } from './plot.js';

/** One row of a chart that shows a label and a number for each. */
export interface Part {
  row: number;
  name: string;
  value: number;
}

export interface Parts {
  parts: Part[];
  formats: NumberFormats;
  skipped: number;
  /** The mark of some parts, with the share of `whole` that they make up. */
  markOf(title: string, members: readonly Part[], whole: number, color?: string): Mark;
}

export const sumOf = (parts: readonly Part[]): number =>
  parts.reduce((sum, { value }) => sum + value, 0);

/** Reads `spec.x` and `spec.y` for a pie, treemap, funnel or waterfall. */
export function readParts(scene: Scene): Parts {
  const { spec, data, strings } = scene;
  const [column] = namesIn(spec.y);
  const label = labeller(scene, spec.x!);
  const formats = numberFormats(scene, column, spec.format);
  const parts = numbersOf(data, column)
    .map((value, row) => ({ row, name: label(row), value }))
    .filter(({ value }) => !Number.isNaN(value));

  const markOf: Parts['markOf'] = (title, members, whole, color) => {
    const value = sumOf(members);
    const lines: Mark['lines'] = [{ name: headingOf(column), value: formats.full(value), color }];
    if (whole > 0) lines.push({ name: strings.share, value: percentFormat(scene)(value / whole) });
    return { title, lines, rows: members.map(({ row }) => row) };
  };
  return { parts, formats, markOf, skipped: data.rows.length - parts.length };
}
