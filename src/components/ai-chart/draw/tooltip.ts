// ECharts' own tooltip is a string of HTML. Ours is a template, so values stay text.
import { html, nothing, render, type TemplateResult } from 'lit';
import type { Mark } from './plot.js';
import { renderSwatch } from '../chart-legend.js';

const OFFSET = 14;

function renderMark({ title, lines }: Mark): TemplateResult {
  return html`
    ${title ? html`<strong>${title}</strong>` : nothing}
    ${lines.map(
      ({ name, value, color }) => html`
        <span class="name">${color ? renderSwatch(color) : nothing}<bdi>${name}</bdi></span>
        <bdi class="value">${value}</bdi>
      `,
    )}
  `;
}

/** Follows the pointer in the top layer, where no frame of the page can clip it. */
export class Tooltip {
  readonly element = document.createElement('div');

  constructor() {
    Object.assign(this.element, { className: 'tooltip', popover: 'manual', role: 'tooltip' });
    this.element.part.add('tooltip');
  }

  /** Shows `mark` beside a point of the viewport, on whichever side has room. */
  show(mark: Mark, x: number, y: number): void {
    const { element } = this;
    if (!element.isConnected) return;
    render(renderMark(mark), element);
    element.togglePopover(true);
    const { offsetWidth: width, offsetHeight: height } = element;
    const left = x + OFFSET + width < innerWidth - OFFSET ? x + OFFSET : x - OFFSET - width;
    const top = Math.min(y + OFFSET, innerHeight - height - 4);
    element.style.translate = `${Math.max(left, 4)}px ${Math.max(top, 4)}px`;
  }

  hide(): void {
    if (this.element.isConnected) this.element.togglePopover(false);
  }
}
