import type { PlacedColumn } from '../columns/column-layout.js';

/** Sets or removes an attribute, and leaves it alone if it is right already. */
export function setAttribute(element: Element, name: string, value: unknown): void {
  if (value === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

export function createPart(role: string, part: string): HTMLElement {
  const element = document.createElement('div');
  element.setAttribute('role', role);
  element.setAttribute('part', part);
  return element;
}

/** Puts a cell over the columns from `first` through `last`. `place` is that of `first`. */
export function placeCell(
  element: HTMLElement,
  place: number,
  stickyWidth: number,
  first: PlacedColumn,
  last = first,
): void {
  const end = last.start + last.width;
  element.style.insetInlineStart = `${first.start}px`;
  element.style.width = `${end - first.start}px`;
  element.classList.toggle('sticky', first.isSticky);
  element.classList.toggle('edge', end === stickyWidth);
  setAttribute(element, 'aria-colindex', place + 1);
}
