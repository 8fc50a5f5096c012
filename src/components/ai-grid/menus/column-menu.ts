import { html, nothing, type TemplateResult } from 'lit';
import { ARROW_DOWN, ARROW_UP, icon } from '../../theme/icons.js';
import { visibleColumns, keysThatAre } from '../columns/column-layout.js';
import type { ColumnView } from '../columns/column-view.js';
import type { GridSettings, GridSort } from '../grid-state.js';
import { withWidth } from '../table/header-actions.js';
import type { GridModel } from '../table/table-model.js';
import { withTrait } from './column-list.js';
import { renderFilterEditor } from './filter-editor.js';

const PIN = 'M9 4h6l-.5 6 3.5 4H6l3.5-4zM12 14v6';
const FIT = 'M4 5v14M20 5v14M7.5 12h9M10 9l-3 3 3 3M14 9l3 3-3 3';
const HIDE = 'M3 12c4.5-8 13.5-8 18 0-4.5 8-13.5 8-18 0M5 4l14 16';

/** One column's sort, filter and layout. */
export function renderColumnMenu(
  model: GridModel,
  column: ColumnView,
  close: () => void,
): TemplateResult {
  const { strings, settings, columns } = model;
  const { key } = column;
  const finish = (change: GridSettings) => {
    model.change(change);
    close();
  };
  const item = (path: string, label: string, change: GridSettings, isPressed?: boolean) => html`
    <button class="item" aria-pressed=${isPressed ?? nothing} @click=${() => finish(change)}>
      ${icon(path)}${label}
    </button>
  `;
  const sortItem = (path: string, label: string, direction: GridSort['direction']) => {
    const sort = settings.sort ?? [];
    const isOn = sort.some((level) => level.column === key && level.direction === direction);
    const others = sort.filter((level) => level.column !== key);
    return item(path, label, { sort: isOn ? others : [{ column: key, direction }] }, isOn);
  };
  const isPinned = keysThatAre('pinned', columns.views, settings).includes(key);
  const isResized = Object.hasOwn(settings.widths ?? {}, key);
  const isLast = visibleColumns(columns.views, settings).length === 1;

  return html`
    ${sortItem(ARROW_UP, strings.sortAscending, 'asc')}
    ${sortItem(ARROW_DOWN, strings.sortDescending, 'desc')}
    <hr />
    ${renderFilterEditor(model, column, finish)}
    <hr />
    ${item(PIN, isPinned ? strings.unpin : strings.pin, withTrait(model, 'pinned', key, !isPinned))}
    ${isResized ? item(FIT, strings.fit, withWidth(model, key)) : nothing}
    ${isLast ? nothing : item(HIDE, strings.hide, withTrait(model, 'hidden', key, true))}
  `;
}
