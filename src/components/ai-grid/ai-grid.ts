import type { PropertyValues, TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { GridAIController } from '../../core/controllers/grid-controller.js';
import { openResult } from '../../core/database/paging.js';
import type { Value } from '../../core/database/provider.js';
import type { AIController, ChangeSource } from '../../core/orchestrator/controller.js';
import { define } from '../base/define.js';
import { ViewElement } from '../base/view-element.js';
import { controlStyles } from '../theme/controls.styles.js';
import { themeStyles } from '../theme/theme.styles.js';
import { gridStyles } from './ai-grid.styles.js';
import type { GridColumn, GridColumnOptions } from './columns/grid-column.js';
import { rowsKey, type RowRequest } from './data/grid-data.js';
import { ModelUpdate } from './data/model-update.js';
import type { GridExportFormat, GridExportOptions } from './export/file-writer.js';
import { GridPresenter } from './grid-presenter.js';
import { readSettings, readState } from './grid-state.js';
import type { GridSettings, GridSort, GridState } from './grid-state.js';
import { readRanges } from './selection/row-selection.js';
import type { GridSelectionMode } from './table/table-model.js';

/** The detail of `ai-selection-change`. `getSelectedRows()` gives the rows. */
export interface GridSelectionDetail {
  /** How many rows are selected now. `getSelectedRows()` reads them. */
  selectedCount: number;
}

/**
 * Shows the rows of a query, however many, and lets people sort, filter, select and export them.
 *
 * @tagname ai-grid
 * @fires {CustomEvent<StateChangeDetail>} ai-state-change - The model, a person, an undo or a room changed the state.
 * @fires {CustomEvent<GridSelectionDetail>} ai-selection-change - Other rows are selected.
 * @fires {CustomEvent<ErrorDetail>} ai-error - A query, an export or a copy failed, or a state was refused.
 * @slot toolbar - Controls of the page's own, beside the search field.
 * @slot empty - Replaces the message that a result has no rows.
 * @csspart frame - The box around everything.
 * @csspart toolbar - The bar with the label, the search field and the menus.
 * @csspart title - The label.
 * @csspart filters - The list of filters in force.
 * @csspart table - The scrolling box.
 * @csspart group-row - The row of group headers.
 * @csspart group-header - The header that several columns share.
 * @csspart header-row - The row of column headers.
 * @csspart header - A column's header.
 * @csspart row - A row of data.
 * @csspart selected-row - A row that is selected.
 * @csspart cell - A cell of data.
 * @csspart placeholder - The message of an empty, loading or failed grid.
 * @csspart menu - The menu of a column, of the columns or of the export formats.
 * @csspart footer - The bar with the row count and the time taken.
 * @csspart sql-button - The "Show SQL" button.
 * @csspart sql-panel - The panel with the query.
 * @cssprop [--ai-grid-row-height=2.6em] - The height of every row.
 */
export class AiGrid extends ViewElement<GridState> {
  static override styles = [themeStyles, controlStyles, gridStyles];

  /** @internal */
  readonly kind = 'grid';

  /** Whether people can select no row, one or several. */
  @property({ attribute: 'selection-mode' }) selectionMode: GridSelectionMode = 'none';

  /** Gives a column's format, renderer and layout. A function, since the model invents names. */
  @property({ attribute: false })
  columnOptions?: (column: GridColumn) => GridColumnOptions | undefined;

  /** A sort that the page set before, or together with, the query. */
  #preset: GridSettings = {};
  #source?: ChangeSource;
  #sqlRun?: AbortController;
  readonly #modelUpdate = new ModelUpdate();
  readonly #presenter: GridPresenter = new GridPresenter(this, this.activity, {
    request: () => this.#request,
    isLoading: () => this.loader.busy || Boolean(this.workspace?.loading),
    isDisabled: () => this.disabled || Boolean(this.workspace?.disabled),
    isQuiet: () => this.#source === undefined,
    change: (settings) => this.#change(settings),
    run: (query) => this.#run(query),
    reload: () => this.loader.reload(),
  });

  /** The SQL whose rows are shown. Another query starts with no sort, filter or layout. */
  @property()
  set query(query: string | null | undefined) {
    if ((query ?? '') === this.query) return;
    this.restoreState(query?.trim() ? { query, ...this.#preset } : null);
  }
  get query(): string {
    return this.state?.query ?? '';
  }

  /** The order that a person or the page chose, the first level first. */
  @property({ attribute: false })
  set sort(sort: GridSort[]) {
    try {
      this.#preset = readSettings({ sort });
    } catch (error) {
      this.activity.fail(error);
      return;
    }
    if (this.state) this.restoreState({ ...this.state, sort });
  }
  get sort(): GridSort[] {
    return structuredClone(this.#request.settings.sort ?? []);
  }

  /** How many rows pass the filters, or `null` until that is known. */
  get rowCount(): number | null {
    return this.#presenter.data.answering(this.#request)?.rowCount ?? null;
  }

  /** The result's columns in the query's order, hidden ones too. */
  get columns(): GridColumn[] {
    return this.#presenter.columns.views.map(({ name, label, group, type }) =>
      group === undefined ? { name, label, type } : { name, label, group, type },
    );
  }

  /** How many rows are selected. */
  get selectedCount(): number {
    return this.#presenter.selection.count;
  }

  /** Up to `count` rows from `start`, unformatted and in the order shown. */
  async getRows(start: number, count: number): Promise<Value[][]> {
    await this.workspace?.whenLoaded();
    const { data } = this.#presenter;
    return (await data.read(this.#request, ({ rows }) => rows.getRows(start, count))) ?? [];
  }

  /** The selected rows, unformatted and in the order shown. */
  async getSelectedRows(): Promise<Value[][]> {
    const { data, selection } = this.#presenter;
    if (selection.count > 0 && !data.isCurrent(this.#request)) await this.whenIdle();
    return (await data.shown?.hold((shown) => readRanges(shown, selection.ranges))) ?? [];
  }

  /** Deselects every row. Like setting a property, it fires no event. */
  clearSelection(): void {
    this.#presenter.selection.reset();
    this.requestUpdate();
  }

  /** Brings a row into view, counting from 0. If rows are loading, it waits for them. */
  scrollToRow(index: number): void {
    this.#presenter.scrollToRow(index);
  }

  /** The whole result as a file: sorted, filtered, and with the columns that are shown. */
  async export(format: GridExportFormat, options: GridExportOptions = {}): Promise<Blob> {
    await this.workspace?.whenLoaded();
    return this.#presenter.export(format, options);
  }

  /** Replaces the state. With a `source`, `ai-state-change` fires. A bad state shows as an error. */
  override restoreState(state: GridState | null, options: { source?: ChangeSource } = {}): void {
    const previous = this.state;
    super.restoreState(state, options);
    if (this.state === previous) return;
    this.#source = options.source;
    if (options.source === 'model') this.#modelUpdate.note(previous, this.state);
  }

  /** @internal */
  protected createController(): AIController {
    return new GridAIController<GridState>({ view: this });
  }

  /** @internal */
  protected parseState(state: unknown): GridState {
    return readState(state);
  }

  /** @internal */
  protected override loadKey(): string {
    return rowsKey(this.#request);
  }

  /** @internal */
  protected override async load(signal: AbortSignal): Promise<void> {
    const { state } = this;
    await this.#modelUpdate.guard(state, signal, {
      load: () => this.#presenter.load(signal),
      fail: (error) => this.activity.fail(error),
      restore: (previous) => {
        this.restoreState(previous, { source: 'undo' });
        this.loader.reload();
      },
    });
  }

  /** @internal */
  protected override unload(): void {
    this.#sqlRun?.abort();
    this.#presenter.unload();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (this.state) this.#preset = {};
    if (changed.has('selectionMode')) this.#presenter.selection.reset();
  }

  protected override render(): TemplateResult {
    return this.#presenter.render();
  }

  get #request(): RowRequest {
    const { database, state, data } = this;
    return {
      database,
      version: data.version,
      query: state?.query,
      settings: state ?? this.#preset,
    };
  }

  /** A person who changes a preview makes it the grid's query, so that the model sees the change. */
  #change(change: GridSettings): void {
    const { query = this.#presenter.data.shown?.query, settings } = this.#request;
    if (query === undefined) return;
    this.restoreState({ ...settings, ...change, query }, { source: 'user' });
  }

  /** Tries a person's own query first, so that a mistake in it costs them nothing. */
  async #run(query: string): Promise<void> {
    this.#sqlRun?.abort();
    const { signal } = (this.#sqlRun = new AbortController());
    if (query === this.query || !this.database) return this.loader.reload();
    const result = await openResult(this.database, query, { signal });
    this.restoreState({ query }, { source: 'user' });
    // Held until the grid has opened it too, so that it runs once.
    void this.whenIdle().then(() => result.close());
  }
}

define('ai-grid', AiGrid);

declare global {
  interface HTMLElementTagNameMap {
    'ai-grid': AiGrid;
  }
  interface GlobalEventHandlersEventMap {
    'ai-selection-change': CustomEvent<GridSelectionDetail>;
  }
}
