import { FOCUSABLE } from './body-cell.js';
import type { GridTable } from './grid-table.js';
import { dragEdge, sortBy, withWidth } from './header-actions.js';
import { HEADER_ROW, type Place } from './table-model.js';

const isOn = (event: Event, selector: string) => (event.target as Element).closest(selector);

function onHeaderClick(table: GridTable, { column }: Place, event: MouseEvent): void {
  const { model } = table;
  const { view } = table.layout.columns[column];
  if (isOn(event, '.resizer')) return;
  if (isOn(event, '.more')) model.openMenu(view, table.cursorCell!);
  else if (!isOn(event, '.check')) sortBy(model, view.key, event.shiftKey);
  else if (model.selection.isAll) model.selection.clear();
  else model.selection.selectAll();
}

function onRowClick(table: GridTable, { row }: Place, event: MouseEvent, isTouch: boolean): void {
  const { selection, selectionMode } = table.model;
  if (selectionMode === 'none' || isOn(event, `.custom :is(${FOCUSABLE})`)) return;
  const isAdding = event.ctrlKey || event.metaKey;
  if (selectionMode === 'single') {
    if (isAdding && selection.has(row)) selection.clear();
    else selection.selectOnly(row);
  } else if (event.shiftKey) {
    selection.extendTo(row, row, isAdding || Boolean(isOn(event, '.check')));
  } else if (isAdding || isTouch || isOn(event, '.check')) {
    selection.toggle(row);
  } else {
    selection.selectOnly(row);
  }
}

/** Gives a cell a tooltip if it is cut short, or if it shows a rounded number. */
function explain(table: GridTable, { row, column }: Place, cell: HTMLElement): void {
  const content = cell.querySelector('span')!;
  const value = table.model.data.shown?.cache.row(row)?.[table.layout.columns[column].view.index];
  if (typeof value === 'number' && /\.\d{3}/.test(String(value))) cell.title = String(value);
  else if (content.scrollWidth > content.clientWidth) cell.title = content.textContent ?? '';
  else cell.removeAttribute('title');
}

/** Mouse, pen and touch. Scrolling is the browser's own. */
export function listenToPointer(table: GridTable): void {
  const { element, model } = table;
  let isTouch = false;
  let isMarking = false;
  const listen = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type], place: Place) => void,
  ) =>
    element.addEventListener(type, (event) => {
      const place = table.placeOf(event.target);
      if (place) listener(event, place);
    });

  listen('pointerdown', (event, place) => {
    isTouch = event.pointerType === 'touch';
    if (event.button !== 0 || model.isDisabled) return;
    if (isOn(event, '.resizer')) return dragEdge(table, place.column, event);
    isMarking = model.selectionMode === 'none' && place.row >= 0 && !isTouch;
    const isExtending = event.shiftKey && table.cursor.row >= 0;
    const corner = isExtending ? (table.corner ?? table.cursor) : place;
    table.corner = isMarking ? corner : undefined;
  });

  listen('pointerover', (event, place) => {
    isMarking &&= event.buttons === 1;
    if (!isMarking) return explain(table, place, isOn(event, '[aria-colindex]') as HTMLElement);
    table.cursor = { ...place, row: Math.max(0, place.row) };
    table.draw();
  });

  listen('click', (event, place) => {
    isMarking = false;
    table.cursor = place;
    table.draw();
    if (model.isDisabled) return;
    if (place.row === HEADER_ROW) onHeaderClick(table, place, event);
    else if (place.row >= 0) onRowClick(table, place, event, isTouch);
  });

  listen('dblclick', (event, { column }) => {
    if (!isOn(event, '.resizer')) return;
    model.change(withWidth(model, table.layout.columns[column].view.key));
  });
}
