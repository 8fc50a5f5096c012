import { follow, MAX_HEIGHT, placeAt, type ScrollPlace, type ScrollRange } from './scroll-map.js';

/** Longer than the pause between two notches of a wheel that is still being turned. */
const REST_MS = 200;

/** The scrolling box of a grid: which part of the rows and columns is in view. */
export class Viewport {
  /** The size of the part that shows rows, below the header. */
  width = 0;
  height = 0;
  rowHeight = 36;
  /** How far the columns are scrolled, counted from the start of the line. */
  inline = 0;
  isRightToLeft = false;

  readonly #scroller: HTMLElement;
  readonly #head: HTMLElement;
  readonly #body: HTMLElement;
  #place: ScrollPlace = { scrollTop: 0, offset: 0 };
  #range: ScrollRange = { scrollTop: 0, offset: 0 };
  #isDisplaced = false;
  #rest?: ReturnType<typeof setTimeout>;

  constructor(scroller: HTMLElement, head: HTMLElement, body: HTMLElement, onScroll: () => void) {
    this.#scroller = scroller;
    this.#head = head;
    this.#body = body;
    scroller.addEventListener('scroll', () => {
      clearTimeout(this.#rest);
      if (this.#isDisplaced) return;
      this.#read();
      onScroll();
    });
    scroller.addEventListener('scrollend', () => {
      clearTimeout(this.#rest);
      this.#rest = setTimeout(() => this.#settle() && onScroll(), REST_MS);
    });
  }

  /** How far the rows are scrolled, in pixels of the whole result. */
  get offset(): number {
    return this.#place.offset;
  }

  /** Where in the box a row goes. One far out of view is parked just outside the box. */
  topOf(row: number): number {
    const top = row * this.rowHeight - this.offset + this.#place.scrollTop;
    return Math.round(Math.max(-2 * this.rowHeight, Math.min(top, MAX_HEIGHT + this.rowHeight)));
  }

  /** A browser forgets the scroll place of an element that is moved. */
  noteMove(): void {
    this.#isDisplaced = true;
  }

  /** Sizes the box for `rowCount` rows, and reads its size and place. False if it is not shown. */
  measure(rowCount: number): boolean {
    const scroller = this.#scroller;
    if (scroller.clientWidth === 0) {
      this.noteMove();
      return false;
    }
    this.isRightToLeft = getComputedStyle(scroller).direction === 'rtl';
    if (this.#isDisplaced) this.scrollTo(this.offset, this.inline);
    this.#isDisplaced = false;
    this.#read();

    this.rowHeight = (this.#head.lastElementChild as HTMLElement).offsetHeight || this.rowHeight;
    const fullHeight = rowCount * this.rowHeight;
    this.#body.style.height = `${Math.min(fullHeight, MAX_HEIGHT)}px`;
    scroller.style.setProperty('--_row', `${this.rowHeight}px`);
    this.width = scroller.clientWidth;
    this.height = Math.max(1, scroller.clientHeight - this.#head.offsetHeight);
    scroller.classList.toggle('long', fullHeight > this.height);

    const scrollTop = scroller.scrollHeight - scroller.clientHeight;
    const offset = scrollTop + fullHeight - this.#body.offsetHeight;
    if (scrollTop !== this.#range.scrollTop || offset !== this.#range.offset) {
      this.#range = { scrollTop, offset };
      this.scrollTo(this.offset);
    }
    return true;
  }

  scrollTo(offset: number, inline = this.inline): void {
    const scroller = this.#scroller;
    const place = placeAt(offset, this.#range);
    // Even an assignment that changes nothing would cut a smooth scroll short.
    if (scroller.scrollTop !== place.scrollTop) scroller.scrollTop = place.scrollTop;
    if (Math.abs(scroller.scrollLeft) !== inline) {
      scroller.scrollLeft = this.isRightToLeft ? -inline : inline;
    }
    this.#place = { offset: place.offset, scrollTop: scroller.scrollTop };
    this.inline = Math.abs(scroller.scrollLeft);
  }

  /** Puts the box back on the map, so that the thumb tells the truth. True if it had to move. */
  #settle(): boolean {
    if (this.#isDisplaced || this.#scroller.clientWidth === 0) return false;
    this.#read();
    // Rounding alone must not nudge a thumb that is being held.
    const drift = placeAt(this.offset, this.#range).scrollTop - this.#place.scrollTop;
    if (Math.abs(drift) > 2) this.scrollTo(this.offset);
    return Math.abs(drift) > 2;
  }

  #read(): void {
    const { scrollTop, scrollLeft } = this.#scroller;
    this.inline = Math.abs(scrollLeft);
    if (scrollTop === this.#place.scrollTop) return;
    this.#place = follow(this.#place, scrollTop, this.#range, this.height);
    if (this.#place.scrollTop !== scrollTop) this.scrollTo(this.offset);
  }
}
