import { html, nothing, render } from 'lit';
import { ARROW_DOWN, ARROW_UP, icon, MORE } from '../../theme/icons.js';
import { KeyedChildren } from '../scroll/keyed-children.js';
import { createPart, placeCell, setAttribute } from './cell-frame.js';
import { GROUP_ROW, HEADER_ROW, type Place, type Scene } from './table-model.js';

const FILTER = 'M4 6h16M7 12h10M10 18h4';

const ARIA_SORT = { asc: 'ascending', desc: 'descending' };

interface Header {
  element: HTMLElement;
}

function drawGroup({ layout, cursor }: Scene, element: HTMLElement, place: number): void {
  const first = layout.columns[place];
  const { last } = first.span!;
  const hasCursor = cursor.row === GROUP_ROW && cursor.column >= place && cursor.column <= last;
  placeCell(element, place, layout.stickyWidth, first, layout.columns[last]);
  setAttribute(element, 'aria-colspan', last - place + 1);
  setAttribute(element, 'tabindex', hasCursor ? 0 : -1);
  render(html`<span>${first.view.group}</span>`, element);
}

function drawHeader({ layout, cursor, model }: Scene, element: HTMLElement, place: number): void {
  const { settings, strings, selection } = model;
  const column = layout.columns[place];
  const { key, label, title, align } = column.view;
  const sort = settings.sort ?? [];
  const level = sort.findIndex((item) => item.column === key);
  const direction = sort[level]?.direction;
  const isFiltered = settings.filters?.some((filter) => filter.column === key);
  const checkState = selection.isAll ? 'all' : selection.count > 0 ? 'some' : '';

  placeCell(element, place, layout.stickyWidth, column);
  element.dataset.align = align;
  setAttribute(element, 'aria-label', title);
  setAttribute(element, 'aria-sort', ARIA_SORT[direction]);
  setAttribute(element, 'tabindex', cursor.row === HEADER_ROW && cursor.column === place ? 0 : -1);
  // prettier-ignore
  render(
    [
      place === 0 && model.selectionMode === 'multiple'
        ? html`<i class="check ${checkState}"></i>`
        : nothing,
      html`<span>${label}</span>`,
      direction
        ? html`<b class="sort" data-level=${sort.length > 1 ? level + 1 : ''}
            >${icon(direction === 'asc' ? ARROW_UP : ARROW_DOWN)}</b>`
        : nothing,
      html`<button
          class="more ${isFiltered ? 'filtered' : ''}"
          tabindex="-1"
          aria-haspopup="dialog"
          aria-label=${strings.columnMenu(title)}
          ?disabled=${model.isDisabled}
        >${icon(isFiltered ? FILTER : MORE)}</button><i class="resizer"></i>`,
    ],
    element,
  );
}

/** The row of column headers, and the row of group headers above it if there are any. */
export class TableHead {
  readonly #element: HTMLElement;
  readonly #groupRow = createPart('row', 'group-row');
  readonly #headerRow = createPart('row', 'header-row');
  readonly #groups = new KeyedChildren<Header>(this.#groupRow, () => ({
    element: createPart('columnheader', 'group-header'),
  }));
  readonly #headers = new KeyedChildren<Header>(this.#headerRow, () => ({
    element: createPart('columnheader', 'header'),
  }));
  #scene?: Scene;

  constructor(element: HTMLElement) {
    this.#element = element;
    element.append(this.#headerRow);
  }

  cellAt({ row, column }: Place): HTMLElement | undefined {
    if (row === HEADER_ROW) return this.#headers.get(column)?.element;
    return this.#groups.get(this.#scene?.layout.columns[column].span?.first ?? -1)?.element;
  }

  /** Comes before the viewport is measured, since it changes the header's height. */
  showGroups(hasGroups: boolean): void {
    if (hasGroups === this.#element.contains(this.#groupRow)) return;
    if (hasGroups) this.#element.prepend(this.#groupRow);
    else this.#groupRow.remove();
  }

  draw(scene: Scene): void {
    const { layout, columns } = (this.#scene = scene);
    const starts = new Set(columns.flatMap((place) => layout.columns[place].span?.first ?? []));
    setAttribute(this.#groupRow, 'aria-rowindex', 1);
    // A row with no cell in view is not a row to assistive technology.
    setAttribute(this.#groupRow, 'aria-hidden', starts.size === 0 || undefined);
    setAttribute(this.#headerRow, 'aria-rowindex', layout.hasGroups ? 2 : 1);
    this.#groups.update([...starts], ({ element }, place) => drawGroup(scene, element, place));
    this.#headers.update(columns, ({ element }, place) => drawHeader(scene, element, place));
  }
}
