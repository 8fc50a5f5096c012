import type { ReactiveController, ReactiveElement } from 'lit';

const NEAR_END_PX = 24;
const UPWARD_KEYS = ['PageUp', 'ArrowUp', 'Home'];

/** Keeps a growing list at its end, but only for as long as the reader leaves it there. */
export class StickToEnd implements ReactiveController {
  isStuck = true;

  readonly #host: ReactiveElement;
  readonly #getScroller: () => HTMLElement | null;
  #scroller?: HTMLElement;
  #observer?: ResizeObserver;
  #lastTop = 0;

  constructor(host: ReactiveElement, getScroller: () => HTMLElement | null) {
    this.#host = host;
    this.#getScroller = getScroller;
    host.addController(this);
  }

  jumpToEnd(): void {
    this.#setStuck(true);
    if (!this.#scroller) return;
    this.#scroller.scrollTop = this.#scroller.scrollHeight;
    this.#lastTop = this.#scroller.scrollTop;
  }

  hostConnected(): void {
    // Moving an element resets its scroll position, which is not the reader's doing.
    this.#lastTop = 0;
    this.#host.requestUpdate();
  }

  hostUpdated(): void {
    const scroller = this.#getScroller();
    if (!scroller || this.#observer || !this.#host.isConnected) return;
    if (scroller !== this.#scroller) this.#listen((this.#scroller = scroller));
    this.#observer = new ResizeObserver(() => {
      // The reader may have moved in this very frame, before any scroll event.
      this.#noticeMove(scroller);
      if (this.isStuck) this.jumpToEnd();
    });
    for (const box of [scroller, ...scroller.children]) this.#observer.observe(box);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
  }

  #listen(scroller: HTMLElement): void {
    // A smooth scroll starts some frames after its key or wheel notch, and our jump would end it.
    const letGo = (isUpward: boolean): void => {
      if (isUpward && scroller.scrollTop > 0) this.#setStuck(false);
    };
    scroller.addEventListener('scroll', () => this.#noticeMove(scroller));
    scroller.addEventListener('wheel', ({ deltaY }) => letGo(deltaY < 0), { passive: true });
    scroller.addEventListener('keydown', ({ key }) => letGo(UPWARD_KEYS.includes(key)));
    // Opening a section must not scroll its start out of sight.
    scroller.addEventListener('click', ({ target }) => {
      letGo((target as Element).closest('details:not([open]) > summary') !== null);
    });
  }

  #noticeMove({ scrollTop, scrollHeight, clientHeight }: HTMLElement): void {
    const gap = scrollHeight - clientHeight - scrollTop;
    // When the list shrinks, the position drops but stays at the end.
    if (scrollTop < this.#lastTop && gap > 2) this.#setStuck(false);
    else if (scrollTop > this.#lastTop && gap < NEAR_END_PX) this.#setStuck(true);
    else if (scrollHeight <= clientHeight) this.#setStuck(true);
    this.#lastTop = scrollTop;
  }

  #setStuck(isStuck: boolean): void {
    if (isStuck === this.isStuck) return;
    this.isStuck = isStuck;
    this.#host.requestUpdate();
  }
}
