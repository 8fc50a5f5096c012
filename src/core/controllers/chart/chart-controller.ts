import type { ToolSpec, TurnContext } from '../../orchestrator/controller.js';
import { databaseTools, SQL_PROMPT } from '../database-tools.js';
import { ViewController } from '../view-controller.js';
import type { ChartPatch } from './chart-update.js';
import type { ChartState } from './spec.js';
import { CHART_PROPERTIES } from './tool-schemas.js';

const CHART_PROMPT = `Charts
- Use update_chart when asked to plot or chart, or about a trend or distribution. If there is a \
grid too, other questions go to the grid. Aggregate in SQL to one row a mark, and give a short \
title.
- Categories keep the query's order. Write months as 'YYYY-MM' to get a time axis.`;

/** Lets a model draw a chart. Give each chart a controller of its own: their tools merge. */
export class ChartAIController extends ViewController<ChartState> {
  /** @internal */
  protected readonly kind = 'chart';

  getSystemPrompt(): string {
    return `${SQL_PROMPT}\n\n${CHART_PROMPT}`;
  }

  getContext(): string {
    return `The ${this.title} now shows: ${JSON.stringify(this.#stateForModel())}`;
  }

  getTools(context?: TurnContext): ToolSpec[] {
    const { database } = this;
    const read = this.tool({
      name: 'get_chart_state',
      description: "Gives a chart's query and spec.",
      execute: () => this.#stateForModel(),
    });
    const update: ToolSpec = {
      name: 'update_chart',
      description:
        'Draws the result of a query. Send only what changes. You get the whole spec, or an ' +
        'error to correct.',
      parameters: { type: 'object', properties: CHART_PROPERTIES },
      execute: (args, turn) => this.#update(args as ChartPatch, turn),
    };
    const shared = database ? databaseTools(database, context) : [];
    return [...shared, read, this.tool(update, { updates: true })];
  }

  async #update(patch: ChartPatch, context: TurnContext): Promise<string> {
    const { updateChartInTurn } = await import('./chart-update.js');
    const turn = { ...context, check: (query: string) => this.check(query, context) };
    const { state, report } = await updateChartInTurn(this.current, patch, turn);
    const { query, spec } = state;
    this.stage(state, context, [spec.title ? { query, label: spec.title } : { query }]);
    return `Accepted.\n${report}`;
  }

  /** A query and a spec are written by a model or a person, and hold nothing read from rows. */
  #stateForModel(): object {
    const { query = null, spec = null } = this.current ?? {};
    return { query, spec };
  }
}
