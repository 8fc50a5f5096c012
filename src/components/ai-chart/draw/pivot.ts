import { cellsOf, groupRows, keyOf } from '../../../core/controllers/chart/chart-data.js';
import type { Scene } from './plot.js';

/** Stands for the row that a series lacks at some place. */
export const GAP = -1;

/** The rows of one value of `spec.series`, from the start of the x axis to its end. */
export interface Group {
  firstRow: number;
  /** The place on the axis of each entry of `rows`. */
  slots: number[];
  rows: number[];
}

export interface Pivot {
  /** For each place on the x axis, a row that has its x. */
  slotRows: number[];
  groups: Group[];
}

/** The order of the rows along the axis, and what makes two rows share a place on it. */
function arrange({ spec, data }: Scene, positions?: readonly number[]) {
  const rows = data.rows.map((_, row) => row);
  if (positions) {
    const placed = rows.filter((row) => !Number.isNaN(positions[row]));
    return { order: placed.sort((a, b) => positions[a] - positions[b]), keys: positions };
  }
  const cells = cellsOf(data, spec.x!);
  return { order: spec.series ? groupRows(cells).flat() : rows, keys: cells.map(keyOf) };
}

/** Gives every place an entry, so that stacks line up and a missing row leaves a gap. */
function withGaps(group: Group, slotCount: number): Group {
  const rows = new Array<number>(slotCount).fill(GAP);
  group.slots.forEach((slot, index) => (rows[slot] = group.rows[index]));
  return { ...group, rows, slots: rows.map((_, slot) => slot) };
}

/**
 * Lines rows up by x and by series. Series and categories keep the order first seen, and
 * `positions` put a scale of numbers or times in place of categories.
 */
export function pivot(scene: Scene, positions?: readonly number[], mustAlign = true): Pivot {
  const { spec, data } = scene;
  const members = spec.series ? groupRows(cellsOf(data, spec.series)) : [[0]];
  const groups = members.map(([firstRow]): Group => ({ firstRow, slots: [], rows: [] }));
  const groupOf = new Uint8Array(data.rows.length);
  members.forEach((rows, index) => rows.forEach((row) => (groupOf[row] = index)));

  const { order, keys } = arrange(scene, positions);
  const slotRows: number[] = [];
  for (const row of order) {
    const group = groups[groupOf[row]];
    const last = slotRows.length - 1;
    const isNewSlot = last < 0 || keys[row] !== keys[slotRows[last]] || group.slots.at(-1) === last;
    if (isNewSlot) slotRows.push(row);
    group.slots.push(slotRows.length - 1);
    group.rows.push(row);
  }

  // Series that were each measured at times of their own would be nothing but gaps.
  const isScattered = groups.length > 1 && order.length < slotRows.length * 1.2;
  const keepsOwn = groups.length === 1 || (isScattered && !mustAlign);
  return { slotRows, groups: keepsOwn ? groups : groups.map((g) => withGaps(g, slotRows.length)) };
}

/** The index of the entry of an ascending list that is nearest to `target`. */
export function nearestIndex(sorted: readonly number[], target: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < target) low = middle;
    else high = middle;
  }
  return target - sorted[low] <= sorted[high] - target ? low : high;
}
