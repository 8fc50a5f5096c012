import { html, nothing, type TemplateResult } from 'lit';
import type { DashboardTile } from '../../core/controllers/chart/spec.js';
import type { DatabaseProvider } from '../../core/database/provider.js';
import { CLOSE, icon } from '../theme/icons.js';
import type { Arranger, Gesture } from './arranger.js';
import type { BoardStrings } from './board.strings.js';

const HANDLES: Record<Gesture, string> = {
  move: 'M9 6h.6M14.4 6h.6M9 12h.6M14.4 12h.6M9 18h.6M14.4 18h.6',
  resize: 'M19 10l-9 9M19 16l-3 3',
};

export interface TileOptions {
  strings: BoardStrings;
  database?: DatabaseProvider;
  isLocked: boolean;
  arranger: Arranger;
  remove(tile: DashboardTile): void;
}

export function nameOf(tile: DashboardTile, strings: BoardStrings): string {
  return tile.title || (tile.kind === 'chart' && tile.spec?.title) || strings[tile.kind];
}

function renderView(tile: DashboardTile, label: string, options: TileOptions): TemplateResult {
  const { database, isLocked } = options;
  switch (tile.kind) {
    case 'chart':
      return html`<ai-chart
        class="view"
        .label=${label}
        .database=${database}
        ?disabled=${isLocked}
      ></ai-chart>`;
    case 'grid':
      return html`<ai-grid
        class="view"
        .label=${label}
        .database=${database}
        ?disabled=${isLocked}
      ></ai-grid>`;
    case 'figure':
      return html`<ai-dashboard-figure
        class="view"
        exportparts="figure"
        .database=${database}
      ></ai-dashboard-figure>`;
  }
}

export function renderTile(
  tile: DashboardTile,
  position: number,
  options: TileOptions,
): TemplateResult {
  const { strings, arranger, isLocked } = options;
  const name = nameOf(tile, strings);
  const handle = (gesture: Gesture) => html`
    <button
      class="button quiet icon-only ${gesture}"
      aria-label=${strings[gesture](name)}
      title=${strings.howTo}
      @keydown=${(event: KeyboardEvent) => arranger.onKeyDown(event, gesture, tile, position)}
      @pointerdown=${(event: PointerEvent) => arranger.onPointerDown(event, gesture, tile)}
    >
      ${icon(HANDLES[gesture])}
    </button>
  `;
  const remover = html`
    <button
      class="button quiet icon-only remove"
      aria-label=${strings.remove(name)}
      title=${strings.remove(name)}
      @click=${() => options.remove(tile)}
    >
      ${icon(CLOSE)}
    </button>
  `;
  return html`
    <div
      class="tile card ${tile.kind} ${arranger.drag?.id === tile.id ? 'dragged' : ''}"
      part="tile"
      role="group"
      aria-label=${name}
      data-id=${tile.id}
    >
      <div class="head">
        <span class="name" part="tile-title" title=${name}>${name}</span>
        ${isLocked ? nothing : html`<span class="tools">${handle('move')}${remover}</span>`}
      </div>
      ${renderView(tile, name, options)}${isLocked ? nothing : handle('resize')}
    </div>
  `;
}
