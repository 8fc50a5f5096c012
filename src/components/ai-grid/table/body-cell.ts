import { render } from 'lit';
import type { Value } from '../../../core/database/provider.js';
import type { PlacedColumn } from '../columns/column-layout.js';
import { attempt, type ColumnView } from '../columns/column-view.js';
import { createPart, placeCell, setAttribute } from './cell-frame.js';
import type { Scene } from './table-model.js';

export const FOCUSABLE = 'a[href], button, input, select, textarea, [tabindex]';

/** No cell is wide enough for more, and laying out a megabyte of text would stall the scroll. */
const LONGEST_TEXT = 1000;

/** What sets a value apart from plain text, as a name for the styles. */
function kindOf(value: Value, { type }: ColumnView): string | undefined {
  if (value == null) return 'null';
  if (value === '') return 'empty';
  if (value instanceof Uint8Array) return 'blob';
  const isBoolean =
    typeof value === 'boolean' || (type === 'boolean' && (value === 0 || value === 1));
  return isBoolean ? String(Boolean(value)) : undefined;
}

/** One cell, which is reused for other rows and columns as they scroll by. */
export class BodyCell {
  readonly element = createPart('gridcell', 'cell');
  readonly #content = this.element.appendChild(document.createElement('span'));
  readonly #text = this.#content.appendChild(document.createTextNode(''));
  #checkBox?: HTMLElement;
  #column?: PlacedColumn;
  #view?: ColumnView;
  #row?: Value[];
  #kind?: string;

  draw(scene: Scene, place: number, rowIndex: number, row: Value[] | undefined): void {
    const { element } = this;
    const { layout, cursor, block, model } = scene;
    const column = layout.columns[place];
    const { view } = column;
    if (column !== this.#column) {
      this.#column = column;
      placeCell(element, place, layout.stickyWidth, column);
      element.dataset.align = view.align;
      this.#showCheckBox(place === 0 && model.selectionMode === 'multiple');
    }
    if (row !== this.#row || view !== this.#view) {
      this.#row = row;
      this.#view = view;
      this.#fill(scene, view, rowIndex, row);
    }
    const isInBlock =
      block &&
      rowIndex >= block.top &&
      rowIndex <= block.bottom &&
      place >= block.first &&
      place <= block.last;
    setAttribute(element, 'aria-selected', isInBlock || undefined);
    setAttribute(element, 'tabindex', cursor.row === rowIndex && cursor.column === place ? 0 : -1);
  }

  #showCheckBox(isShown: boolean): void {
    if (!isShown) return this.#checkBox?.remove();
    // The row's `aria-selected` says all that this does.
    this.#checkBox ??= Object.assign(document.createElement('i'), { className: 'check' });
    this.element.prepend(this.#checkBox);
  }

  #fill({ model }: Scene, view: ColumnView, rowIndex: number, row: Value[] | undefined): void {
    const content = this.#content;
    const value = row?.[view.index] ?? null;
    const text = value === null ? model.strings.null : view.format(value).slice(0, LONGEST_TEXT);
    const custom = row && attempt(() => view.options.render?.(value, { text, row, rowIndex }));
    const kind = custom == null ? row && kindOf(value, view) : 'custom';
    const isBlank = kind === 'empty' && text === '';
    if (kind || this.#kind) {
      setAttribute(content, 'class', kind === 'empty' && !isBlank ? undefined : kind);
      setAttribute(this.element, 'aria-label', isBlank ? model.strings.emptyText : undefined);
    }
    if (this.#kind === 'custom') content.replaceChildren(this.#text);
    this.#kind = kind;
    this.element.removeAttribute('title');
    if (custom == null) {
      // Changing a text node costs less than replacing it, which rebuilds the cell's boxes.
      this.#text.data = row ? text : '';
      return;
    }
    // A fresh holder, since Lit remembers what it last drew in an element.
    const holder = document.createElement('div');
    attempt(() => render(custom, holder));
    // The grid is one tab stop. Enter leads into a cell.
    for (const control of holder.querySelectorAll<HTMLElement>(FOCUSABLE)) control.tabIndex = -1;
    content.replaceChildren(holder);
  }
}
