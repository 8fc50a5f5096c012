import { eitherSignal } from '../../../core/database/abort.js';
import { visibleColumns } from '../columns/column-layout.js';
import { viewColumns } from '../columns/column-view.js';
import { contentWidths } from '../columns/content-width.js';
import type { ShownResult } from '../data/shown-result.js';
import type { GridPresenter } from '../grid-presenter.js';
import type { GridSettings } from '../grid-state.js';
import { exportResult } from './export-result.js';
import type { GridExportFormat, GridExportOptions } from './file-writer.js';

/** Exports the columns that the grid shows, with a progress bar in its footer. */
export async function exportShown(
  grid: GridPresenter,
  shown: ShownResult,
  settings: GridSettings,
  format: GridExportFormat,
  { signal, onProgress }: GridExportOptions,
): Promise<Blob> {
  const views = viewColumns(shown, grid.host.columnOptions, grid.locale, grid.strings);
  const widths = contentWidths(views, shown, getComputedStyle(grid.host));
  const columns = visibleColumns(views, settings).map((view) => ({
    ...view,
    width: widths[view.index],
  }));

  const canceller = new AbortController();
  const progress = (grid.progress = { fraction: 0, cancel: () => canceller.abort() });
  grid.redraw();
  try {
    return await exportResult(shown.rows, columns, format, {
      signal: eitherSignal(canceller.signal, signal),
      onProgress(done, total) {
        progress.fraction = done / total;
        grid.redraw();
        onProgress?.(done, total);
      },
    });
  } finally {
    if (grid.progress === progress) grid.progress = undefined;
    grid.redraw();
  }
}
