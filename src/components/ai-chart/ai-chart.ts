import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { ChartAIController } from '../../core/controllers/chart/chart-controller.js';
import { parseChartState } from '../../core/controllers/chart/parse-state.js';
import type { ChartSpec, ChartState } from '../../core/controllers/chart/spec.js';
import type { ColumnType, Value } from '../../core/database/provider.js';
import type { AIController, ChangeSource } from '../../core/orchestrator/controller.js';
import { define } from '../base/define.js';
import { ViewElement } from '../base/view-element.js';
import { Localizer } from '../language/localizer.js';
import { controlStyles } from '../theme/controls.styles.js';
import { CHART } from '../theme/icons.js';
import { themeStyles } from '../theme/theme.styles.js';
import { chartStrings } from './ai-chart.strings.js';
import { chartStyles } from './ai-chart.styles.js';
import type { ChartBody } from './chart-body.js';
import { renderEmpty, renderFailure, renderLoading } from './status.js';

/** A column of the chart's result. */
export interface ChartColumn {
  name: string;
  label: string;
  group?: string;
  type: ColumnType;
}

export interface MarkClickDetail {
  /** The row behind the mark, by column name. If it stands for several, the first. */
  row: Record<string, Value>;
  /** Every row behind the mark: several for a histogram's bar, a box, a group or a total. */
  rows: Record<string, Value>[];
  /** The id of the tile, when the chart is in a dashboard. */
  tile?: string;
}

/**
 * Draws the result of a query as a chart.
 *
 * @tagname ai-chart
 * @fires {CustomEvent<StateChangeDetail>} ai-state-change - The model, a person, undo or someone in the room changed the chart.
 * @fires {CustomEvent<MarkClickDetail>} ai-mark-click - A bar, point, slice or flow was clicked. The detail has its `row`.
 * @fires {CustomEvent<ErrorDetail>} ai-error - The query failed, or its result does not suit the spec.
 * @csspart frame - The border around everything.
 * @csspart title - The title from the spec.
 * @csspart legend - The buttons that switch series on and off.
 * @csspart plot - The drawing.
 * @csspart tooltip - The values of the mark under the pointer.
 * @csspart table - The rows, under "View as table".
 * @csspart placeholder - The message while the chart is empty, loading or failed.
 * @csspart footer - The row count and the tools.
 * @csspart type-picker - The list of chart types.
 * @csspart table-button - "View as table".
 * @csspart sql-button - "Show SQL".
 * @csspart sql-panel - The query.
 * @csspart download-button - "Download".
 * @cssprop --ai-chart-color-1 - The colour of the first series, and so on to `--ai-chart-color-8`.
 */
export class AiChart extends ViewElement<ChartState> {
  static override styles = [themeStyles, controlStyles, chartStyles];

  /** @internal */
  readonly kind = 'chart';

  readonly #localizer = new Localizer(this, 'chart', chartStrings);
  #body?: ChartBody;
  /** A spec from the page that is waiting for a query, or that is not valid. */
  #looseSpec?: ChartSpec | string;

  /** The SQL whose result is drawn. Without a `spec` it is drawn as columns. */
  @property()
  set query(query: string | null) {
    this.#compose(query, this.#looseSpec ?? this.spec);
  }
  get query(): string | null {
    return this.state?.query ?? null;
  }

  /** What to draw. The attribute takes it as JSON. */
  @property()
  set spec(spec: ChartSpec | string | null) {
    this.#compose(this.query, spec);
  }
  get spec(): ChartSpec | null {
    const loose = typeof this.#looseSpec === 'object' ? this.#looseSpec : null;
    return loose ?? this.getState()?.spec ?? null;
  }

  /** How many rows the result has, or `null` until that is known. */
  get rowCount(): number | null {
    return this.#body?.subject?.data.rows.length ?? null;
  }

  /** The result's columns, in the query's order. */
  get columns(): ChartColumn[] {
    return this.#body?.columns ?? [];
  }

  /** Up to `count` rows of the result from `start`, unformatted. */
  async getRows(start: number, count: number): Promise<Value[][]> {
    await this.whenIdle();
    return structuredClone(this.#body?.subject?.data.rows.slice(start, start + count) ?? []);
  }

  /** The chart as an image, with its title and legend. */
  async export(format: 'png' | 'svg' = 'png'): Promise<Blob> {
    await this.whenIdle();
    if (this.error || !this.#body?.subject) throw this.error ?? new Error('No chart is drawn.');
    return this.#body.export(format);
  }

  override restoreState(state: ChartState | null, options?: { source?: ChangeSource }): void {
    this.#looseSpec = undefined;
    super.restoreState(state, options);
  }

  /** @internal */
  protected createController(): AIController {
    return new ChartAIController({ view: this });
  }

  /** @internal */
  protected parseState(state: unknown): ChartState {
    return parseChartState(state);
  }

  /** @internal */
  protected override loadKey(): string {
    return JSON.stringify([this.state, this.#looseSpec]);
  }

  /** @internal */
  protected override async load(signal: AbortSignal): Promise<void> {
    const { state } = this;
    if (this.#looseSpec) this.#parse('', this.#looseSpec);
    if (!state) return this.unload();
    const { ChartBody } = await import('./chart-body.js');
    signal.throwIfAborted();
    this.#body ??= new ChartBody(this, this.activity, this.loader);
    this.requestUpdate();
    await this.#body.load(state, signal);
  }

  /** @internal */
  protected override unload(): void {
    this.#body?.unload();
  }

  protected override render(): TemplateResult {
    const { state, error } = this;
    const { strings } = this.#localizer;
    let content = renderEmpty(CHART, strings.empty, strings.emptyHint);
    if (state && this.#body) content = this.#body.render(state, strings, Boolean(this.inactive));
    else if (error) content = renderFailure(strings.failed, error);
    else if (state) content = renderLoading(strings.loading);
    return html`<div class="card" part="frame">${content}</div>`;
  }

  #parse(query: string, spec: ChartSpec | string): ChartState {
    return parseChartState({ query, spec: typeof spec === 'string' ? JSON.parse(spec) : spec });
  }

  /** A page sets `query` and `spec` one at a time, in either order. `load` reports a bad spec. */
  #compose(query: string | null, given: ChartSpec | string | null): void {
    let spec: ChartSpec = { type: 'column' };
    let loose: ChartSpec | string | undefined;
    try {
      if (given) ({ spec } = this.#parse('', given));
      if (given && !query) loose = spec;
    } catch {
      loose = given!;
    }
    this.restoreState(query ? { query, spec } : null);
    this.#looseSpec = loose;
  }
}

define('ai-chart', AiChart);

declare global {
  interface HTMLElementTagNameMap {
    'ai-chart': AiChart;
  }
  interface GlobalEventHandlersEventMap {
    'ai-mark-click': CustomEvent<MarkClickDetail>;
  }
}
