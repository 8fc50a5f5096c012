import type { ToolSpec, TurnContext } from './controller.js';

/** What the orchestrator knows about one of our own tools. Tools that have this can merge. */
export interface BuiltIn {
  /** The view that the tool works on, and the argument by which the model picks that view. */
  view?: { id: string; parameter: string };
  /** The tool stages a change, so a turn fails if its last such call was refused. */
  updates?: boolean;
  /** The database that the tool reads. Copies of a tool for the same database are the same. */
  database?: object;
  /** Text that is sent ahead with a prompt, so that the model need not call the tool. */
  preload?(context: TurnContext): Promise<string>;
}

// A registered symbol survives a spread, and a second copy of the package.
const BUILT_IN = Symbol.for('askgrid.built-in');

export function markBuiltIn(tool: ToolSpec, facts: BuiltIn): ToolSpec {
  return Object.assign(tool, { [BUILT_IN]: facts });
}

export function builtInFacts(tool: ToolSpec): BuiltIn | undefined {
  return (tool as { [BUILT_IN]?: BuiltIn })[BUILT_IN];
}
