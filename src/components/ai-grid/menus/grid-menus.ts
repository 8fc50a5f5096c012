import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { GridPresenter } from '../grid-presenter.js';
import { clamp } from '../scroll/scroll-map.js';
import type { MenuName } from '../table/table-model.js';
import { renderColumnList } from './column-list.js';
import { renderColumnMenu } from './column-menu.js';
import { renderExportMenu } from './export-menu.js';
import { menuStyles } from './menus.styles.js';

const MARGIN = 6;
const CONTROLS = ':is(button, input, select):enabled';

interface OpenMenu {
  name: MenuName;
  anchor: HTMLElement;
  /** Ends the listeners that close it. */
  listening: AbortController;
}

/** The one menu that a grid has open. It lies in the top layer, so no tile can clip it. */
export class GridMenus {
  readonly #grid: GridPresenter;
  readonly #root: ShadowRoot;
  #open?: OpenMenu;

  constructor(grid: GridPresenter) {
    this.#grid = grid;
    this.#root = grid.host.shadowRoot!;
    grid.addStyles(menuStyles);
  }

  get current(): MenuName | undefined {
    return this.#open?.name;
  }

  toggle(name: MenuName, anchor: HTMLElement): void {
    const wasOpen = this.#open?.anchor === anchor;
    this.close();
    if (wasOpen) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const closeIfOutside = (event: Event) => {
      const path = event.composedPath();
      // A click on the button that opened the menu is left to close it.
      const button = anchor.querySelector('button') ?? anchor;
      const isOnButton = path.includes(event.type === 'focusin' ? anchor : button);
      if (!path.includes(this.#element!) && !isOnButton) this.close();
    };
    addEventListener('pointerdown', closeIfOutside, options);
    this.#root.addEventListener('focusin', closeIfOutside, options);
    for (const type of ['scroll', 'resize']) addEventListener(type, () => this.#place(), options);
    this.#open = { name, anchor, listening };
    this.#grid.redraw();
  }

  close(): void {
    const open = this.#open;
    if (!open) return;
    open.listening.abort();
    this.#open = undefined;
    if (this.#element?.contains(this.#root.activeElement)) {
      if (typeof open.name === 'string') open.anchor.focus();
      else this.#grid.table?.focusCursor();
    }
    this.#grid.redraw();
  }

  render(): unknown {
    if (!this.#open) return nothing;
    const { name } = this.#open;
    const { strings } = this.#grid;
    const label = typeof name === 'string' ? strings[name] : strings.columnMenu(name.title);
    return keyed(
      this.#open,
      html`
        <div
          class="menu"
          part="menu"
          popover="manual"
          role="dialog"
          tabindex="-1"
          aria-label=${label}
          @keydown=${this.#onKeyDown}
        >
          ${this.#content(name)}
        </div>
      `,
    );
  }

  updated(): void {
    const element = this.#element;
    if (!element?.isConnected) return;
    const isNew = !element.matches(':popover-open');
    if (isNew) element.showPopover();
    this.#place();
    if (!isNew) return;
    // On a touch screen, a focused field would raise the keyboard over the menu.
    const field = matchMedia('(pointer: coarse)').matches ? null : element.querySelector('.first');
    ((field ?? element.querySelector(CONTROLS) ?? element) as HTMLElement).focus();
  }

  get #element(): HTMLElement | null {
    return this.#root.querySelector('.menu');
  }

  #content(name: MenuName): TemplateResult {
    const close = () => this.close();
    if (name === 'columns') return renderColumnList(this.#grid);
    if (name === 'export') return renderExportMenu(this.#grid, close);
    return renderColumnMenu(this.#grid, name, close);
  }

  /** Below its button and within the grid if there is room, and always inside the window. */
  #place(): void {
    const element = this.#element;
    if (!element || !this.#open) return;
    const { anchor, name } = this.#open;
    const box = anchor.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = element;
    const { clientWidth } = document.documentElement;
    const isFromStart = typeof name !== 'string' && name.align === 'end';
    const isFromLeft = isFromStart !== this.#grid.table?.viewport.isRightToLeft;
    const frame = this.#grid.host.getBoundingClientRect();
    const wanted = isFromLeft ? box.left : box.right - width;
    const left = clamp(wanted, frame.left + MARGIN, frame.right - width - MARGIN);
    element.style.left = `${clamp(left, MARGIN, clientWidth - width - MARGIN)}px`;
    element.style.top = `${clamp(box.bottom + 4, MARGIN, innerHeight - height - MARGIN)}px`;
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey } = event;
    const target = event.target as HTMLElement;
    const isArrow = (key === 'ArrowDown' || key === 'ArrowUp') && !target.matches('.field');
    const controls = [...this.#element!.querySelectorAll<HTMLElement>(CONTROLS)];
    const step = key === 'ArrowUp' || (key === 'Tab' && shiftKey) ? -1 : 1;
    const next = controls.indexOf(target) + step;
    // Tab is the browser's except at the ends, since a date field has stops of its own.
    if (isArrow || (key === 'Tab' && !controls[next])) {
      controls.at(next % controls.length)?.focus();
    } else if (key === 'Escape') {
      this.close();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  };
}
