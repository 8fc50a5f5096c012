import type { EChartsType, ElementEvent } from 'echarts/core';
import type { AxisHit, Mark, MarkAddress, Plot } from './plot.js';
import { Tooltip } from './tooltip.js';

/** How far from a line, in pixels, a click still counts as on it. */
const REACH = 12;

const STEPS: Record<string, [series: number, marks: number] | undefined> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

const clamp = (value: number, count: number) => Math.max(0, Math.min(value, count - 1));

/** Finds the mark under the pointer or the keyboard's cursor, shows it, and reports a click. */
export class MarkPicker {
  readonly tooltip = new Tooltip();
  /** Reads out the mark that the keyboard has reached. */
  readonly announcer = Object.assign(document.createElement('div'), {
    className: 'visually-hidden',
    role: 'status',
  });

  readonly #chart: EChartsType;
  readonly #onPick: (mark: Mark) => void;
  #plot?: Plot;
  #hovered?: MarkAddress;
  #cursor?: MarkAddress;

  constructor(chart: EChartsType, onPick: (mark: Mark) => void) {
    this.#chart = chart;
    this.#onPick = onPick;
    // ECharts' own handlers come first, so `#hovered` is current when ours run.
    chart.on('mousemove', (event) => void (this.#hovered = event as MarkAddress));
    chart.on('mouseout', () => void (this.#hovered = undefined));
    const canvas = chart.getZr();
    canvas.on('mousemove', (event) => queueMicrotask(() => this.#hover(event)));
    canvas.on('click', (event) => queueMicrotask(() => this.#click(event)));
    canvas.on('globalout', () => this.tooltip.hide());
  }

  /** Forgets the marks of the plot before. */
  follow(plot: Plot | undefined): void {
    this.#plot = plot;
    this.#hovered = this.#cursor = undefined;
    this.tooltip.hide();
  }

  leave(): void {
    if (this.#cursor) this.#chart.dispatchAction({ type: 'downplay', ...this.#cursor });
    this.tooltip.hide();
  }

  /** Left and right step through a series, up and down change series, and Enter clicks. */
  onKeyDown(event: KeyboardEvent): void {
    const plot = this.#plot;
    if (!plot || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === 'Escape') return this.leave();
    const current = this.#cursor && plot.mark(this.#cursor);
    if (event.key === 'Enter' && current) return this.#onPick(current);
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const next = this.#advance(plot, step);
    if (!next) return;
    this.leave();
    this.#cursor = next;
    this.#chart.dispatchAction({ type: 'highlight', ...next });
    const mark = plot.mark(next)!;
    const { right, top } = (event.currentTarget as Element).getBoundingClientRect();
    this.tooltip.show(mark, right - 200, top - 8);
    const lines = mark.lines.map(({ name, value }) => `${name}: ${value}`);
    this.announcer.textContent = [mark.title, ...lines].filter(Boolean).join(', ');
  }

  #advance(plot: Plot, [bySeries, byMarks]: [number, number]): MarkAddress | undefined {
    const series = [...plot.counts.keys()].filter((index) => plot.counts[index] > 0);
    const cursor = this.#cursor;
    const place = cursor ? series.indexOf(cursor.seriesIndex) + bySeries : 0;
    const seriesIndex = series[clamp(place, series.length)];
    const count = plot.counts[seriesIndex] ?? 0;
    const start = clamp((cursor?.dataIndex ?? -1) + byMarks, count);
    const direction = cursor && byMarks === -1 ? -1 : byMarks === Infinity ? -1 : 1;
    for (let dataIndex = start; dataIndex >= 0 && dataIndex < count; dataIndex += direction) {
      if (plot.mark({ seriesIndex, dataIndex })) return { seriesIndex, dataIndex };
    }
    return cursor;
  }

  #hitsAt({ offsetX, offsetY }: ElementEvent): AxisHit[] {
    const [grid, pixel] = [{ gridIndex: 0 }, [offsetX, offsetY]];
    if (!this.#plot?.nearest || !this.#chart.containPixel(grid, pixel)) return [];
    return this.#plot.nearest(this.#chart.convertFromPixel(grid, pixel));
  }

  #hover(event: ElementEvent): void {
    const addresses = this.#plot?.nearest ? this.#hitsAt(event) : [this.#hovered];
    const marks = addresses.flatMap((address) => (address && this.#plot?.mark(address)) ?? []);
    if (marks.length === 0) return this.tooltip.hide();
    const { left, top } = this.#chart.getDom().getBoundingClientRect();
    const lines = marks.flatMap((mark) => mark.lines);
    this.tooltip.show({ ...marks[0], lines }, left + event.offsetX, top + event.offsetY);
  }

  #click(event: ElementEvent): void {
    const address = this.#lineAt(event) ?? this.#hovered;
    const mark = address?.dataIndex === undefined ? undefined : this.#plot?.mark(address);
    if (mark) this.#onPick(mark);
  }

  /** The line that passes nearest to a click, or the band of an area that holds it. */
  #lineAt(event: ElementEvent): MarkAddress | undefined {
    const candidates = this.#hitsAt(event).flatMap((hit) => {
      if (!hit.point || !this.#plot?.mark(hit)) return [];
      const pixelOf = (y: number) =>
        this.#chart.convertToPixel({ seriesIndex: hit.seriesIndex }, [hit.point![0], y])[1];
      const [line, base] = [pixelOf(hit.point[1]), pixelOf(0)];
      const isInside = hit.isBand && (event.offsetY - line) * (event.offsetY - base) <= 0;
      const distance = Math.abs(event.offsetY - line);
      if (!isInside && distance > REACH) return [];
      return [{ hit, rank: isInside || !hit.isBand ? distance : 1e6 + distance }];
    });
    return candidates.sort((a, b) => a.rank - b.rank)[0]?.hit;
  }
}
