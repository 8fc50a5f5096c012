import type { ToolSpec, TurnContext } from '../../orchestrator/controller.js';
import { databaseTools, SQL_PROMPT } from '../database-tools.js';
import { ViewController } from '../view-controller.js';
import type { DashboardEdit, DashboardPatch } from './dashboard-update.js';
import type { DashboardState, DashboardTile } from './spec.js';
import { DASHBOARD_PROPERTIES } from './tool-schemas.js';

const DASHBOARD_PROMPT = `Dashboards
- Make all changes in one update_dashboard call, and remove no tile unless asked. Give each tile a \
short id and title.
- Tiles flow in order into rows 12 wide. Unless told otherwise, put figures first, and choose \
widths that fill each row. Aggregate a chart's query to one row a mark. Write months as \
'YYYY-MM'.`;

/** Lets a model add, change, arrange and remove the tiles of a dashboard. */
export class DashboardAIController extends ViewController<DashboardState> {
  /** @internal */
  protected readonly kind = 'dashboard';

  /** Kept as edits, so that what a person moves or sorts during the turn is not lost. */
  #edits: DashboardEdit[] = [];

  getSystemPrompt(): string {
    return `${SQL_PROMPT}\n\n${DASHBOARD_PROMPT}`;
  }

  getContext(): string {
    return `The ${this.title} now shows: ${JSON.stringify(this.#stateForModel())}`;
  }

  getTools(context?: TurnContext): ToolSpec[] {
    const { database } = this;
    const read = this.tool({
      name: 'get_dashboard_state',
      description: "Gives a dashboard's tiles in reading order.",
      execute: () => this.#stateForModel(),
    });
    const update: ToolSpec = {
      name: 'update_dashboard',
      description:
        'In tiles, a new id adds a tile and a known id changes the keys given. A grid is a ' +
        'table. A figure is one value from a one-row query, with format in its spec. width is ' +
        'in twelfths; height is 1 for a figure, else about 3. remove lists ids to delete, ' +
        'order ids to put first.',
      parameters: { type: 'object', properties: DASHBOARD_PROPERTIES },
      execute: (args, turn) => this.#update(args as DashboardPatch, turn),
    };
    const shared = database ? databaseTools(database, context) : [];
    return [...shared, read, this.tool(update, { updates: true })];
  }

  override onRequestFailed(error?: unknown): void {
    this.#edits = [];
    super.onRequestFailed(error);
  }

  /** @internal */
  protected override apply(): void {
    const tiles = this.#tiles();
    this.#edits = [];
    super.apply({ tiles });
  }

  #tiles(): DashboardTile[] {
    return this.#edits.reduce((tiles, edit) => edit(tiles), this.getState()?.tiles ?? []);
  }

  async #update(patch: DashboardPatch, context: TurnContext): Promise<string> {
    const { updateDashboard } = await import('./dashboard-update.js');
    const turn = { ...context, check: (query: string) => this.check(query, context) };
    const { edits, report } = await updateDashboard(this.#tiles(), patch, turn);
    context.signal.throwIfAborted();
    this.#edits.push(...edits);
    const tiles = this.#tiles();
    const before = new Set(this.getState()?.tiles.map((tile) => JSON.stringify(tile)));
    const changes = tiles
      .filter((tile) => !before.has(JSON.stringify(tile)))
      .map(({ id, title, query }) => ({ label: title || id, query }));
    this.stage({ tiles }, context, changes.length > 0 ? changes : undefined);
    return `Accepted.\n${report}`;
  }

  /** Of a grid's state, only these fields are known to hold nothing but what a person wrote. */
  #stateForModel(): object {
    const tiles = this.#tiles().map((tile) => {
      if (tile.kind !== 'grid' || !tile.grid) return tile;
      const { sort, filters, search } = tile.grid;
      return { ...tile, grid: { sort, filters, search } };
    });
    return { tiles };
  }
}
