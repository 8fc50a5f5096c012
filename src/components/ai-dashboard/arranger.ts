import type { DashboardTile } from '../../core/controllers/chart/spec.js';
import { COLUMNS, moveTile, resizeTile, usableSize, type Tiles } from './layout.js';

export type Gesture = 'move' | 'resize';
type Edit = (tiles: Tiles) => Tiles;

export interface ArrangerOptions {
  redraw(): void;
  commit(edit: Edit, gesture: Gesture, id: string): void;
}

const ARROWS: Record<string, [x: number, y: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const tileAround = (event: Event) =>
  (event.currentTarget as Element).closest<HTMLElement>('.tile')!;
const forwards = (element: Element) => (getComputedStyle(element).direction === 'rtl' ? -1 : 1);

/** At phone width every tile spans the board, so a change of width could not be seen. */
const isStacked = (tile: Element) => getComputedStyle(tile).getPropertyValue('--_stacked') !== '';

/** Moves and resizes tiles by pointer and by keyboard. A whole drag is one change of state. */
export class Arranger {
  /** The drag under way: the tile, and what letting go would do. */
  drag?: { id: string; edit: Edit };

  readonly #options: ArrangerOptions;

  constructor(options: ArrangerOptions) {
    this.#options = options;
  }

  onKeyDown(event: KeyboardEvent, gesture: Gesture, tile: DashboardTile, position: number): void {
    const arrow = ARROWS[event.key];
    if (!arrow || this.drag || event.altKey || event.metaKey) return;
    event.preventDefault();
    const element = tileAround(event);
    const [x, y] = [arrow[0] * forwards(element), arrow[1]];
    const { width, height } = usableSize(tile, tile);
    const size = { width: width + (isStacked(element) ? 0 : x), height: height + y };
    const edit: Edit = (tiles) =>
      gesture === 'move'
        ? moveTile(tiles, tile.id, position + x + y)
        : resizeTile(tiles, tile.id, size);
    this.#options.commit(edit, gesture, tile.id);
  }

  onPointerDown(start: PointerEvent, gesture: Gesture, tile: DashboardTile): void {
    if (start.button !== 0 || this.drag) return;
    const element = tileAround(start);
    const follow = gesture === 'move' ? moving(element, tile) : resizing(element, tile, start);
    const listening = new AbortController();
    const end = (isKept: boolean): void => {
      const edit = this.drag?.edit;
      listening.abort();
      this.drag = undefined;
      if (edit && isKept) this.#options.commit(edit, gesture, tile.id);
      this.#options.redraw();
    };
    const onMove = (event: PointerEvent): void => {
      const edit = event.pointerId === start.pointerId && follow(event);
      if (!edit) return;
      this.drag = { id: tile.id, edit };
      this.#options.redraw();
    };
    const options = { signal: listening.signal, capture: true };
    (start.currentTarget as Element).setPointerCapture(start.pointerId);
    addEventListener('pointermove', onMove, options);
    addEventListener('pointerup', () => end(true), options);
    addEventListener('pointercancel', () => end(false), options);
    addEventListener('keydown', ({ key }) => key === 'Escape' && end(false), options);
  }
}

/** Targets are where the tiles lay at the start. Following the preview would make them flicker. */
function moving(
  element: HTMLElement,
  { id }: DashboardTile,
): (event: PointerEvent) => Edit | false {
  const board = element.parentElement!;
  const origin = board.getBoundingClientRect();
  const boxes = [...board.children].map((child) => child.getBoundingClientRect());
  return ({ clientX, clientY }) => {
    const now = board.getBoundingClientRect();
    const [x, y] = [clientX - now.left + origin.left, clientY - now.top + origin.top];
    const distances = boxes.map(({ left, right, top, bottom }) =>
      Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom)),
    );
    const position = distances.indexOf(Math.min(...distances));
    return (tiles) => moveTile(tiles, id, position);
  };
}

function resizing(
  element: HTMLElement,
  tile: DashboardTile,
  start: PointerEvent,
): (event: PointerEvent) => Edit {
  const board = element.parentElement!;
  const gap = parseFloat(getComputedStyle(board).rowGap);
  const { width, height } = usableSize(tile, tile);
  const column = isStacked(element) ? Infinity : (board.clientWidth + gap) / COLUMNS;
  const row = (element.offsetHeight + gap) / height;
  return ({ pageX, pageY }) => {
    const size = {
      width: width + Math.round(((pageX - start.pageX) * forwards(element)) / column),
      height: height + Math.round((pageY - start.pageY) / row),
    };
    return (tiles) => resizeTile(tiles, tile.id, size);
  };
}
