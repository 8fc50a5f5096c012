/** The rows from `start` up to, but not including, `end`. */
export type RowRange = readonly [start: number, end: number];

/** A set of rows, as ranges that ascend and do not touch. All of ten million rows is one range. */
export type RowRanges = readonly RowRange[];

export const hasRow = (ranges: RowRanges, row: number): boolean =>
  ranges.some(([start, end]) => start <= row && row < end);

export const countRows = (ranges: RowRanges): number =>
  ranges.reduce((sum, [start, end]) => sum + end - start, 0);

export const listRows = (ranges: RowRanges): number[] =>
  ranges.flatMap(([start, end]) => Array.from({ length: end - start }, (_, i) => start + i));

/** The range that has `a` and `b` as its first and last rows, whichever comes first. */
export const between = (a: number, b: number): RowRange => [Math.min(a, b), Math.max(a, b) + 1];

export function withoutRange(ranges: RowRanges, [from, to]: RowRange): RowRanges {
  return ranges
    .flatMap(([start, end]): RowRange[] => [
      [start, Math.min(end, from)],
      [Math.max(start, to), end],
    ])
    .filter(([start, end]) => start < end);
}

export function withRange(ranges: RowRanges, [from, to]: RowRange): RowRanges {
  const before = ranges.filter(([, end]) => end < from);
  const after = ranges.filter(([start]) => start > to);
  const touched = ranges.slice(before.length, ranges.length - after.length).flat();
  return [...before, [Math.min(from, ...touched), Math.max(to, ...touched)], ...after];
}
