import { oneLine, type NumberFormats } from './formats.js';
import type { Scene } from './plot.js';
import { mix, textWidth } from './theme.js';
import { timeTicks } from './time-ticks.js';

/** Options of ECharts, whose own types are too strict to be built up piece by piece. */
export type Options = Record<string, unknown>;

/** The plot fills the canvas, and gives way to whatever labels and titles its axes have. */
export const GRID: Options = {
  left: 8,
  right: 12,
  top: 14,
  bottom: 4,
  outerBoundsMode: 'same',
  outerBoundsContain: 'all',
};

/** Roughly what the other axis and the margins take from the canvas. */
const MARGINS = 70;

/** The lowest and highest of some numbers, NaN aside. */
export function extent(values: Iterable<number>): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : [0, 0];
}

/** The smallest of 1, 2 or 5 times a power of ten that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

/**
 * Labels that stand above one another need a `lineHeight` too: ECharts takes the width of a Chinese
 * letter for it, which many systems lack. It is not set here, as it makes a label fill its `width`.
 */
export function labelStyle({ theme }: Scene, color = theme.muted): Options {
  return { color, fontSize: theme.fontSize, fontFamily: theme.fontFamily };
}

function baseAxis(scene: Scene, title: string | undefined, label: Options): Options {
  const { theme } = scene;
  const lineStyle = { color: mix(theme.border, theme.muted, 0.35) };
  return {
    name: title && oneLine(title),
    nameLocation: 'middle',
    nameGap: 14,
    nameTruncate: { maxWidth: Math.max(scene.height - 40, scene.width / 2) },
    nameTextStyle: { ...labelStyle(scene), fontWeight: 500, textMargin: 6 },
    axisLine: { show: true, lineStyle },
    axisTick: { show: false },
    splitLine: { show: false },
    axisLabel: { ...labelStyle(scene), hideOverlap: true, ...label },
  };
}

export interface ValueAxis {
  title?: string;
  formats: NumberFormats;
  values: readonly number[];
  isHorizontal?: boolean;
  /** Lets the axis start away from zero. Bars and areas must not, since their size is the value. */
  fitsData?: boolean;
  /** Whether the spec's `min`, `max` and `scale` are about this axis. */
  isMain?: boolean;
}

export function valueAxis(scene: Scene, axis: ValueAxis): Options {
  const { theme, width, height } = scene;
  const { min, max, scale }: Partial<Scene['spec']> = axis.isMain ? scene.spec : {};
  const [low, high] = extent(axis.values);
  const formatter = axis.formats.tick(Math.max(-(min ?? low), max ?? high));
  // The names beside bars take up to a third of the width.
  const tickWidth = scene.spec.type === 'bar' ? 170 : 110;
  const ticks = axis.isHorizontal ? width / tickWidth : height / 65;
  return {
    ...baseAxis(scene, axis.title, { formatter, lineHeight: theme.fontSize * 1.2 }),
    type: scale === 'log' ? 'log' : 'value',
    min,
    max,
    scale: axis.fitsData,
    splitNumber: Math.max(2, Math.min(Math.round(ticks), 6)),
    minInterval: axis.values.some((value) => value % 1) ? undefined : 1,
    axisLine: { show: false },
    splitLine: { show: true, lineStyle: { color: mix(theme.border, theme.surface, 0.3) } },
  };
}

/** An x axis of numbers that spans just the data. */
export function rangeAxis(scene: Scene, axis: ValueAxis): Options {
  const { axisLine, splitLine } = baseAxis(scene, undefined, {});
  const options = valueAxis(scene, { ...axis, isHorizontal: true, fitsData: true });
  const [min, max] = extent(axis.values);
  const isRound = (value: number) => value % roundStep((max - min) / 6 || 1) === 0;
  const ends = { showMinLabel: isRound(min), showMaxLabel: isRound(max) };
  const axisLabel = { ...(options.axisLabel as Options), ...ends };
  return { ...options, ...(min < max && { min, max }), axisLine, splitLine, axisLabel };
}

export function timeAxis(scene: Scene, sorted: readonly number[], title?: string): Options {
  const { width, theme, locale } = scene;
  const { values, label } = timeTicks(sorted, (width - MARGINS) / (theme.fontSize * 0.55), locale);
  const lineHeight = theme.fontSize * 1.3;
  const axis = baseAxis(scene, title, { customValues: values, formatter: label, lineHeight });
  return {
    ...axis,
    type: 'time',
    axisLine: { ...(axis.axisLine as Options), onZero: false },
    axisTick: { show: true, customValues: values, length: 4 },
  };
}

/** Labels below the plot stay level if they fit, wrap if their words do, and tilt otherwise. */
function fitBelow({ theme, width, height }: Scene, labels: readonly string[]): Options {
  const slot = (width - MARGINS) / labels.length;
  const sample = labels.slice(0, 200);
  const widest = (texts: string[]) => Math.max(0, ...texts.map((text) => textWidth(theme, text)));
  const whole = widest(sample);
  const room = slot - 6;
  if (whole <= room) return { interval: 0, hideOverlap: false };
  if (whole <= room * 2.4 && widest(sample.flatMap((label) => label.split(' '))) <= room) {
    const lineHeight = theme.fontSize * 1.25;
    return { interval: 0, hideOverlap: false, width: room, overflow: 'break', lineHeight };
  }
  const isCrowded = slot < theme.fontSize * 1.35;
  // Hours and other short labels read better level, even if only some of them fit.
  if (whole < theme.fontSize * (isCrowded ? 3 : 1.5)) return {};
  return {
    interval: isCrowded ? Math.ceil((theme.fontSize * 1.6) / slot) - 1 : 0,
    hideOverlap: false,
    rotate: 45,
    width: Math.max(60, Math.min(height * 0.36, 170)),
    overflow: 'truncate',
    ellipsis: '…',
  };
}

const mostBeside = ({ width }: Scene): number => Math.min(width * 0.36, 280);

/** The scene that is left for the x axis where the other axis has `labels`, and not short ticks. */
export function besideLabels(scene: Scene, labels: readonly string[]): Scene {
  const widest = Math.max(0, ...labels.map((label) => textWidth(scene.theme, label)));
  return { ...scene, width: scene.width + MARGINS / 2 - Math.min(widest, mostBeside(scene)) };
}

/** Categories from left to right, or from top to bottom if the axis `isUpright`. */
export function categoryAxis(
  scene: Scene,
  labels: string[],
  { title, isUpright = false }: { title?: string; isUpright?: boolean },
): Options {
  const beside = {
    interval: 0,
    hideOverlap: false,
    width: mostBeside(scene),
    overflow: 'truncate',
    ellipsis: '…',
  };
  return {
    ...baseAxis(scene, title, isUpright ? beside : fitBelow(scene, labels)),
    type: 'category',
    data: labels,
    inverse: isUpright,
  };
}

/** The height that `count` labels need on an upright axis. */
export function heightFor({ theme }: Scene, count: number): number {
  return count * theme.fontSize * 1.4 + 50;
}

/** Shows which place on the axis the tooltip is about. */
export function axisPointer({ theme }: Scene, type: 'line' | 'shadow'): Options {
  return {
    show: true,
    type,
    snap: true,
    label: { show: false },
    animation: false,
    z: 0,
    lineStyle: { color: theme.muted, type: 'dashed' },
    shadowStyle: { color: theme.text, opacity: 0.06 },
  };
}
