import { html, nothing, type TemplateResult } from 'lit';
import { FILE, icon } from '../../theme/icons.js';
import { XLSX_MAX_ROWS, type GridExportFormat } from '../export/file-writer.js';
import type { GridPresenter } from '../grid-presenter.js';

/** Long enough for a browser to ask where to save. */
const URL_LIFETIME_MS = 60_000;

async function download(grid: GridPresenter, format: GridExportFormat): Promise<void> {
  const name = grid.host.label || grid.data.table || grid.strings.name;
  let blob: Blob;
  try {
    blob = await grid.export(format, {});
  } catch (error) {
    if ((error as Error).name === 'AbortError') return;
    throw error;
  }
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = `${name}.${format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME_MS);
}

export function renderExportMenu(grid: GridPresenter, close: () => void): TemplateResult {
  const { strings, locale } = grid;
  const item = (format: GridExportFormat) => {
    const isTooLong = format === 'xlsx' && (grid.data.shown?.extent ?? 0) > XLSX_MAX_ROWS;
    const limit = strings.xlsxLimit(XLSX_MAX_ROWS.toLocaleString(locale));
    const start = () => {
      close();
      grid.track(download(grid, format));
    };
    return html`
      <button class="item" ?disabled=${isTooLong || grid.progress !== undefined} @click=${start}>
        ${icon(FILE)}${strings[format]} ${isTooLong ? html`<small>${limit}</small>` : nothing}
      </button>
    `;
  };
  return html`${item('csv')}${item('xlsx')}${item('json')}`;
}
