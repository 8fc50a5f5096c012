import type { GridSettings } from '../grid-state.js';
import type { ColumnView } from './column-view.js';

/** A column on screen. Positions count from the start of the line, so they suit either direction. */
export interface PlacedColumn {
  view: ColumnView;
  start: number;
  width: number;
  /** Stays in view while the rest scroll. */
  isSticky: boolean;
  /** The places of the first and last columns under the same group header. */
  span?: { first: number; last: number };
}

export interface ColumnLayout {
  columns: PlacedColumn[];
  width: number;
  stickyWidth: number;
  hasGroups: boolean;
}

/** Room for the check box that the first column has when several rows can be selected. */
const CHECK_BOX_WIDTH = 30;

/** Pinned columns scroll with the rest when they would cover more of the view than this. */
const MOST_STICKY = 0.7;

/** The keys of the pinned or the hidden columns: a person's choice, or else the page's. */
export function keysThatAre(
  trait: 'pinned' | 'hidden',
  views: readonly ColumnView[],
  settings: GridSettings,
): string[] {
  return settings[trait] ?? views.filter(({ options }) => options[trait]).map(({ key }) => key);
}

/** The columns that are shown, the pinned ones first. */
export function visibleColumns(views: readonly ColumnView[], settings: GridSettings): ColumnView[] {
  const hidden = new Set(keysThatAre('hidden', views, settings));
  const pinned = new Set(keysThatAre('pinned', views, settings));
  const visible = views.filter(({ key }) => !hidden.has(key));
  // With no column at all there would be no header to bring one back from.
  if (visible.length === 0) return views.slice(0, 1);
  return visible.sort((a, b) => Number(pinned.has(b.key)) - Number(pinned.has(a.key)));
}

function markGroups(columns: PlacedColumn[]): void {
  columns.forEach((column, at) => {
    if (column.view.group === undefined) return;
    const before = columns[at - 1];
    const continues =
      before?.view.group === column.view.group && before.isSticky === column.isSticky;
    column.span = continues ? before.span! : { first: at, last: at };
    column.span.last = at;
  });
}

export function layOutColumns(
  views: readonly ColumnView[],
  contentWidths: readonly number[],
  settings: GridSettings,
  { viewWidth, hasCheckBox }: { viewWidth: number; hasCheckBox: boolean },
): ColumnLayout {
  const visible = visibleColumns(views, settings);
  const pinned = new Set(keysThatAre('pinned', views, settings));
  const chosen = new Map(Object.entries(settings.widths ?? {}));
  const needed = visible.map(
    ({ index, options }, at) =>
      options.width ?? contentWidths[index] + (hasCheckBox && at === 0 ? CHECK_BOX_WIDTH : 0),
  );

  // Spare room is shared out as if nobody had resized, so that a drag moves one edge only.
  const sum = (widths: number[]) => widths.reduce((total, width) => total + width, 0);
  let spare = Math.max(0, viewWidth - sum(needed));
  let flexible = sum(needed.filter((_, at) => !visible[at].options.width));

  const layout: ColumnLayout = { columns: [], width: 0, stickyWidth: 0, hasGroups: false };
  visible.forEach((view, at) => {
    let share = 0;
    if (!view.options.width) {
      share = Math.floor((spare * needed[at]) / flexible);
      spare -= share;
      flexible -= needed[at];
    }
    const width = chosen.get(view.key) ?? needed[at] + share;
    const start = layout.width;
    const isSticky = pinned.has(view.key) && start + width <= viewWidth * MOST_STICKY;
    layout.columns.push({ view, start, width, isSticky });
    layout.width += width;
    if (isSticky) layout.stickyWidth = layout.width;
    layout.hasGroups ||= view.group !== undefined;
  });
  markGroups(layout.columns);
  return layout;
}
