// Everything that needs rows. It loads while the first query runs, not with the page.
import type { GridPresenter } from '../grid-presenter.js';
import { copyCells } from '../selection/clipboard.js';
import { cellStyles } from './cell.styles.js';
import { GridTable } from './grid-table.js';
import { headerStyles } from './header.styles.js';
import { listenToKeys } from './keyboard.js';
import { listenToPointer } from './pointer.js';
import { tableStyles } from './table.styles.js';

/** Brings the grid's table to life, for as long as the element is in a page. */
export function startTable(grid: GridPresenter): GridTable {
  const { host } = grid;
  const root = host.shadowRoot!;
  grid.addStyles(tableStyles, headerStyles, cellStyles);
  const table = new GridTable(grid, root.querySelector('[role=grid]')!);
  listenToKeys(table);
  listenToPointer(table);

  const onCopy = (event: ClipboardEvent) => {
    if (root.activeElement === table.cursorCell) copyCells(table, event);
  };
  host.addController({
    hostConnected() {
      table.connect();
      // With no text selected, a browser fires `copy` at the body rather than at the focused cell.
      document.addEventListener('copy', onCopy);
    },
    hostDisconnected() {
      table.disconnect();
      document.removeEventListener('copy', onCopy);
    },
  });
  return table;
}

export { warmUp } from './warm-up.js';
