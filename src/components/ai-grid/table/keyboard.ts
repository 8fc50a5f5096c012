import { FOCUSABLE } from './body-cell.js';
import type { GridTable } from './grid-table.js';
import { sortBy, withWidth } from './header-actions.js';
import { navigate } from './navigation.js';
import { HEADER_ROW } from './table-model.js';

const RESIZE_STEP = 16;

// Each handler returns whether it took the key.

/** For a control that a page's renderer put in a cell. It keeps every other key. */
function onControlKey(table: GridTable, { key, shiftKey, target }: KeyboardEvent): boolean {
  const controls = [...(table.cursorCell?.querySelectorAll<HTMLElement>(FOCUSABLE) ?? [])];
  if (key === 'Escape' || key === 'F2') {
    table.focusCursor();
    return true;
  }
  const step = shiftKey ? -1 : 1;
  const next = key === 'Tab' && controls[controls.indexOf(target as HTMLElement) + step];
  if (next) next.focus();
  return Boolean(next);
}

function onHeaderKey(table: GridTable, { key, shiftKey, altKey }: KeyboardEvent): boolean {
  const { model, viewport } = table;
  const { view, width } = table.layout.columns[table.cursor.column];
  if ((altKey && key === 'ArrowDown') || key === 'ContextMenu' || (shiftKey && key === 'F10')) {
    table.reveal(HEADER_ROW, table.cursor.column);
    model.openMenu(view, table.cursorCell!);
  } else if (key === 'Enter' || key === ' ') {
    sortBy(model, view.key, shiftKey);
  } else if (shiftKey && (key === 'ArrowLeft' || key === 'ArrowRight')) {
    const grows = (key === 'ArrowLeft') === viewport.isRightToLeft;
    model.change(withWidth(model, view.key, width + (grows ? RESIZE_STEP : -RESIZE_STEP)));
  } else {
    return false;
  }
  return true;
}

function onCellKey(table: GridTable, { key, shiftKey }: KeyboardEvent): boolean {
  const { selection, selectionMode, isDisabled } = table.model;
  const { row } = table.cursor;
  const control = table.cursorCell?.querySelector<HTMLElement>(FOCUSABLE);
  if (control && (key === 'Enter' || key === 'F2')) {
    control.focus();
    return true;
  }
  if (key !== ' ' && key !== 'Enter') return false;
  if (selectionMode === 'none' || isDisabled) return true;
  const isMultiple = selectionMode === 'multiple';
  if (key === 'Enter') selection.selectOnly(row);
  else if (isMultiple && shiftKey) selection.extendTo(row, row, true);
  else if (isMultiple || selection.has(row)) selection.toggle(row);
  else selection.selectOnly(row);
  return true;
}

function onSelectionKey(table: GridTable, { key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const { selection, selectionMode, isDisabled } = table.model;
  if (isDisabled) return false;
  if (key === 'Escape' && (table.block || selection.count > 0)) {
    table.corner = undefined;
    selection.clear();
  } else if ((ctrlKey || metaKey) && key.toLowerCase() === 'a') {
    if (selectionMode === 'multiple') selection.selectAll();
    if (selectionMode === 'none' && table.extent > 0) {
      table.cursor = { row: 0, column: 0 };
      table.corner = { row: Infinity, column: table.layout.columns.length - 1 };
    }
  } else {
    return false;
  }
  table.draw();
  return true;
}

function onNavigationKey(table: GridTable, event: KeyboardEvent): boolean {
  const { model, viewport, cursor: from } = table;
  const to = navigate(from, event.key, event.ctrlKey || event.metaKey, {
    columns: table.layout.columns,
    rowCount: table.extent,
    rowsPerPage: Math.max(1, Math.floor(viewport.height / viewport.rowHeight)),
    isRightToLeft: viewport.isRightToLeft,
  });
  if (!to || event.altKey) return false;

  const isExtending = event.shiftKey && from.row >= 0 && !model.isDisabled;
  if (isExtending) to.row = Math.max(0, to.row);
  table.corner = isExtending && model.selectionMode === 'none' ? (table.corner ?? from) : undefined;
  table.cursor = to;
  if (isExtending && model.selectionMode === 'multiple') {
    if (!model.selection.has(from.row)) model.selection.dropAnchor();
    model.selection.extendTo(to.row, from.row);
  }
  table.reveal(to.row, to.column);
  return true;
}

/** The keys of the ARIA grid pattern. They act on the cursor, so they work after any scroll. */
export function listenToKeys(table: GridTable): void {
  const { element } = table;
  element.addEventListener('keydown', (event) => {
    if (table.layout.columns.length === 0 || event.isComposing) return;
    const { row } = table.cursor;
    const isOnControl = row >= 0 && (event.target as Element).closest('.custom');
    const isTaken = isOnControl
      ? onControlKey(table, event)
      : (row === HEADER_ROW && onHeaderKey(table, event)) ||
        (row >= 0 && onCellKey(table, event)) ||
        onSelectionKey(table, event) ||
        onNavigationKey(table, event);
    if (isTaken) event.preventDefault();
  });

  // A cell keeps its place as the active element while the window is in the background.
  let isWindowAway = false;
  element.addEventListener('focusout', () => (isWindowAway = !document.hasFocus()));
  element.addEventListener('focusin', ({ target }) => {
    if (table.isDrawing) return;
    const place = table.placeOf(target);
    // A press on the scrollbar gives the focus to the box itself.
    if (!place) return table.focusCursor();
    table.cursor = place;
    const isByKeyboard = !isWindowAway && (target as Element).matches(':focus-visible');
    if (isByKeyboard) table.reveal(place.row, place.column);
    else table.draw();
  });
}
