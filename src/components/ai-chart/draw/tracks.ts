import { namesIn, numbersOf } from '../../../core/controllers/chart/chart-data.js';
import { headingOf, labeller, numberFormats, type NumberFormats } from './formats.js';
import { GAP, type Group } from './pivot.js';
import type { LegendItem, Scene } from './plot.js';
import { seriesColor } from './theme.js';

/** One line or one set of bars: one column of numbers, for one value of `spec.series`. */
export interface Track extends LegendItem, Group {
  /** Its place in the legend. */
  index: number;
  isSecondary: boolean;
  formats: NumberFormats;
  /** For each entry of `rows`, NaN at a gap. */
  values: number[];
  /** What is drawn: the values, or their shares of a percent stack. */
  sizes: number[];
  /** Where each mark ends, which in a stack includes those below it. */
  tops: number[];
}

export function makeTracks(scene: Scene, groups: readonly Group[]): Track[] {
  const { spec, data, theme } = scene;
  const columns = [...namesIn(spec.y), ...namesIn(spec.y2)];
  const groupName = spec.series === undefined ? undefined : labeller(scene, spec.series);
  return columns.flatMap((column, position) => {
    const isSecondary = position >= namesIn(spec.y).length;
    const formats = numberFormats(scene, column, isSecondary ? spec.y2Format : spec.format);
    const numbers = numbersOf(data, column);
    return groups.map((group, groupIndex): Track => {
      const index = position * groups.length + groupIndex;
      const heading = groupName && columns.length === 1 ? undefined : headingOf(column);
      const name = [groupName?.(group.firstRow), heading].filter(Boolean).join(' · ');
      const values = group.rows.map((row) => (row === GAP ? NaN : numbers[row]));
      const color = seriesColor(theme, index);
      return {
        ...group,
        index,
        name,
        color,
        isSecondary,
        formats,
        values,
        sizes: values,
        tops: values,
      };
    });
  });
}

/** Piles tracks on each other, negative values downwards. Each must have an entry for each slot. */
export function stackTracks(tracks: readonly Track[], asShares: boolean): void {
  const zeros = () => (tracks[0]?.values ?? []).map(() => 0);
  const [totals, above, below] = [zeros(), zeros(), zeros()];
  for (const { values } of tracks) values.forEach((value, slot) => (totals[slot] += value || 0));
  for (const track of tracks) {
    if (asShares) track.sizes = track.values.map((value, slot) => value / (totals[slot] || 1));
    track.tops = track.sizes.map((size, slot) => ((size < 0 ? below : above)[slot] += size || 0));
  }
}

/** How many rows have no mark in any track. */
export function countSkipped({ data }: Scene, tracks: readonly Track[]): number {
  const isDrawn = new Uint8Array(data.rows.length);
  for (const { rows, values } of tracks) {
    values.forEach((value, index) => Number.isNaN(value) || (isDrawn[rows[index]] = 1));
  }
  return isDrawn.reduce((skipped, drawn) => skipped - drawn, data.rows.length);
}
