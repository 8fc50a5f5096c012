import type { Value } from '../../../core/database/provider.js';
import { delimitedLine, typedValue } from '../export/spreadsheet-text.js';
import type { GridTable } from '../table/grid-table.js';
import { between, countRows, listRows, type RowRanges } from './row-ranges.js';
import { readRanges } from './row-selection.js';

const MOST_CELLS = 500_000;

/** The selected rows, or else the marked block, or else the cursor's cell. */
function cellsToCopy({ model, layout, block, cursor }: GridTable) {
  if (model.selection.count > 0) return { rows: model.selection.ranges, columns: layout.columns };
  const { row, column } = cursor;
  const { top, bottom, first, last } = block ?? {
    top: row,
    bottom: row,
    first: column,
    last: column,
  };
  const rows: RowRanges = top < 0 ? [] : [between(top, bottom)];
  return { rows, columns: layout.columns.slice(first, last + 1) };
}

/** Answers a `copy` event with tab-separated values, which a spreadsheet pastes as cells. */
export function copyCells(table: GridTable, event: ClipboardEvent): void {
  const { model } = table;
  const { strings, locale, data } = model;
  const { rows, columns } = cellsToCopy(table);
  const count = countRows(rows);
  if (!data.shown || count === 0) return;
  event.preventDefault();
  if (count * columns.length > MOST_CELLS) {
    const limit = MOST_CELLS.toLocaleString(locale);
    return model.track(Promise.reject(new RangeError(strings.copyTooLarge(limit))));
  }

  const toLine = (row: Value[]) =>
    delimitedLine(
      columns.map(({ view }) => typedValue(row[view.index], view.type)),
      '\t',
    );
  const toText = (values: Value[][]) => values.map(toLine).join('\n');
  const announce = () => model.announce(strings.copied(count.toLocaleString(locale), count));

  const { shown } = data;
  const cached = listRows(rows).map((index) => shown.cache.row(index));
  if (event.clipboardData && cached.every((row) => row !== undefined)) {
    event.clipboardData.setData('text/plain', toText(cached));
    return announce();
  }
  // The write must start within the key press, so it is given a promise of its text.
  const write = async () => {
    const text = shown.hold(() => readRanges(shown, rows)).then(toText);
    const blob = text.then((content) => new Blob([content], { type: 'text/plain' }));
    try {
      await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    } catch (cause) {
      await blob;
      throw new Error(strings.copyRefused, { cause });
    }
  };
  model.track(write().then(announce));
}
