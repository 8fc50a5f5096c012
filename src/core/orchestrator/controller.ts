import type { ToolDeclaration } from '../llm/provider.js';

/** How much of the data the model may see: no cell, short lists of values, or rows. */
export type ModelAccess = 'schema' | 'values' | 'rows';

/** Who changed a view. */
export type ChangeSource = 'model' | 'user' | 'undo' | 'remote';

export interface TurnContext {
  /** Aborted when the turn is stopped. */
  signal: AbortSignal;
  /** `schema` when absent. */
  modelAccess?: ModelAccess;
}

export interface ToolSpec extends ToolDeclaration {
  /** May be async. Text reaches the model as it is, other values as JSON, a throw as an error. */
  execute(args: unknown, context: TurnContext): unknown;
}

/** One line of "what this answer changed". */
export interface Change {
  /** `grid`, `chart`, `dashboard`, `form`, or a custom controller's own word. */
  kind: string;
  /** The view's id. */
  id: string;
  /** A name that people know the view or tile by. */
  label?: string;
  query?: string;
}

/** Gives the model tools, and applies what they staged once the turn has succeeded. */
export interface AIController {
  /** Collected before every request. */
  getTools?(context?: TurnContext): ToolSpec[];
  /** Keep it fixed within a conversation. What changes belongs in `getContext`. */
  getSystemPrompt?(): string;
  /** What the model should know now. It is sent with each prompt. */
  getContext?(context: TurnContext): string | undefined | Promise<string | undefined>;
  /** The last slow work before applying. A rejection fails the turn. */
  prepare?(context?: TurnContext): Promise<void>;
  /** What is staged, to be listed under the answer. */
  getChanges?(): Change[];
  /** Applies what was staged. All controllers run in one transaction. */
  onRequestCompleted?(): void;
  /** Discards what was staged. */
  onRequestFailed?(error: unknown): void;
  /** With `restoreState`, joins undo, saving and rooms. The state must be JSON. */
  getState?(): unknown;
  restoreState?(state: unknown, options?: { source?: ChangeSource }): void;
}
