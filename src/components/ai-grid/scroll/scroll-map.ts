// Browsers cap an element's height, so a long result scrolls in a shorter box. `scrollTop` is the
// place in the box, and `offset` the place in the rows.
//
//   scrollTop  |-edge-|------- middle -------|-edge-|
//              |  1:1  \     stretched        \  1:1  \
//   offset     |-edge--|-----------------------------|-edge-|
//
// A drag of the scrollbar follows this map. A wheel, a finger or a key moves both by the same
// distance, and the box is put back on the map once it rests.

/** Below the caps of Chromium and Firefox, and below where Firefox misplaces sticky headers. */
export const MAX_HEIGHT = 6_000_000;

const EDGE = 100_000;

/** The largest values that `scrollTop` and `offset` can take. */
export interface ScrollRange {
  scrollTop: number;
  offset: number;
}

export interface ScrollPlace {
  scrollTop: number;
  offset: number;
}

export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(max, value));

function stretch(value: number, from: number, to: number): number {
  if (value <= EDGE || Math.min(from, to) <= 2 * EDGE) return Math.min(value, to);
  if (value >= from - EDGE) return to - (from - value);
  return Math.round(EDGE + ((value - EDGE) * (to - 2 * EDGE)) / (from - 2 * EDGE));
}

/** The place on the map for `offset`. */
export function placeAt(offset: number, range: ScrollRange): ScrollPlace {
  offset = clamp(offset, 0, range.offset);
  return { offset, scrollTop: stretch(offset, range.offset, range.scrollTop) };
}

/** Where a scroll event leads. The box must be moved if the answer has another `scrollTop`. */
export function follow(
  from: ScrollPlace,
  scrollTop: number,
  range: ScrollRange,
  viewHeight: number,
): ScrollPlace {
  const mapped = stretch(scrollTop, range.scrollTop, range.offset);
  const step = scrollTop - from.scrollTop;
  // The least that the thumb moves is one device pixel, taken here as a third of a CSS pixel.
  const isDrag = Math.abs(step) > Math.max(2 * viewHeight, range.scrollTop / viewHeight / 3);
  if (isDrag || range.offset - range.scrollTop < 2) return { scrollTop, offset: mapped };

  const offset = clamp(from.offset + step, 0, range.offset);
  const isNearEnd = Math.min(scrollTop, range.scrollTop - scrollTop) < EDGE / 2;
  // Otherwise the box would reach its end before the rows do.
  return isNearEnd && Math.abs(mapped - offset) > 1
    ? placeAt(offset, range)
    : { scrollTop, offset };
}

/** The least change to `offset` that brings `start…start + size` into a view of `viewSize`. */
export function reveal(offset: number, viewSize: number, start: number, size: number): number {
  return Math.min(start, Math.max(offset, start + size - viewSize));
}
