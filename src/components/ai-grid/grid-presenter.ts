import type { CSSResult, ReactiveController, TemplateResult } from 'lit';
import type { Activity } from '../base/activity.js';
import { emit } from '../base/events.js';
import { Localizer } from '../language/localizer.js';
import { SqlPanel, type RunQuery } from '../sql-panel/sql-panel.js';
import type { AiGrid } from './ai-grid.js';
import { gridStrings, type GridStrings } from './ai-grid.strings.js';
import { GridColumns } from './columns/grid-columns.js';
import { GridData, type Difference, type RowRequest } from './data/grid-data.js';
import type { ShownResult } from './data/shown-result.js';
import type { GridExportFormat, GridExportOptions } from './export/file-writer.js';
import { describeResult } from './frame/footer.js';
import { renderFrame } from './frame/frame.js';
import { SearchField } from './frame/search-field.js';
import type { GridSettings } from './grid-state.js';
import type { GridMenus } from './menus/grid-menus.js';
import { clamp } from './scroll/scroll-map.js';
import { RowSelection } from './selection/row-selection.js';
import type { GridTable } from './table/grid-table.js';
import type { GridModel, GridSelectionMode, MenuName } from './table/table-model.js';

/** The page needs this long to start a load's worker, which the warm-up must not hold up. */
const WARM_UP_DELAY_MS = 150;

const loadTable = () => import('./table/start-table.js');

/** What the element tells its presenter, beyond its public members. */
export interface GridOwner {
  request(): RowRequest;
  isLoading(): boolean;
  isDisabled(): boolean;
  /** Whether the page itself set the state, which fires no change event. */
  isQuiet(): boolean;
  change(settings: GridSettings): void;
  run: RunQuery;
  reload(): void;
}

/** Joins a grid's data, selection, table and menus, and draws them in the element. */
export class GridPresenter implements GridModel, ReactiveController {
  readonly host: AiGrid;
  readonly activity: Activity;
  readonly owner: GridOwner;
  readonly sqlPanel: SqlPanel;
  readonly search = new SearchField(this);
  readonly columns = new GridColumns();
  readonly selection = new RowSelection(() => this.#onSelectionChange());
  readonly data = new GridData({
    rowsInView: (extent) => this.table?.rowsInView(extent) ?? [],
    prepare: (next, difference) => this.#prepare(next, difference),
  });
  table?: GridTable;
  menus?: GridMenus;
  /** The export under way, as the footer shows it. */
  progress?: { fraction: number; cancel(): void };
  announcement = '';

  readonly #localizer: Localizer<GridStrings>;
  #wantedRow?: number;
  #isWarm = false;

  constructor(host: AiGrid, activity: Activity, owner: GridOwner) {
    this.host = host;
    this.activity = activity;
    this.owner = owner;
    this.sqlPanel = new SqlPanel(host, activity);
    this.#localizer = new Localizer(host, 'grid', gridStrings);
    host.addController(this);
  }

  get strings(): GridStrings {
    return this.#localizer.strings;
  }

  get locale(): string {
    return this.#localizer.locale;
  }

  get settings(): GridSettings {
    return this.owner.request().settings;
  }

  get selectionMode(): GridSelectionMode {
    const mode = this.host.selectionMode;
    return mode === 'single' || mode === 'multiple' ? mode : 'none';
  }

  get isDisabled(): boolean {
    return this.owner.isDisabled();
  }

  get isCurrent(): boolean {
    return !this.data.isReplacing && this.data.isCurrent(this.owner.request());
  }

  /** For the parts that load later. */
  addStyles(...styles: CSSResult[]): void {
    this.host.shadowRoot!.adoptedStyleSheets.push(...styles.map((style) => style.styleSheet!));
  }

  render(): TemplateResult {
    this.columns.show(this.data.shown, this.host.columnOptions, this.locale, this.strings);
    return renderFrame(this);
  }

  hostUpdated(): void {
    if (!this.#isWarm && this.owner.isLoading()) this.#warmUp();
    this.table?.draw();
    this.menus?.updated();
    if (this.#wantedRow !== undefined) this.scrollToRow(this.#wantedRow);
  }

  async load(signal: AbortSignal): Promise<void> {
    await this.data.load(this.owner.request(), signal);
    if (this.data.shown && !signal.aborted) this.announce(describeResult(this));
  }

  unload(): void {
    this.selection.release();
    this.data.clear();
  }

  change(settings: GridSettings): void {
    if (!this.isDisabled) this.owner.change(settings);
  }

  track(work: Promise<unknown>): void {
    this.activity.track(work.catch((error) => this.activity.fail(error)));
  }

  announce(message: string): void {
    this.announcement = message;
    this.redraw();
  }

  redraw(): void {
    this.host.requestUpdate();
  }

  openMenu(menu: MenuName, anchor: HTMLElement): void {
    if (this.isDisabled) return;
    const open = async () => {
      const { GridMenus } = await import('./menus/grid-menus.js');
      (this.menus ??= new GridMenus(this)).toggle(menu, anchor);
    };
    this.track(open());
  }

  scrollToRow(index: number): void {
    const { table, data, owner } = this;
    const row = Math.floor(index) || 0;
    const isSettled =
      data.isCurrent(owner.request()) && (row < data.shown!.extent || !owner.isLoading());
    const isShown = isSettled && table?.reveal(clamp(row, 0, table.extent - 1));
    this.#wantedRow = isShown ? undefined : row;
  }

  async export(format: GridExportFormat, options: GridExportOptions): Promise<Blob> {
    const request = this.owner.request();
    const blob = await this.data.read(request, async (shown) => {
      const { exportShown } = await import('./export/export-shown.js');
      return exportShown(this, shown, request.settings, format, options);
    });
    if (!blob) throw new Error('The grid has nothing to export. Give it a database and a query.');
    return blob;
  }

  /** Uses the wait for the first rows. A failure comes up again where the module is needed. */
  #warmUp(): void {
    this.#isWarm = true;
    loadTable()
      .then(({ warmUp }) => setTimeout(() => warmUp(this.host, this.locale), WARM_UP_DELAY_MS))
      .catch(() => {});
  }

  async #prepare(next: ShownResult | undefined, difference: Difference): Promise<() => void> {
    if (next && !this.table) {
      const { startTable } = await loadTable();
      this.table ??= startTable(this);
    }
    const moveSelection = await this.selection.prepare(next, difference);
    return () => {
      const before = this.selection.count;
      moveSelection();
      this.columns.show(next, this.host.columnOptions, this.locale, this.strings);
      this.table?.noteResult(difference);
      if (difference === 'query') this.menus?.close();
      this.redraw();
      const isQuiet = difference !== 'data' && this.owner.isQuiet();
      if (this.selection.count !== before && !isQuiet) this.#onSelectionChange();
    };
  }

  #onSelectionChange(): void {
    const selectedCount = this.selection.count;
    this.announce(this.strings.selected(selectedCount.toLocaleString(this.locale), selectedCount));
    emit(this.host, 'ai-selection-change', { selectedCount });
  }
}
