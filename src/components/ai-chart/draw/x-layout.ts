import { hasNumberType, namesIn, numbersOf } from '../../../core/controllers/chart/chart-data.js';
import { categoryAxis, rangeAxis, timeAxis, type Options } from './axes.js';
import { headingOf, labeller, numberFormats, timesOf } from './formats.js';
import { pivot, type Pivot } from './pivot.js';
import type { Scene } from './plot.js';

/** Rows laid out along the x axis. */
export interface XLayout extends Pivot {
  axis: Options;
  /** Ascending: where each slot lies, in the units of the axis. */
  places: number[];
  label(row: number): string;
}

const runsOneWay = (values: readonly number[]) =>
  values.every((value, index) => !(value < values[index - 1])) ||
  values.every((value, index) => !(value > values[index - 1]));

/** The place of each row on a scale, or undefined where x is better read as categories. */
function scaleOf(scene: Scene, hasBars: boolean) {
  const { spec, data } = scene;
  if (spec.type === 'bar') return undefined;
  const times = timesOf(scene, spec.x!);
  if (!times) {
    const isNumeric = hasNumberType(data.columns.find(({ name }) => name === spec.x)!);
    return isNumeric && !hasBars ? { positions: numbersOf(data, spec.x!) } : undefined;
  }
  if (hasBars && spec.y && !spec.series) {
    // "The five best days" is a ranking, and a time axis would undo its order.
    const isRanking = !runsOneWay(times) && runsOneWay(numbersOf(data, namesIn(spec.y)[0]));
    if (isRanking || new Set(times).size < Math.max(times.length, 2)) return undefined;
  }
  return { positions: times, isTime: true };
}

/** Picks a time, number or category axis for `spec.x`, and lines the rows up along it. */
export function layOutX(
  scene: Scene,
  { hasBars, isStacked }: { hasBars: boolean; isStacked?: boolean },
): XLayout {
  const { spec } = scene;
  const { positions, isTime } = scaleOf(scene, hasBars) ?? {};
  const table = pivot(scene, positions, !positions || hasBars || Boolean(isStacked));
  const places = table.slotRows.map((row, slot) => positions?.[row] ?? slot);
  const label = labeller(scene, spec.x!);

  let axis: Options;
  if (isTime) {
    axis = timeAxis(scene, places, spec.xTitle);
  } else if (positions) {
    const formats = numberFormats(scene, spec.x!, spec.xFormat);
    axis = rangeAxis(scene, { title: spec.xTitle ?? headingOf(spec.x!), formats, values: places });
  } else {
    const isUpright = spec.type === 'bar';
    axis = categoryAxis(scene, table.slotRows.map(label), { title: spec.xTitle, isUpright });
  }
  return { ...table, axis, places, label };
}
