import type { DatabaseProvider } from '../database/provider.js';
import type { ResultSet } from '../database/result-set.js';
import { callSafely } from '../errors.js';
import { markBuiltIn } from '../orchestrator/built-in-tool.js';
import type {
  AIController,
  Change,
  ChangeSource,
  ToolSpec,
  TurnContext,
} from '../orchestrator/controller.js';
import type { CheckedQuery } from './query-check.js';

/** Anything that a controller can drive. Our elements are views, and so can your own objects be. */
export interface View<State> {
  readonly id: string;
  getState(): State | null;
  restoreState(state: State | null, options?: { source?: ChangeSource }): void;
  readonly label?: string;
  readonly database?: DatabaseProvider;
  whenIdle?(): Promise<void>;
  /** @internal */
  readonly viewId?: string;
  /** @internal */
  readonly inactive?: string;
}

export interface ViewControllerOptions<State> {
  view: View<State>;
  /** By default, the view's own `database`. */
  database?: DatabaseProvider;
}

/** Stages a new state for one view during a turn, and applies it if the turn succeeds. */
export abstract class ViewController<State> implements AIController {
  /** @internal `grid` makes the tools' id argument `gridId`. */
  protected abstract readonly kind: string;

  /** @internal */
  protected readonly view: View<State>;

  readonly #database?: DatabaseProvider;
  readonly #listeners = new Set<(state: State) => void>();
  #staged?: { state: State; changes: Change[] };
  /** Checked results stay open until the view has opened them too, so each query runs once. */
  #held: ResultSet[] = [];

  constructor({ view, database }: ViewControllerOptions<State>) {
    this.view = view;
    this.#database = database;
  }

  abstract getTools(context?: TurnContext): ToolSpec[];

  /** Calls `listener` after each change that the model made. Returns a function that ends this. */
  addStateChangeListener(listener: (state: State) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  getState(): State | null {
    return this.view.getState();
  }

  restoreState(state: unknown, options?: { source?: ChangeSource }): void {
    this.view.restoreState(state as State | null, options);
  }

  async prepare(_context?: TurnContext): Promise<void> {
    if (this.#staged) this.#assertActive();
  }

  getChanges(): Change[] {
    return this.#staged?.changes ?? [];
  }

  onRequestCompleted(): void {
    const staged = this.#staged;
    if (staged) this.apply(staged.state);
    this.#reset(this.view.whenIdle?.bind(this.view));
    if (!staged) return;
    const applied = JSON.stringify(this.getState());
    // Deferred, since a later controller can still make the whole turn roll back.
    queueMicrotask(() => {
      if (JSON.stringify(this.getState()) !== applied) return;
      for (const listener of [...this.#listeners]) callSafely(() => listener(JSON.parse(applied)));
    });
  }

  onRequestFailed(_error?: unknown): void {
    this.#reset();
  }

  /** @internal */
  protected get id(): string {
    return this.view.viewId ?? (this.view.id || this.kind);
  }

  /** @internal How notes and results name the view: `grid "sales" (Sales by month)`. */
  protected get title(): string {
    const { label } = this.view;
    return `${this.kind} ${JSON.stringify(this.id)}${label ? ` (${label})` : ''}`;
  }

  /** @internal */
  protected get database(): DatabaseProvider | undefined {
    return this.#database ?? this.view.database;
  }

  /** @internal The state that the view will have if the turn ends now. */
  protected get current(): State | null {
    return this.#staged ? this.#staged.state : this.view.getState();
  }

  /** @internal Hands the staged state to the view. */
  protected apply(state: State): void {
    this.view.restoreState(state, { source: 'model' });
  }

  /**
   * @internal Makes a tool of this view. Tools of one name merge across views, and get the id
   * argument then: leave it out of `parameters`. Arguments are checked before `execute` runs.
   */
  protected tool(spec: ToolSpec, { updates = false }: { updates?: boolean } = {}): ToolSpec {
    const execute: ToolSpec['execute'] = (args, context) => {
      if (updates) this.#assertActive();
      return spec.execute(args, context);
    };
    const view = { id: this.id, parameter: `${this.kind}Id` };
    return markBuiltIn({ ...spec, execute }, { view, updates });
  }

  /**
   * @internal Runs a model's query. Its errors, and the `report` for the model, are safe at the
   * turn's access level. The result stays open until the turn is over: do not close it.
   */
  protected async check(query: string, context: TurnContext): Promise<CheckedQuery> {
    const { database } = this;
    if (!database) throw new Error(`The ${this.title} has no database.`);
    const { checkQuery } = await import('./query-check.js');
    const checked = await checkQuery(database, query, context);
    this.#held.push(checked.result);
    return checked;
  }

  /** @internal The last state staged in a turn wins, and so does its list of changes. */
  protected stage(
    state: State,
    { signal }: TurnContext,
    changes: Pick<Change, 'label' | 'query'>[] = [{}],
  ): void {
    // A tool that outlives its stopped turn must not leak into the next one.
    signal.throwIfAborted();
    const { kind, id } = this;
    const label = this.view.label || undefined;
    this.#staged = { state, changes: changes.map((change) => ({ kind, id, label, ...change })) };
  }

  #assertActive(): void {
    const { inactive } = this.view;
    if (inactive) throw new Error(`The ${this.title} cannot be changed now: ${inactive}.`);
  }

  #reset(whenDrawn?: () => Promise<void>): void {
    const held = this.#held.splice(0);
    const release = (): void => held.forEach((result) => result.close());
    this.#staged = undefined;
    if (held.length > 0) Promise.resolve().then(whenDrawn).then(release, release);
  }
}
