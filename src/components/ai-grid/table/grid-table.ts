import type { ColumnLayout } from '../columns/column-layout.js';
import type { Difference } from '../data/grid-data.js';
import { PAGE_ROWS } from '../data/page-cache.js';
import type { GridSettings } from '../grid-state.js';
import { clamp, reveal } from '../scroll/scroll-map.js';
import { Viewport } from '../scroll/viewport.js';
import { setAttribute } from './cell-frame.js';
import { TableBody } from './table-body.js';
import { TableHead } from './table-head.js';
import { GROUP_ROW, HEADER_ROW, type Block, type GridModel, type Place } from './table-model.js';

/** Drawn beyond each edge of the view, so that a slow scroll never shows a placeholder. */
const SPARE_ROWS = 4;
const SPARE_WIDTH = 200;
/** Bounds the DOM even if a page makes the grid as tall as its rows. */
const MOST_ROWS = 400;

/** The scrolling table: draws what is in view, and keeps the cursor's cell drawn wherever it is. */
export class GridTable {
  readonly model: GridModel;
  readonly element: HTMLElement;
  readonly viewport: Viewport;
  layout: ColumnLayout = { columns: [], width: 0, stickyWidth: 0, hasGroups: false };
  /** The cell that is the grid's one tab stop. */
  cursor: Place = { row: HEADER_ROW, column: 0 };
  /** The corner of the marked block that lies opposite the cursor. */
  corner?: Place;
  /** Stands in for the grid's settings while a column's edge is being dragged. */
  draft?: GridSettings;

  readonly #head: TableHead;
  readonly #body: TableBody;
  readonly #resizes = new ResizeObserver(() => {
    // Drawing can add a scrollbar, and a resize within an observer's call is reported as an error.
    requestAnimationFrame(() => this.draw());
  });
  #loading?: Promise<void>;
  #isDrawing = false;
  #isShown = false;
  /** The columns whose headers are up to date. */
  #headColumns = '';

  /** `element` has the role `grid`, and two row groups in it. */
  constructor(model: GridModel, element: HTMLElement) {
    const [head, body] = element.children as unknown as HTMLElement[];
    this.model = model;
    this.element = element;
    this.#head = new TableHead(head);
    this.#body = new TableBody(body);
    this.viewport = new Viewport(element, head, body, () => this.#paint());
  }

  get extent(): number {
    return this.model.data.shown?.extent ?? 0;
  }

  get hasFocus(): boolean {
    return this.element.contains((this.element.getRootNode() as ShadowRoot).activeElement);
  }

  /** True while the table itself moves the focus, which is then no act of a person's. */
  get isDrawing(): boolean {
    return this.#isDrawing;
  }

  get cursorCell(): HTMLElement | undefined {
    return (this.cursor.row < 0 ? this.#head : this.#body).cellAt(this.cursor);
  }

  /** The marked cells, if there is more than the cursor's. */
  get block(): Block | undefined {
    const { cursor, corner } = this;
    if (!corner || (corner.row === cursor.row && corner.column === cursor.column)) return undefined;
    return {
      top: Math.max(0, Math.min(corner.row, cursor.row)),
      bottom: Math.min(this.extent - 1, Math.max(corner.row, cursor.row)),
      first: Math.min(corner.column, cursor.column),
      last: Math.max(corner.column, cursor.column),
    };
  }

  connect(): void {
    this.viewport.noteMove();
    this.#resizes.observe(this.element);
    this.#resizes.observe(this.element.firstElementChild!);
  }

  disconnect(): void {
    this.#resizes.disconnect();
  }

  /** The cell that holds `target`, if any. */
  placeOf(target: EventTarget | null): Place | undefined {
    const cell = (target as Element | null)?.closest?.('[aria-colindex]');
    if (!cell || !this.element.contains(cell)) return undefined;
    const rowIndex = Number(cell.parentElement!.getAttribute('aria-rowindex'));
    return {
      row: rowIndex - (this.layout.hasGroups ? 3 : 2),
      column: Number(cell.getAttribute('aria-colindex')) - 1,
    };
  }

  rowsInView(extent = this.extent): number[] {
    const { offset, height, rowHeight } = this.viewport;
    const count = Math.min(MOST_ROWS, Math.ceil(height / rowHeight) + 1 + 2 * SPARE_ROWS);
    const first = Math.max(
      0,
      Math.min(Math.floor(offset / rowHeight) - SPARE_ROWS, extent - count),
    );
    return Array.from({ length: Math.min(count, extent) }, (_, at) => first + at);
  }

  /** Goes back to the top for other rows, and to the first column too for another query. */
  noteResult(difference: Difference): void {
    this.corner = undefined;
    if (difference === 'data') return;
    const isNew = difference === 'query';
    this.viewport.scrollTo(0, isNew ? 0 : undefined);
    this.cursor = isNew
      ? { row: HEADER_ROW, column: 0 }
      : { ...this.cursor, row: Math.min(0, this.cursor.row) };
  }

  /** Scrolls no further than it must to show a row or a cell. False if the table is hidden. */
  reveal(row: number, column?: number): boolean {
    if (!this.viewport.measure(this.extent)) return false;
    const { offset, inline, width, height, rowHeight } = this.viewport;
    const { columns, stickyWidth } = this.layout;
    const target = columns[column ?? -1];
    this.viewport.scrollTo(
      row < 0 ? offset : reveal(offset, height, row * rowHeight, rowHeight),
      target && !target.isSticky
        ? reveal(inline, width - stickyWidth, target.start - stickyWidth, target.width)
        : inline,
    );
    this.draw();
    return true;
  }

  focusCursor(): void {
    const wasDrawing = this.#isDrawing;
    this.#isDrawing = true;
    this.cursorCell?.focus({ preventScroll: true });
    this.#isDrawing = wasDrawing;
  }

  /** Measures and draws everything. */
  draw(): void {
    if (this.#isDrawing) return;
    this.#isShown = this.#layOut();
    this.#headColumns = '';
    this.#paint();
  }

  /** Draws from the last measurements. It reads no size, so a scroll forces no layout. */
  #paint(): void {
    const { hasFocus, model, layout, cursor, block, viewport } = this;
    const scene = { model, layout, cursor, block, columns: this.#columnsInView() };
    const inView = this.rowsInView();
    const rows = cursor.row < 0 || inView.includes(cursor.row) ? inView : [...inView, cursor.row];
    this.#isDrawing = true;
    try {
      if (this.#headColumns !== `${scene.columns};`) this.#head.draw(scene);
      this.#headColumns = `${scene.columns};`;
      this.#body.draw(
        scene,
        rows.toSorted((a, b) => a - b),
        viewport,
      );
      this.element.classList.toggle('shifted', layout.stickyWidth > 0 && viewport.inline > 0);
      if (hasFocus && !this.cursorCell?.matches(':focus-within')) this.focusCursor();
    } finally {
      this.#isDrawing = false;
    }
    if (this.#isShown) this.#load(rows, inView);
  }

  #layOut(): boolean {
    const { model, element, viewport, extent } = this;
    const layOut = () => {
      const settings = this.draft ?? model.settings;
      const hasCheckBox = model.selectionMode === 'multiple';
      const font = getComputedStyle(element);
      const layout = model.columns.layOut(settings, font, viewport.width, hasCheckBox);
      if (layout === this.layout) return false;
      this.layout = layout;
      this.#head.showGroups(layout.hasGroups);
      element.style.setProperty('--_width', `${layout.width}px`);
      element.style.setProperty('--_sticky', `${layout.stickyWidth}px`);
      return true;
    };
    const isShown = viewport.measure(extent);
    // Other columns can bring a scrollbar or a row of groups, which changes the view's size.
    if (layOut() && viewport.measure(extent)) layOut();

    const { columns, hasGroups } = this.layout;
    const column = clamp(this.cursor.column, 0, columns.length - 1);
    const topRow = columns[column]?.span ? GROUP_ROW : HEADER_ROW;
    this.cursor = { row: clamp(this.cursor.row, topRow, extent - 1), column };

    const rowCount = model.data.shown?.rowCount ?? null;
    setAttribute(element, 'aria-rowcount', rowCount === null ? -1 : rowCount + (hasGroups ? 2 : 1));
    setAttribute(element, 'aria-colcount', columns.length);
    const headHeight = element.clientHeight - viewport.height;
    if (extent === 0) element.parentElement!.style.setProperty('--_head', `${headHeight}px`);
    return isShown;
  }

  #columnsInView(): number[] {
    const { inline, width } = this.viewport;
    return this.layout.columns.flatMap((column, place) => {
      const isNear =
        column.start < inline + width + SPARE_WIDTH &&
        column.start + column.width > inline - SPARE_WIDTH;
      return isNear || column.isSticky || place === this.cursor.column ? place : [];
    });
  }

  #load(rows: number[], inView: number[]): void {
    const { model } = this;
    const { shown } = model.data;
    if (!shown || !model.isCurrent || inView.length === 0) return;
    // Reading ahead also finds more rows while they are still being counted.
    const ahead = [inView.at(-1)! + PAGE_ROWS / 2, inView[0] - PAGE_ROWS / 2].filter(
      (row) => row >= 0 && row < (shown.rowCount ?? Infinity),
    );
    const loading = shown.load([...rows, ...ahead], (hasGrown) => {
      if (model.data.shown !== shown) return;
      if (hasGrown) model.redraw();
      else this.#paint();
    });
    if (!loading || loading === this.#loading) return;
    this.#loading = loading;
    model.track(
      loading.catch((error) => {
        if (model.data.shown === shown && model.isCurrent) throw error;
      }),
    );
  }
}
