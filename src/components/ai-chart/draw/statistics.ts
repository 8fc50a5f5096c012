import { extent, roundStep } from './axes.js';

/** Interpolates between neighbours, as spreadsheets do. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

/** Rounded, so that three bins of 0.1 end at 0.3 and not just after it. */
const tidy = (value: number): number => Number(value.toPrecision(15));

/** The edges of `count` equal bins or, with no count, of bins that have a round width. */
export function binEdges(values: readonly number[], count?: number): number[] {
  const [low, high] = extent(values);
  const edges = (start: number, width: number, bins: number) =>
    Array.from({ length: bins + 1 }, (_, index) => tidy(start + index * width));
  // Also where the values differ by less than the digits that an edge keeps.
  if (high - low <= Math.abs(high) * 1e-12) return [low, high + Math.max(1, Math.abs(high) * 1e-9)];
  if (count) return edges(low, (high - low) / count, count);

  const wanted = Math.min(Math.max(Math.ceil(2.5 * Math.cbrt(values.length)), 6), 60);
  const width = Math.max(roundStep((high - low) / wanted), values.some((v) => v % 1) ? 0 : 1);
  const first = Math.floor(tidy(low / width));
  return edges(first * width, width, Math.floor(tidy(high / width)) - first + 1);
}
