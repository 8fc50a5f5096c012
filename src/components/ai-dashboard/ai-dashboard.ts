import { html, type TemplateResult } from 'lit';
import { DashboardAIController } from '../../core/controllers/chart/dashboard-controller.js';
import { parseDashboardState } from '../../core/controllers/chart/parse-state.js';
import type { DashboardState } from '../../core/controllers/chart/spec.js';
import type { AIController, ChangeSource } from '../../core/orchestrator/controller.js';
import { renderEmpty, renderFailure, renderLoading } from '../ai-chart/status.js';
import { readSettings } from '../ai-grid/grid-state.js';
import { define } from '../base/define.js';
import { ViewElement } from '../base/view-element.js';
import { Localizer } from '../language/localizer.js';
import { controlStyles } from '../theme/controls.styles.js';
import { themeStyles } from '../theme/theme.styles.js';
import { dashboardStrings } from './ai-dashboard.strings.js';
import { dashboardStyles } from './ai-dashboard.styles.js';
import type { Board } from './board.js';

const TILES = 'M4 4h7v9H4zM15 4h5v5h-5zM15 13h5v7h-5zM4 17h7v3H4z';

/**
 * Tiles of figures, charts and grids, which the model adds and people arrange.
 *
 * @tagname ai-dashboard
 * @fires {CustomEvent<StateChangeDetail>} ai-state-change - A tile was added, changed, moved, resized or removed.
 * @fires {CustomEvent<MarkClickDetail>} ai-mark-click - A mark in a chart was clicked. The detail has its `row` and `tile`.
 * @fires {CustomEvent<ErrorDetail>} ai-error - A tile failed, or a restored state is not valid.
 * @csspart frame - The border around the message of a dashboard with no tiles.
 * @csspart placeholder - The message while the dashboard is empty, loading or failed.
 * @csspart board - The grid that the tiles lie in.
 * @csspart tile - Each tile.
 * @csspart tile-title - Each tile's heading.
 * @csspart figure - The value in a figure's tile.
 * @cssprop --ai-dashboard-gap - The space between tiles.
 * @cssprop --ai-dashboard-row-height - The height of a tile whose `height` is 1.
 */
export class AiDashboard extends ViewElement<DashboardState> {
  static override styles = [themeStyles, controlStyles, dashboardStyles];

  /** @internal */
  readonly kind = 'dashboard';

  readonly #localizer = new Localizer(this, 'dashboard', dashboardStrings);
  #board?: Board;
  /** The id of a tile that the model has just added, until it has been brought into view. */
  #added?: string;

  /** The failure that the dashboard or one of its tiles is showing, if any. */
  override get error(): Error | null {
    return super.error ?? this.#board?.views.find((view) => view.error)?.error ?? null;
  }

  /** Resolves once every tile has finished loading and drawing. It never rejects. */
  override async whenIdle(): Promise<void> {
    await super.whenIdle();
    await Promise.all(this.#board?.views.map((view) => view.whenIdle()) ?? []);
    await this.activity.whenIdle();
  }

  override restoreState(state: DashboardState | null, options?: { source?: ChangeSource }): void {
    const known = new Set(this.state?.tiles.map(({ id }) => id));
    super.restoreState(state, options);
    if (options?.source !== 'model') return;
    this.#added = this.state?.tiles.find(({ id }) => !known.has(id))?.id;
  }

  /** @internal */
  protected createController(): AIController {
    return new DashboardAIController({ view: this });
  }

  /** @internal */
  protected parseState(state: unknown): DashboardState {
    const parsed = parseDashboardState(state);
    for (const tile of parsed.tiles) if (tile.kind === 'grid') readSettings(tile.grid ?? {});
    return parsed;
  }

  /** @internal */
  protected override loadKey(): string {
    return JSON.stringify(this.state);
  }

  /** @internal */
  protected override async load(): Promise<void> {
    if (!this.state?.tiles.length) return;
    const { Board } = await import('./board.js');
    this.#board ??= new Board(this, () => this.workspace);
  }

  protected override render(): TemplateResult {
    const tiles = this.state?.tiles ?? [];
    const { error } = this.activity;
    const { strings } = this.#localizer;
    let status: TemplateResult | undefined;
    if (error) status = renderFailure(strings.failed, error);
    else if (tiles.length === 0) status = renderEmpty(TILES, strings.empty, strings.emptyHint);
    else if (!this.#board) status = renderLoading(strings.loading);
    return html`${status && html`<div class="card" part="frame">${status}</div>`}
    ${this.#board?.render(tiles)}`;
  }

  /** A new tile comes last, where the person who asked for it might never see it. */
  protected override updated(): void {
    if (this.#added === undefined || !this.#board) return;
    this.#board.elementOf(this.#added)?.scrollIntoView({ block: 'nearest' });
    this.#added = undefined;
  }
}

define('ai-dashboard', AiDashboard);

declare global {
  interface HTMLElementTagNameMap {
    'ai-dashboard': AiDashboard;
  }
}
