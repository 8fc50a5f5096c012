import { createContext } from '@lit/context';
import type { DatabaseProvider } from '../../core/database/provider.js';
import type { AIController, ChangeSource } from '../../core/orchestrator/controller.js';
import type { LoadOptions, LoadSource } from '../../worker/import/options.js';
import type { TableReport } from '../../worker/import/report.js';

/** An element whose state is part of its workspace's: a view or a chat. */
export interface WorkspaceMember extends HTMLElement {
  /** `grid`, `chart`, `dashboard`, `form` or `chat`. */
  readonly kind: string;
  /** What a chat drives this member through, if it is a view. */
  readonly controller?: AIController;
  /** Reads signals only, so an effect that calls it follows every change. */
  getState(): unknown;
  restoreState(state: unknown, options?: { source?: ChangeSource }): void;
  whenIdle(): Promise<void>;
}

/** What a workspace gives the elements inside it. Every property is backed by a signal. */
export interface WorkspaceContext {
  readonly database: DatabaseProvider;
  readonly disabled: boolean;
  /** True while tables are being loaded or a saved state is being restored. */
  readonly loading: boolean;
  /** In document order. */
  readonly members: readonly WorkspaceMember[];
  /** The name that goes with this person's prompts, in a room. */
  readonly author?: string;
  /** Returns a function that leaves again. */
  join(member: WorkspaceMember): () => void;
  /** The member's id or, failing that, a name by kind and position: `grid`, `grid-2`. */
  keyOf(member: WorkspaceMember): string;
  load(source: LoadSource, options?: LoadOptions): Promise<TableReport[]>;
  /** Resolves once `loading` is false. Never rejects. */
  whenLoaded(): Promise<void>;
}

export const workspaceContext = createContext<WorkspaceContext>(Symbol.for('askgrid.workspace'));

/** The same workspace for elements nested in a view, which must not become members themselves. */
export function withoutMembership(workspace: WorkspaceContext): WorkspaceContext {
  const join: WorkspaceContext['join'] = () => () => {};
  return Object.create(workspace, { join: { value: join } }) as WorkspaceContext;
}
