import type { ToolSpec, TurnContext } from '../orchestrator/controller.js';
import { databaseTools, SQL_PROMPT } from './database-tools.js';
import { ViewController } from './view-controller.js';

const GRID_PROMPT = `Grids
- A grid shows the rows of one query. Call update_grid_data to answer a question about the data, \
even when the answer is one number.
- For a follow-up such as "only Sales" or "add their email", edit the grid's current query and \
send all of it again. A new query clears the sort, filters and search that the person set, so \
write into it those that should stay.
- To put columns under one shared header, place them side by side with dotted aliases: \
"Product.Name", "Product.Category". Do so only when asked, or when it clearly helps.`;

/** A grid's state is its query, and whatever else the view adds. */
interface GridViewState {
  query: string;
}

/** Lets a model fill a grid. Give each grid a controller of its own: their tools merge. */
export class GridAIController<
  State extends GridViewState = GridViewState,
> extends ViewController<State> {
  /** @internal */
  protected readonly kind = 'grid';

  getSystemPrompt(): string {
    return `${SQL_PROMPT}\n\n${GRID_PROMPT}`;
  }

  getContext(): string {
    const state = this.#stateForModel();
    if (state.query === null) return `The ${this.title} has no query yet.`;
    return `The ${this.title} now shows: ${JSON.stringify(state)}`;
  }

  getTools(context?: TurnContext): ToolSpec[] {
    const { database } = this;
    const read = this.tool({
      name: 'get_grid_state',
      description:
        "Gives a grid's query, and the sort, filters and search that the person has set. " +
        'The same comes with each prompt, so you rarely need this.',
      execute: () => this.#stateForModel(),
    });
    const update: ToolSpec = {
      name: 'update_grid_data',
      description:
        'Shows the result of a query in a grid. The query is checked first: you get its columns ' +
        'and row count, or an error to correct. The grid changes when your reply ends.',
      parameters: {
        type: 'object',
        properties: { query: { type: 'string', description: 'One complete SELECT statement.' } },
        required: ['query'],
      },
      execute: (args, turn) => this.#update((args as GridViewState).query, turn),
    };
    const shared = database ? databaseTools(database, context) : [];
    return [...shared, read, this.tool(update, { updates: true })];
  }

  async #update(query: string, context: TurnContext): Promise<string> {
    const { report } = await this.check(query, context);
    this.stage({ query } as State, context, [{ query }]);
    return `Accepted.\n${report}`;
  }

  /** Only these fields are known to hold nothing but what a person or the model wrote. */
  #stateForModel(): Record<string, unknown> {
    const { query = null, sort, filters, search } = { ...this.current } as Record<string, unknown>;
    return { query, sort, filters, search };
  }
}
