import { cycleSort, MAX_WIDTH, MIN_WIDTH, type GridSettings } from '../grid-state.js';
import { clamp } from '../scroll/scroll-map.js';
import type { GridTable } from './grid-table.js';
import type { GridModel } from './table-model.js';

export function sortBy(model: GridModel, key: string, keepsOthers: boolean): void {
  model.change({ sort: cycleSort(model.settings.sort ?? [], key, keepsOthers) });
}

/** The grid's widths with one changed. Without a `width`, the column fits its content again. */
export function withWidth({ settings }: GridModel, key: string, width?: number): GridSettings {
  const widths = new Map(Object.entries(settings.widths ?? {}));
  if (width === undefined) widths.delete(key);
  else widths.set(key, Math.round(clamp(width, MIN_WIDTH, MAX_WIDTH)));
  return { widths: Object.fromEntries(widths) };
}

/** Follows a drag of a column's edge. The state changes once, when the edge is let go. */
export function dragEdge(table: GridTable, place: number, down: PointerEvent): void {
  const { model, viewport } = table;
  const { view, width } = table.layout.columns[place];
  const handle = down.target as HTMLElement;
  const listening = new AbortController();
  const { signal } = listening;
  let change: GridSettings | undefined;

  const move = ({ clientX }: PointerEvent) => {
    const distance = (clientX - down.clientX) * (viewport.isRightToLeft ? -1 : 1);
    if (!change && distance === 0) return;
    change = withWidth(model, view.key, width + distance);
    table.draft = { ...model.settings, ...change };
    table.draw();
  };
  const end = () => {
    listening.abort();
    table.draft = undefined;
    if (change) model.change(change);
    model.redraw();
  };
  handle.setPointerCapture(down.pointerId);
  handle.addEventListener('pointermove', move, { signal });
  for (const type of ['pointerup', 'lostpointercapture']) {
    handle.addEventListener(type, end, { signal });
  }
}
