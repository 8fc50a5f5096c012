import { html, nothing, type TemplateResult } from 'lit';
import { valueFormatter } from '../../format/value-format.js';
import { CLOSE, DOWNLOAD, icon } from '../../theme/icons.js';
import type { GridStrings } from '../ai-grid.strings.js';
import { keysThatAre } from '../columns/column-layout.js';
import type { ColumnView } from '../columns/column-view.js';
import type { GridPresenter } from '../grid-presenter.js';
import type { GridFilter } from '../grid-state.js';

const COLUMNS = 'M4 5h16v14H4zM9.3 5v14M14.7 5v14';

export function operatorName(
  operator: GridFilter['operator'],
  { type }: ColumnView,
  strings: GridStrings,
): string {
  const isDate = type === 'date' || type === 'datetime';
  return (isDate && strings.dateOperators[operator]) || strings.operators[operator];
}

export function renderToolbar(grid: GridPresenter): TemplateResult {
  const { host, strings, data, columns, settings } = grid;
  const isDisabled = grid.isDisabled || !data.shown;
  const hidden = keysThatAre('hidden', columns.views, settings);
  const shownCount = columns.views.filter(({ key }) => !hidden.includes(key)).length;
  const menuButton = (menu: 'columns' | 'export', path: string, note = '') => html`
    <button
      class="button quiet"
      aria-haspopup="dialog"
      aria-expanded=${grid.menus?.current === menu}
      ?disabled=${isDisabled}
      @click=${(event: Event) => grid.openMenu(menu, event.currentTarget as HTMLElement)}
    >
      ${icon(path)}<span class="wide">${strings[menu]}</span>${note}
    </button>
  `;
  const { length } = columns.views;
  return html`
    <div class="toolbar" part="toolbar">
      <strong part="title"
        >${host.label || (data.table === undefined ? '' : strings.preview(data.table))}</strong
      >
      <slot name="toolbar"></slot>
      ${grid.search.render(isDisabled)}
      ${menuButton('columns', COLUMNS, shownCount < length ? `${shownCount}/${length}` : '')}
      ${menuButton('export', DOWNLOAD)}
    </div>
  `;
}

/** A chip for each filter in force, since its column may be out of view or hidden. */
export function renderFilters(grid: GridPresenter): TemplateResult | typeof nothing {
  const { strings, locale, columns } = grid;
  const filters = grid.settings.filters ?? [];
  const chips = filters.flatMap((filter) => {
    const column = columns.views.find(({ key }) => key === filter.column);
    if (!column) return [];
    const booleans = [strings.false, strings.true] as const;
    const value = valueFormatter(column, { locale, booleans })(filter.value ?? null);
    const operator = operatorName(filter.operator, column, strings);
    const remove = () => {
      grid.change({ filters: filters.filter((other) => other !== filter) });
      grid.table?.focusCursor();
    };
    return html`
      <span class="chip">
        <span><b>${column.title}</b> ${operator} <b>${value}</b></span>
        <button
          class="button quiet icon-only"
          aria-label=${strings.removeFilter(`${column.title} ${operator} ${value}`)}
          ?disabled=${grid.isDisabled}
          @click=${remove}
        >
          ${icon(CLOSE)}
        </button>
      </span>
    `;
  });
  return chips.length > 0 ? html`<div class="filters" part="filters">${chips}</div>` : nothing;
}
