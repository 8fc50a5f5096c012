import { KeyedChildren } from '../scroll/keyed-children.js';
import type { Viewport } from '../scroll/viewport.js';
import { BodyCell } from './body-cell.js';
import { createPart, setAttribute } from './cell-frame.js';
import type { Place, Scene } from './table-model.js';

interface Row {
  element: HTMLElement;
  cells: KeyedChildren<BodyCell>;
}

function createRow(): Row {
  const element = createPart('row', 'row');
  return { element, cells: new KeyedChildren(element, () => new BodyCell()) };
}

/** The rows in view. Drawn without Lit, since this runs in every frame of a scroll. */
export class TableBody {
  readonly #rows: KeyedChildren<Row>;

  constructor(element: HTMLElement) {
    this.#rows = new KeyedChildren(element, createRow);
  }

  cellAt({ row, column }: Place): HTMLElement | undefined {
    return this.#rows.get(row)?.cells.get(column)?.element;
  }

  draw(scene: Scene, rows: number[], viewport: Viewport): void {
    const { data, selection, selectionMode } = scene.model;
    const firstRowIndex = scene.layout.hasGroups ? 3 : 2;
    this.#rows.update(rows, ({ element, cells }, index) => {
      const row = data.shown?.cache.row(index);
      const isSelected = selectionMode === 'none' ? undefined : selection.has(index);
      element.style.top = `${viewport.topOf(index)}px`;
      setAttribute(element, 'aria-rowindex', index + firstRowIndex);
      setAttribute(element, 'aria-selected', isSelected);
      setAttribute(element, 'aria-busy', row ? undefined : true);
      setAttribute(element, 'part', isSelected ? 'row selected-row' : 'row');
      cells.update(scene.columns, (cell, place) => cell.draw(scene, place, index, row));
    });
  }
}
