// All that a chart shows once it has a query. It loads then, and ECharts loads after it.
import { html, nothing, type TemplateResult } from 'lit';
import type { ChartData } from '../../core/controllers/chart/chart-data.js';
import { updateChart } from '../../core/controllers/chart/chart-update.js';
import { checkChart } from '../../core/controllers/chart/check-chart.js';
import type { ChartSpec, ChartState, ChartType } from '../../core/controllers/chart/spec.js';
import { TYPE_RULES } from '../../core/controllers/chart/type-rules.js';
import type { Activity } from '../base/activity.js';
import { emit } from '../base/events.js';
import type { ViewLoader } from '../base/view-loader.js';
import { columnHeadings } from '../format/column-label.js';
import { Localizer } from '../language/localizer.js';
import { SqlPanel } from '../sql-panel/sql-panel.js';
import { CHART } from '../theme/icons.js';
import type { AiChart, ChartColumn } from './ai-chart.js';
import type { chartStrings } from './ai-chart.strings.js';
import { chartBodyStrings, type ChartBodyStrings } from './chart-body.strings.js';
import { chartBodyStyles } from './chart-body.styles.js';
import { chartPictureStyles } from './chart-picture.styles.js';
import type { ChartPicture } from './chart-picture.js';
import { ChartSource } from './chart-source.js';
import { renderTable } from './chart-table.js';
import { renderDownload, renderTableButton, renderTypePicker } from './chart-tools.js';
import type { Mark, Subject } from './draw/plot.js';
import { adoptLateStyles } from './late-styles.js';
import { renderEmpty, renderFailure, renderLoading } from './status.js';
import { typeChoices } from './type-choices.js';
import { TYPE_MODULES } from './types/index.js';

export class ChartBody {
  /** What is drawn. While a new state loads, it is still the one before. */
  subject?: Subject;

  readonly #host: AiChart;
  readonly #activity: Activity;
  readonly #loader: ViewLoader;
  readonly #localizer: Localizer<ChartBodyStrings>;
  readonly #sql: SqlPanel;
  readonly #source = new ChartSource();
  #picture?: ChartPicture;
  #choices = new Map<ChartType, ChartSpec>();
  /** Choices are made from the spec before the first switch, so that switching back loses nothing. */
  #switched?: { from: ChartSpec; to: string };
  #isTable = false;
  #page = 0;

  constructor(host: AiChart, activity: Activity, loader: ViewLoader) {
    this.#host = host;
    this.#activity = activity;
    this.#loader = loader;
    this.#localizer = new Localizer(host, 'chart', chartBodyStrings);
    this.#sql = new SqlPanel(host, activity);
    adoptLateStyles(host, chartBodyStyles, chartPictureStyles);
  }

  get columns(): ChartColumn[] {
    const columns = this.subject?.data.columns ?? [];
    const headings = columnHeadings(columns.map(({ name }) => name));
    return columns.map(({ name, type }, index) => ({ name, type, ...headings[index] }));
  }

  async load(state: ChartState, signal: AbortSignal): Promise<void> {
    const { query, spec: given } = state;
    const drawing = Promise.all([import('./chart-picture.js'), TYPE_MODULES[given.type]()]);
    drawing.catch(() => {});
    let data: ChartData | undefined;
    try {
      const limit = TYPE_RULES[given.type].maxRows;
      data = await this.#source.read(this.#host.database, query, { limit, signal });
      const spec = checkChart(given, data);
      const [{ ChartPicture }, module] = await drawing;
      signal.throwIfAborted();
      if (query !== this.subject?.query) this.#page = 0;
      this.subject = { query, spec, data };
      this.#picture ??= new ChartPicture(this.#host, module, {
        activity: this.#activity,
        localizer: this.#localizer,
        onPick: (mark) => this.#onPick(mark),
      });
      this.#picture.show(this.subject, module);
    } catch (error) {
      signal.throwIfAborted();
      this.subject = undefined;
      this.#picture?.show(undefined);
      throw error;
    } finally {
      if (!signal.aborted) this.#offerTypes(state, data);
    }
  }

  unload(): void {
    this.#source.close();
    this.#picture?.dispose();
    this.subject = this.#picture = undefined;
  }

  async export(format: 'png' | 'svg'): Promise<Blob> {
    if (format !== 'png' && format !== 'svg') {
      throw new TypeError(`A chart exports as "png" or "svg", not as "${format}".`);
    }
    return this.#picture!.export(format, this.#title);
  }

  render(state: ChartState, shell: typeof chartStrings, isLocked: boolean): TemplateResult {
    const { strings } = this.#localizer;
    const { error } = this.#host;
    const subject = error ? undefined : this.subject;
    const { title, type } = (subject ?? state).spec;
    const isDrawn = Boolean(subject?.data.rows.length) && !this.#isTable;
    const run = isLocked ? undefined : (query: string) => this.#run(query);
    return html`
      ${title ? html`<div class="title" part="title" title=${title}>${title}</div>` : nothing}
      <div class="content" aria-busy=${this.#loader.busy}>
        ${this.#picture?.render(strings.describe(strings[type], this.#title), isDrawn)}
        ${isDrawn ? nothing : this.#renderInstead(subject, shell)}
      </div>
      ${this.#sql.render(state.query, run)}
      <div class="footer" part="footer">
        ${this.#renderSummary(subject, isDrawn)}
        ${this.#choices.size > 1 && !isLocked ? this.#renderTypePicker(state) : nothing}
        ${subject ? renderTableButton(strings, this.#isTable, () => this.#toggleTable()) : nothing}
        ${this.#sql.renderButton()}
        ${subject?.data.rows.length ? renderDownload(strings, (as) => this.#download(as)) : nothing}
      </div>
    `;
  }

  get #title(): string {
    return this.subject?.spec.title ?? this.#host.label;
  }

  #renderInstead(subject: Subject | undefined, shell: typeof chartStrings): TemplateResult {
    const { strings, locale } = this.#localizer;
    const { error } = this.#host;
    if (error) {
      const retry = () => this.#loader.reload();
      const button = html`<button class="button" @click=${retry}>${strings.retry}</button>`;
      return renderFailure(shell.failed, error, button);
    }
    if (!subject) return renderLoading(shell.loading);
    if (!this.#isTable) return renderEmpty(CHART, strings.noRows, strings.noRowsHint);
    const turnTo = (page: number): void => {
      this.#page = page;
      this.#host.renderRoot.querySelector('.rows')!.scrollTop = 0;
      this.#host.requestUpdate();
    };
    const label = this.#title || strings.table;
    return renderTable(subject, { label, locale, strings, page: this.#page, turnTo });
  }

  #renderSummary(subject: Subject | undefined, isDrawn: boolean): TemplateResult {
    const { strings, locale } = this.#localizer;
    const skipped = isDrawn ? this.#picture!.skipped : 0;
    const count = subject ? strings.rowCount(subject.data.rows.length, locale) : '';
    const text = skipped > 0 ? strings.skipped(skipped, locale) : count;
    return html`<span class="summary ${skipped > 0 ? 'warning' : ''}" role="status">${text}</span>`;
  }

  #renderTypePicker({ query, spec }: ChartState): TemplateResult {
    const pick = (type: ChartType): void => {
      const next = { query, spec: this.#choices.get(type)! };
      const from = this.#switched?.from ?? this.#choices.get(spec.type)!;
      this.#switched = { from, to: JSON.stringify(next) };
      this.#isTable = false;
      this.#host.restoreState(next, { source: 'user' });
    };
    const types = [...this.#choices.keys()];
    return renderTypePicker(this.#localizer.strings, { types, current: spec.type, pick });
  }

  #offerTypes(state: ChartState, data: ChartData | undefined): void {
    if (this.#switched?.to !== JSON.stringify(state)) this.#switched = undefined;
    const spec = this.#switched?.from ?? this.subject?.spec ?? state.spec;
    this.#choices = data ? typeChoices(spec, data) : new Map();
  }

  #toggleTable(): void {
    this.#isTable = !this.#isTable;
    this.#host.requestUpdate();
  }

  #onPick(mark: Mark): void {
    const { columns, rows: all } = this.subject!.data;
    const rows = mark.rows.map((row) =>
      Object.fromEntries(columns.map(({ name }, index) => [name, all[row][index]])),
    );
    emit(this.#host, 'ai-mark-click', { row: rows[0], rows });
  }

  /** An edited query is checked as a model's is, so that a mistake leaves the chart as it was. */
  async #run(query: string): Promise<void> {
    const host = this.#host;
    const state = await updateChart(host.getState(), { query }, (sql, limit) =>
      this.#source.read(host.database, sql, { limit }),
    );
    host.restoreState(state, { source: 'user' });
  }

  #download(format: 'png' | 'svg'): void {
    const save = (blob: Blob): void => {
      const name = this.#title
        .replace(/[^\p{L}\p{N}]+/gu, ' ')
        .trim()
        .slice(0, 80);
      const download = `${name || this.#localizer.strings.fileName}.${format}`;
      const href = URL.createObjectURL(blob);
      Object.assign(document.createElement('a'), { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    };
    void this.#activity.track(
      this.export(format).then(save, (error) => this.#activity.fail(error)),
    );
  }
}
