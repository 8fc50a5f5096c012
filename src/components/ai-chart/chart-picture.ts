import {
  html,
  nothing,
  type ReactiveController,
  type ReactiveElement,
  type TemplateResult,
} from 'lit';
import type { Activity } from '../base/activity.js';
import type { Localizer } from '../language/localizer.js';
import type { ChartBodyStrings } from './chart-body.strings.js';
import { renderLegend } from './chart-legend.js';
import type { ChartTypeModule, LegendItem, Mark, Plot, Scene, Subject } from './draw/plot.js';
import { MANY_ROWS, Surface } from './draw/surface.js';
import { readTheme, renderProbes } from './draw/theme.js';

export interface PictureOptions {
  activity: Activity;
  localizer: Localizer<ChartBodyStrings>;
  onPick(mark: Mark): void;
}

const namesOf = (legend: readonly LegendItem[]) => JSON.stringify(legend.map(({ name }) => name));

/**
 * The legend and the canvas. After each update of the element it compares what is painted with the
 * subject, size, theme and language of the moment, and paints again if any of them has changed.
 */
export class ChartPicture implements ReactiveController {
  /** How many rows have no mark. */
  skipped = 0;

  readonly #host: ReactiveElement;
  readonly #options: PictureOptions;
  #surface: Surface;
  readonly #resizes: ResizeObserver;
  #subject?: Subject;
  #hidden: ReadonlySet<number> = new Set();
  #legend: readonly LegendItem[] = [];
  #planned?: { plot: Plot; inputs: unknown[] };
  #isNews = false;

  constructor(host: ReactiveElement, module: ChartTypeModule, options: PictureOptions) {
    this.#host = host;
    this.#options = options;
    this.#surface = new Surface(module, options.onPick);
    this.#resizes = new ResizeObserver(() => requestAnimationFrame(() => host.requestUpdate()));
    host.addController(this);
  }

  /** With no subject, the canvas is put away. */
  show(subject?: Subject, module: ChartTypeModule = this.#surface.module): void {
    const stateOf = ({ query, spec }: Partial<Subject> = {}) => JSON.stringify([query, spec]);
    if (stateOf(subject) !== stateOf(this.#subject)) this.#hidden = new Set();
    this.#subject = subject;
    this.#isNews = true;
    this.#planned = undefined;
    this.#surface.picker.follow(undefined);
    // ECharts ignores every call after one that threw, so a failure needs a new start as well.
    if (subject && module === this.#surface.module) return;
    this.#surface.dispose();
    this.#surface = new Surface(module, this.#options.onPick);
  }

  dispose(): void {
    this.#host.removeController(this);
    this.#resizes.disconnect();
    this.#surface.dispose();
  }

  render(description: string, isVisible: boolean): TemplateResult {
    const { element, picker } = this.#surface;
    const label = this.#options.localizer.strings.legend;
    const toggle = (index: number) => this.#toggle(index);
    const hasLegend = isVisible && this.#legend.length > 1;
    return html`
      ${hasLegend ? renderLegend(this.#legend, { label, hidden: this.#hidden, toggle }) : nothing}
      <div
        class="plot"
        part="plot"
        role="img"
        dir="ltr"
        tabindex="0"
        aria-label=${description}
        ?hidden=${!isVisible}
        @keydown=${(event: KeyboardEvent) => picker.onKeyDown(event)}
        @blur=${() => picker.leave()}
      >
        ${element}
      </div>
      <div class="probes" @transitionend=${() => this.#host.requestUpdate()}>${renderProbes()}</div>
      ${picker.tooltip.element}${picker.announcer}
    `;
  }

  hostUpdated(): void {
    const frame = this.#surface.element.parentElement;
    if (!frame?.isConnected || !this.#subject) return;
    this.#resizes.observe(frame);
    if (frame.clientWidth === 0 || frame.clientHeight === 0) return;
    try {
      this.#refresh(frame);
    } catch (error) {
      this.show(undefined);
      this.#options.activity.fail(error);
    }
  }

  /** The picture as it is shown, but never so small that it would be of no use elsewhere. */
  async export(format: 'png' | 'svg', title: string): Promise<Blob> {
    const { exportImage } = await import('./draw/export-image.js');
    const { clientWidth = 0, clientHeight = 0 } = this.#surface.element.parentElement ?? {};
    const scene = this.#scene(Math.max(clientWidth, 640), Math.max(clientHeight, 360));
    return exportImage(this.#surface.module, scene, { format, title });
  }

  #scene(width: number, height: number): Scene {
    const { locale, strings } = this.#options.localizer;
    const theme = readTheme(this.#host.renderRoot);
    return { ...this.#subject!, theme, locale, strings, hidden: this.#hidden, width, height };
  }

  #refresh(frame: HTMLElement): void {
    const scene = this.#scene(frame.clientWidth, frame.clientHeight);
    const { theme, strings, locale, hidden, width, height } = scene;
    const size =
      scene.data.rows.length > MANY_ROWS ? Math.round(width / 150) : `${width} ${height}`;
    const inputs = [JSON.stringify(theme), strings, locale, hidden, size];
    if (!this.#planned || inputs.some((input, index) => input !== this.#planned!.inputs[index])) {
      this.#planned = { plot: this.#surface.module.plot(scene), inputs };
    }
    const { plot } = this.#planned;
    // The legend takes its room first, so that the plot is painted once, at its final size.
    if (this.#adopt(plot)) return this.#host.requestUpdate();
    frame.classList.toggle('scrolls', (plot.minHeight ?? 0) > height);
    if (frame.clientWidth !== width) return this.#host.requestUpdate();
    void this.#options.activity.track(this.#surface.paint(plot, scene, this.#isNews));
    this.#isNews = false;
  }

  /** Takes over what the element shows of a plot in HTML, and tells whether that has changed. */
  #adopt({ legend: items = [], skipped }: Plot): boolean {
    const legend = items.map(({ name, color }) => ({ name, color }));
    if (JSON.stringify([legend, skipped]) === JSON.stringify([this.#legend, this.skipped])) {
      return false;
    }
    if (namesOf(legend) !== namesOf(this.#legend) && this.#hidden.size > 0)
      this.#hidden = new Set();
    this.#legend = legend;
    this.skipped = skipped;
    return true;
  }

  #toggle(index: number): void {
    const hidden = new Set(this.#hidden);
    if (!hidden.delete(index)) hidden.add(index);
    // Switching off the last series would leave nothing to see, so it brings them all back.
    this.#hidden = hidden.size < this.#legend.length ? hidden : new Set();
    this.#isNews = true;
    this.#host.requestUpdate();
  }
}
