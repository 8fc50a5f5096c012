import { html, nothing, type TemplateResult } from 'lit';
import { ALERT, CLOSE, icon, SEARCH, TABLE } from '../../theme/icons.js';
import type { GridPresenter } from '../grid-presenter.js';

function message(path: string, title: string, detail: string, ...actions: unknown[]) {
  return html`
    <div class="placeholder ${path === ALERT ? 'failed' : ''}">
      ${icon(path)}<strong>${title}</strong>
      <p role=${path === ALERT ? 'alert' : nothing}>${detail}</p>
      <div>${actions}</div>
    </div>
  `;
}

function content(grid: GridPresenter): TemplateResult | undefined {
  const { strings, settings, owner, host } = grid;
  const { shown } = grid.data;
  const isFiltered = Boolean(settings.filters || settings.search);
  const action = (label: string, run: () => void) =>
    html`<button class="button" ?disabled=${grid.isDisabled} @click=${run}>${label}</button>`;

  if (shown) {
    if (shown.rowCount !== 0) return undefined;
    if (!isFiltered) {
      return html`<slot name="empty"
        >${message(TABLE, strings.emptyTitle, strings.emptyHint)}</slot
      >`;
    }
    const clear = () => {
      grid.change({ filters: [], search: '' });
      grid.table?.focusCursor();
    };
    return message(
      SEARCH,
      strings.noMatchTitle,
      strings.noMatchHint,
      action(strings.clearFilters, clear),
    );
  }
  if (owner.isLoading()) {
    return html`<div class="skeleton">
      <p><span class="spinner"></span>${strings.loading}</p>
    </div>`;
  }
  if (!host.error) return message(TABLE, strings.idleTitle, strings.idleHint);
  const reset = () => grid.change({ sort: [], filters: [], search: '' });
  return message(
    ALERT,
    strings.failedTitle,
    host.error.message,
    action(strings.retry, owner.reload),
    isFiltered || settings.sort ? action(strings.resetView, reset) : nothing,
  );
}

/** What stands in for the rows when there are none: loading, empty or failed. */
export function renderPlaceholder(grid: GridPresenter): TemplateResult | typeof nothing {
  const shown = content(grid);
  return shown ? html`<div class="instead" part="placeholder">${shown}</div>` : nothing;
}

/** A failure that left the rows on screen. */
export function renderAlert(grid: GridPresenter): TemplateResult | typeof nothing {
  const { host, strings, activity } = grid;
  if (!host.error || !grid.data.shown) return nothing;
  const dismiss = () => {
    activity.clearError();
    grid.table?.focusCursor();
  };
  return html`
    <div class="alert">
      ${icon(ALERT)}<span role="alert">${host.error.message}</span>
      <button class="button quiet icon-only" aria-label=${strings.dismiss} @click=${dismiss}>
        ${icon(CLOSE)}
      </button>
    </div>
  `;
}
