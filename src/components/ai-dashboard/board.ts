// All that a dashboard shows once it has a tile. It loads then.
import type { ContextEvent } from '@lit/context';
import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { DashboardTile } from '../../core/controllers/chart/spec.js';
import '../ai-chart/ai-chart.js';
import type { MarkClickDetail } from '../ai-chart/ai-chart.js';
import { adoptLateStyles } from '../ai-chart/late-styles.js';
import '../ai-grid/index.js';
import { define } from '../base/define.js';
import { emit, type StateChangeDetail } from '../base/events.js';
import type { ViewElement } from '../base/view-element.js';
import {
  withoutMembership,
  workspaceContext,
  type WorkspaceContext,
} from '../base/workspace-context.js';
import { Localizer } from '../language/localizer.js';
import { CLOSE, icon } from '../theme/icons.js';
import type { AiDashboard } from './ai-dashboard.js';
import { Arranger, type Gesture } from './arranger.js';
import { boardStrings, type BoardStrings } from './board.strings.js';
import { boardStyles } from './board.styles.js';
import { DashboardFigure } from './figure.js';
import { moveTile, usableSize, type Tiles } from './layout.js';
import { viewStateOf, withViewState, type ViewState } from './tile-state.js';
import { nameOf, renderTile } from './tile.js';

type TileView = ViewElement<ViewState>;

const tileIdOf = ({ target }: Event) =>
  (target as Element).closest<HTMLElement>('.tile')!.dataset.id;

/** Lays out the tiles, and keeps the view in each in step with the dashboard's one state. */
export class Board implements ReactiveController {
  readonly #host: AiDashboard;
  readonly #getWorkspace: () => WorkspaceContext | undefined;
  readonly #localizer: Localizer<BoardStrings>;
  readonly #arranger: Arranger;
  /** The state last handed to each view, as JSON. */
  readonly #handed = new WeakMap<TileView, string>();
  #tiles: Tiles = [];
  #removed?: { tile: DashboardTile; position: number };
  #announcement = '';
  /** Reordering and removing take the focus away, so it is put back after the next update. */
  #focusNext?: () => HTMLElement | null | undefined;

  constructor(host: AiDashboard, getWorkspace: () => WorkspaceContext | undefined) {
    this.#host = host;
    this.#getWorkspace = getWorkspace;
    this.#localizer = new Localizer(host, 'dashboard', boardStrings);
    this.#arranger = new Arranger({
      redraw: () => host.requestUpdate(),
      commit: (edit, gesture, id) => this.#arrange(edit, gesture, id),
    });
    define('ai-dashboard-figure', DashboardFigure);
    adoptLateStyles(host, boardStyles);
    host.addController(this);
  }

  get views(): TileView[] {
    return [...this.#host.renderRoot.querySelectorAll<TileView>('.view')];
  }

  render(tiles: Tiles): TemplateResult {
    this.#tiles = tiles;
    if (tiles.some(({ id }) => id === this.#removed?.tile.id)) this.#removed = undefined;
    const isLocked = Boolean(this.#host.inactive);
    const options = {
      strings: this.#localizer.strings,
      database: this.#host.database,
      isLocked,
      arranger: this.#arranger,
      remove: (tile: DashboardTile) => this.#remove(tile),
    };
    return html`
      <div class="frame" role="group" aria-label=${this.#host.label || nothing}>
        <div
          class="board"
          part="board"
          @context-request=${this.#provideWorkspace}
          @ai-state-change=${this.#onViewChange}
          @ai-mark-click=${this.#onMarkClick}
        >
          ${repeat(
            tiles,
            ({ id }) => id,
            (tile, position) => renderTile(tile, position, options),
          )}
        </div>
      </div>
      ${this.#removed && !isLocked ? this.#renderUndo(this.#removed.tile) : nothing}
      <div class="visually-hidden" role="status">${this.#announcement}</div>
    `;
  }

  /** Runs before a new view's first update, so that a grid never starts on its preview. */
  hostUpdated(): void {
    const tiles = this.#arranger.drag?.edit(this.#tiles) ?? this.#tiles;
    for (const [position, tile] of tiles.entries()) {
      const element = this.elementOf(tile.id)!;
      const { width, height } = usableSize(tile, tile);
      element.style.setProperty('--_width', String(width));
      element.style.setProperty('--_height', String(height));
      // Moving an element would end the drag that it has captured, so a preview only reorders.
      element.style.order = String(position);

      const view = element.querySelector<TileView>('.view')!;
      const state = viewStateOf(tile);
      if (this.#handed.get(view) === JSON.stringify(state)) continue;
      this.#handed.set(view, JSON.stringify(state));
      view.restoreState(state);
    }
    this.#focusNext?.()?.focus();
    this.#focusNext = undefined;
  }

  elementOf(id: string): HTMLElement | undefined {
    const elements = this.#host.renderRoot.querySelectorAll<HTMLElement>('.tile');
    return [...elements].find(({ dataset }) => dataset.id === id);
  }

  #change(edit: (tiles: Tiles) => Tiles): Tiles {
    const tiles = [...edit(this.#host.getState()?.tiles ?? [])];
    this.#host.restoreState({ tiles }, { source: 'user' });
    this.#host.requestUpdate();
    return tiles;
  }

  readonly #provideWorkspace = (event: ContextEvent<typeof workspaceContext>): void => {
    if (event.context !== workspaceContext) return;
    event.stopPropagation();
    const workspace = this.#getWorkspace();
    if (workspace) event.callback(withoutMembership(workspace));
  };

  readonly #onViewChange = (event: CustomEvent<StateChangeDetail<ViewState>>): void => {
    event.stopPropagation();
    const [id, { state }] = [tileIdOf(event), event.detail];
    if (!state) return;
    this.#change((tiles) =>
      tiles.map((tile) => (tile.id === id ? withViewState(tile, state) : tile)),
    );
  };

  readonly #onMarkClick = (event: CustomEvent<MarkClickDetail>): void => {
    event.stopPropagation();
    emit(this.#host, 'ai-mark-click', { ...event.detail, tile: tileIdOf(event) });
  };

  #arrange(edit: (tiles: Tiles) => Tiles, gesture: Gesture, id: string): void {
    const { strings } = this.#localizer;
    const tiles = this.#change(edit);
    const position = tiles.findIndex((tile) => tile.id === id);
    const tile = tiles[position];
    if (!tile) return;
    this.#announcement =
      gesture === 'move'
        ? strings.moved(nameOf(tile, strings), position + 1, tiles.length)
        : strings.resized(nameOf(tile, strings), tile.width, tile.height);
    this.#focusNext = () => this.elementOf(id)?.querySelector(`.${gesture}`);
  }

  #remove(tile: DashboardTile): void {
    const { strings } = this.#localizer;
    this.#removed = { tile, position: this.#tiles.indexOf(tile) };
    this.#announcement = strings.removed(nameOf(tile, strings));
    this.#change((tiles) => tiles.filter(({ id }) => id !== tile.id));
    this.#focusNext = () => this.#host.renderRoot.querySelector('.notice button');
  }

  #renderUndo(tile: DashboardTile): TemplateResult {
    const { strings } = this.#localizer;
    const { position } = this.#removed!;
    const undo = () =>
      this.#arrange((tiles) => moveTile([...tiles, tile], tile.id, position), 'move', tile.id);
    const dismiss = (): void => {
      this.#removed = undefined;
      const neighbour = this.#tiles[position] ?? this.#tiles.at(-1);
      this.#focusNext = () => neighbour && this.elementOf(neighbour.id)?.querySelector('.move');
      this.#host.requestUpdate();
    };
    return html`
      <div class="notice card">
        <span>${strings.removed(nameOf(tile, strings))}</span>
        <button class="button" @click=${undo}>${strings.undo}</button>
        <button class="button quiet icon-only" aria-label=${strings.dismiss} @click=${dismiss}>
          ${icon(CLOSE)}
        </button>
      </div>
    `;
  }
}
