import { init, use, type EChartsCoreOption, type EChartsType } from 'echarts/core';
import { LabelLayout } from 'echarts/features';
import type { Plot, Scene } from './plot.js';
import { shield } from './shield.js';

/** ECharts empties its elements by assigning to `innerHTML`, which Trusted Types forbids. */
function allowEmptying(element: Element): void {
  Object.defineProperty(element, 'innerHTML', { set: () => element.replaceChildren() });
}

/** Starts ECharts in `container`. The renderer must have been registered with `use`. */
export function startChart(
  container: HTMLElement,
  options: { renderer: 'canvas' | 'svg'; width: number; height: number; devicePixelRatio?: number },
): EChartsType {
  // ECharts registers this itself, but in a module that bundlers drop as free of side effects.
  use(LabelLayout);
  allowEmptying(container);
  const chart = init(container, null, options);
  container.querySelectorAll('svg').forEach(allowEmptying);
  return chart;
}

export const ANIMATION_MS = 300;

/** A plot's option, with what all types have in common. */
export function fullOption(
  { option }: Plot,
  { theme }: Scene,
  animation: boolean,
): EChartsCoreOption {
  return {
    // Times are held as UTC, so that a date is the same day everywhere.
    useUTC: true,
    animation,
    animationDuration: ANIMATION_MS,
    animationDurationUpdate: ANIMATION_MS,
    stateAnimation: { duration: animation ? 150 : 0 },
    color: theme.palette,
    textStyle: { fontFamily: theme.fontFamily, fontSize: theme.fontSize },
    ...shield(option),
  };
}
