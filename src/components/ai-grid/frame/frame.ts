import { html, nothing, type TemplateResult } from 'lit';
import type { GridPresenter } from '../grid-presenter.js';
import { renderFooter } from './footer.js';
import { renderAlert, renderPlaceholder } from './placeholder.js';
import { renderFilters, renderToolbar } from './toolbar.js';

/** All of a grid but its headers and rows, which `GridTable` draws into the two row groups. */
export function renderFrame(grid: GridPresenter): TemplateResult {
  const { host, strings, owner, data, isDisabled, selectionMode } = grid;
  const { query = data.shown?.query } = owner.request();
  const isBusy = owner.isLoading();
  return html`
    <div class="frame card" part="frame">
      ${renderToolbar(grid)} ${renderFilters(grid)} ${renderAlert(grid)}
      <div class="stage ${isBusy ? 'busy' : ''} ${isBusy && !grid.isCurrent ? 'stale' : ''}">
        <div
          class="table ${selectionMode}"
          part="table"
          role="grid"
          tabindex="-1"
          aria-label=${host.label || strings.name}
          aria-description=${strings.keys}
          aria-readonly="true"
          aria-busy=${isBusy}
          aria-disabled=${isDisabled || nothing}
          aria-multiselectable=${selectionMode === 'multiple' || nothing}
          ?hidden=${!data.shown?.columns.length}
        >
          <div class="head" role="rowgroup"></div>
          <div class="body" role="rowgroup"></div>
        </div>
        ${renderPlaceholder(grid)}
      </div>
      ${query === undefined ? nothing : grid.sqlPanel.render(query, isDisabled ? undefined : owner.run)}
      ${renderFooter(grid, query !== undefined)}
    </div>
    ${grid.menus?.render()}
    <div class="visually-hidden" role="status">${grid.announcement}</div>
  `;
}
