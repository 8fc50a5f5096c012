import { html, nothing, type TemplateResult } from 'lit';
import type { GridPresenter } from '../grid-presenter.js';

function countText({ data: { shown }, strings, locale }: GridPresenter): string {
  if (!shown) return '';
  const text = shown.extent.toLocaleString(locale);
  return shown.rowCount === null ? strings.rowsAtLeast(text) : strings.rows(text, shown.rowCount);
}

function durationText(milliseconds: number, locale: string): string {
  const isLong = milliseconds >= 1000;
  return (isLong ? milliseconds / 1000 : Math.ceil(milliseconds)).toLocaleString(locale, {
    style: 'unit',
    unit: isLong ? 'second' : 'millisecond',
    maximumFractionDigits: 1,
  });
}

/** The row count and the sort, for a screen reader. */
export function describeResult(grid: GridPresenter): string {
  const { settings, columns, strings } = grid;
  const levels = (settings.sort ?? []).flatMap(({ column, direction }) => {
    const view = columns.views.find(({ key }) => key === column);
    const describe = direction === 'asc' ? strings.sortedAscending : strings.sortedDescending;
    return view ? describe(view.title) : [];
  });
  return [...levels, countText(grid)].join('. ');
}

export function renderFooter(grid: GridPresenter, hasQuery: boolean): TemplateResult {
  const { strings, locale, progress } = grid;
  const duration = grid.data.shown?.duration;
  const { count } = grid.selection;
  return html`
    <div class="footer" part="footer">
      <span class="count">${countText(grid)}</span>
      ${
        count > 0
          ? html`<span class="selected"
              >${strings.selected(count.toLocaleString(locale), count)}</span
            >`
          : nothing
      }
      <span class="time">${duration === undefined ? '' : durationText(duration, locale)}</span>
      ${
        progress
          ? html`
              <progress aria-label=${strings.exporting} .value=${progress.fraction}></progress>
              <button class="button quiet" @click=${progress.cancel}>${strings.cancel}</button>
            `
          : nothing
      }
      ${hasQuery ? grid.sqlPanel.renderButton() : nothing}
    </div>
  `;
}
