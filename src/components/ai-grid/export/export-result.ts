import type { ResultSet } from '../../../core/database/result-set.js';
import type { ExportColumn, FileWriter, GridExportOptions } from './file-writer.js';
import { typedValue } from './spreadsheet-text.js';
import { csvWriter, jsonWriter } from './text-writers.js';

const CELLS_PER_READ = 50_000;
const CELLS_PER_TASK = 5_000;

/** Lets the page handle input and paint. A timer would crawl in a background tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

async function createWriter(
  format: string,
  columns: ExportColumn[],
  rowCount: number,
): Promise<FileWriter> {
  if (format === 'csv') return csvWriter(columns);
  if (format === 'json') return jsonWriter(columns);
  if (format === 'xlsx') return (await import('./xlsx-writer.js')).xlsxWriter(columns, rowCount);
  throw new TypeError(`The grid exports 'csv', 'json' and 'xlsx', not '${format}'.`);
}

/** Writes every row of `result` to a file, in steps short enough to keep the page alive. */
export async function exportResult(
  result: ResultSet,
  columns: ExportColumn[],
  format: string,
  { signal, onProgress }: GridExportOptions,
): Promise<Blob> {
  const total = await result.count({ signal });
  const writer = await createWriter(format, columns, total);
  const readSize = Math.ceil(CELLS_PER_READ / Math.max(1, result.columns.length));
  const taskSize = Math.ceil(CELLS_PER_TASK / Math.max(1, columns.length));

  for (let start = 0; start < total; start += readSize) {
    const rows = await result.getRows(start, readSize, { signal });
    if (rows.length !== Math.min(readSize, total - start)) {
      throw new Error('The data changed during the export. Export it again.');
    }
    for (let at = 0; at < rows.length; at += taskSize) {
      signal?.throwIfAborted();
      const batch = rows.slice(at, at + taskSize);
      writer.write(
        batch.map((row) => columns.map(({ index, type }) => typedValue(row[index], type))),
      );
      await nextTask();
    }
    onProgress?.(start + rows.length, total);
  }
  signal?.throwIfAborted();
  return writer.finish();
}
