import { html, type TemplateResult } from 'lit';
import { cellsOf, toNumber } from '../../core/controllers/chart/chart-data.js';
import { checkFigure } from '../../core/controllers/chart/check-chart.js';
import type { FigureSpec } from '../../core/controllers/chart/spec.js';
import type { Value } from '../../core/database/provider.js';
import type { ResultColumn } from '../../core/database/result-set.js';
import type { AIController } from '../../core/orchestrator/controller.js';
import { ChartSource } from '../ai-chart/chart-source.js';
import { intlOptions } from '../ai-chart/draw/formats.js';
import { ViewElement } from '../base/view-element.js';
import { valueFormatter } from '../format/value-format.js';
import { Localizer } from '../language/localizer.js';
import { SqlPanel } from '../sql-panel/sql-panel.js';
import { controlStyles } from '../theme/controls.styles.js';
import { ALERT, icon } from '../theme/icons.js';
import { themeStyles } from '../theme/theme.styles.js';
import { boardStrings } from './board.strings.js';
import { figureStyles } from './figure.styles.js';

interface FigureState {
  query: string;
  spec?: FigureSpec;
}

/** @internal The single value in a figure's tile. */
export class DashboardFigure extends ViewElement<FigureState> {
  static override styles = [themeStyles, controlStyles, figureStyles];

  readonly kind = 'figure';

  readonly #localizer = new Localizer(this, 'dashboard', boardStrings);
  readonly #sql = new SqlPanel(this, this.activity);
  readonly #source = new ChartSource();
  #shown?: { cell: Value; column: ResultColumn; spec: FigureSpec };

  /** The model reaches a figure through its dashboard. */
  protected createController(): AIController {
    return {};
  }

  /** The dashboard has checked it. */
  protected parseState(state: unknown): FigureState {
    return state as FigureState;
  }

  protected override loadKey(): string {
    return JSON.stringify(this.state);
  }

  protected override async load(signal: AbortSignal): Promise<void> {
    if (!this.state) return;
    const { query, spec = {} } = this.state;
    const data = await this.#source.read(this.database, query, { limit: 1, signal });
    const name = checkFigure(spec, data);
    const column = data.columns.find((candidate) => candidate.name === name)!;
    this.#shown = { cell: cellsOf(data, name)[0] ?? null, column, spec };
  }

  protected override unload(): void {
    this.#source.close();
  }

  protected override render(): TemplateResult {
    return html`
      <div class="row">${this.#renderValue()}${this.#sql.renderButton()}</div>
      ${this.#sql.render(this.state?.query ?? '')}
    `;
  }

  /** A long value gets smaller type rather than being cut off. */
  protected override updated(): void {
    const value = this.renderRoot.querySelector<HTMLElement>('.value');
    value?.style.setProperty('--_length', String(value.textContent.length));
  }

  #renderValue(): TemplateResult {
    const { strings } = this.#localizer;
    const { error } = this;
    if (error) return html`<div class="fault" role="alert">${icon(ALERT)}${error.message}</div>`;
    if (!this.#shown) {
      return html`<span class="spinner" role="status" aria-label=${strings.figureLoading}></span>`;
    }
    if (this.#shown.cell === null) return html`<span class="missing">${strings.noValue}</span>`;
    return html`<bdi class="value" part="figure">${this.#text()}</bdi>`;
  }

  #text(): string {
    const { cell, column, spec } = this.#shown!;
    const { strings, locale } = this.#localizer;
    const number = toNumber(cell);
    // An average with four decimals is no headline.
    const isLongFraction =
      column.type === 'real' && Math.abs(number) >= 1 && !/\.\d\d$/.test(String(cell));
    const rounded = isLongFraction ? { maximumFractionDigits: 2 } : undefined;
    const intl = intlOptions(spec, spec.format) ?? rounded;
    if (!intl || Number.isNaN(number)) {
      return valueFormatter(column, { locale, booleans: [strings.no, strings.yes] })(cell);
    }
    return new Intl.NumberFormat(locale, intl).format(typeof cell === 'bigint' ? cell : number);
  }
}
