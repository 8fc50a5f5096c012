import { use, type EChartsType } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { ANIMATION_MS, fullOption, startChart } from './instance.js';
import { MarkPicker } from './mark-picker.js';
import type { ChartTypeModule, Mark, Plot, Scene } from './plot.js';

/** Past this many rows nothing is animated, and a resize reuses the layout that it has. */
export const MANY_ROWS = 2000;

/** A canvas for one type of chart: ECharts knows only the parts registered before it started. */
export class Surface {
  readonly element = Object.assign(document.createElement('div'), { className: 'canvas' });
  readonly picker: MarkPicker;
  readonly module: ChartTypeModule;

  readonly #chart: EChartsType;
  #painted?: Plot;

  constructor(module: ChartTypeModule, onPick: (mark: Mark) => void) {
    this.module = module;
    use(CanvasRenderer);
    use(module.parts);
    this.#chart = startChart(this.element, { renderer: 'canvas', width: 1, height: 1 });
    this.picker = new MarkPicker(this.#chart, onPick);
  }

  /** Draws at once, and resolves when the marks have come to rest. */
  paint(plot: Plot, scene: Scene, mayAnimate: boolean): Promise<void> {
    const chart = this.#chart;
    const { width } = scene;
    const height = Math.max(scene.height, Math.ceil(plot.minHeight ?? 0));
    const isNew = plot !== this.#painted;
    if (width !== chart.getWidth() || height !== chart.getHeight()) {
      // Otherwise the plot before would be laid out once more, only to be replaced.
      if (isNew) chart.clear();
      chart.resize({ width, height });
    }
    if (!isNew) return Promise.resolve();

    const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches || document.hidden;
    const animates = mayAnimate && !isCalm && scene.data.rows.length <= MANY_ROWS;
    this.#painted = plot;
    this.picker.follow(plot);
    chart.setOption(fullOption(plot, scene, animates), { notMerge: true });
    return animates ? this.#whenAtRest() : Promise.resolve();
  }

  dispose(): void {
    this.picker.follow(undefined);
    this.#chart.dispose();
  }

  #whenAtRest(): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        if (!this.#chart.isDisposed()) this.#chart.off('finished', finish);
        resolve();
      };
      // No frame comes once the tab is in the background or the chart is gone.
      const timer = setTimeout(finish, ANIMATION_MS * 5);
      this.#chart.on('finished', finish);
    });
  }
}
