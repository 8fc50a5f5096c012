import { SignalWatcher } from '@lit-labs/signals';
import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import type { DatabaseProvider } from '../../core/database/provider.js';
import type { AIController, ChangeSource } from '../../core/orchestrator/controller.js';
import { ValueSignal } from '../../core/signals/index.js';
import { Activity } from './activity.js';
import { DataWatch } from './data-watch.js';
import { emit } from './events.js';
import { ViewLoader } from './view-loader.js';
import type { WorkspaceContext } from './workspace-context.js';
import { WorkspaceLink } from './workspace-link.js';

/** A Lit element that redraws when a signal that it read changes. */
export const SignalElement: typeof LitElement = SignalWatcher(LitElement);

/** What the grid, chart, dashboard and form share: one JSON state, and a place in a workspace. */
export abstract class ViewElement<State> extends SignalElement {
  /** @internal */
  abstract readonly kind: string;

  /** Names the view for assistive technology, for the model, and in the chat's list of changes. */
  @property() label = '';

  /** A disabled view takes no change from the model. A disabled workspace disables its views. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  readonly #state = new ValueSignal<State | null>(null);
  readonly #ownDatabase = new ValueSignal<DatabaseProvider | undefined>(undefined);
  readonly #link = new WorkspaceLink(this, this);
  #controller?: AIController;
  #wasRefused = false;

  /** @internal */
  protected readonly activity = new Activity(this);

  /** @internal */
  protected readonly data = new DataWatch(this, () => this.database);

  /** @internal */
  protected readonly loader = new ViewLoader(this, this.activity, {
    key: () => (this.workspace?.loading ? undefined : `${this.data.version} ${this.loadKey()}`),
    load: (signal) => this.load(signal),
    unload: () => this.unload(),
  });

  /** Where the rows come from. By default, the workspace's database. */
  @property({ attribute: false })
  set database(database: DatabaseProvider | undefined) {
    this.#ownDatabase.set(database);
  }
  get database(): DatabaseProvider | undefined {
    return this.#ownDatabase.get() ?? this.workspace?.database;
  }

  /** The failure that the view is showing, if any. */
  get error(): Error | null {
    return this.activity.error;
  }

  /** The view's state as JSON, or `null` before it has one. */
  getState(): State | null {
    return structuredClone(this.#state.get());
  }

  /** Replaces the state. With a `source`, `ai-state-change` fires. A bad state shows as an error. */
  restoreState(state: State | null, { source }: { source?: ChangeSource } = {}): void {
    let next: State | null;
    try {
      next = state == null ? null : this.parseState(JSON.parse(JSON.stringify(state)));
    } catch (error) {
      this.#wasRefused = true;
      return this.activity.fail(error);
    }
    if (this.#wasRefused) {
      // The refusal may have covered a failure to load, which then shows again.
      this.#wasRefused = false;
      this.activity.clearError();
      this.loader.reload();
    }
    const isSame = JSON.stringify(next) === JSON.stringify(this.#state.peek());
    if (isSame && source !== 'model') return;
    this.#state.set(next);
    this.requestUpdate();
    if (!source) return;
    // Listeners run once the surrounding transaction has committed, and not if it rolled back.
    queueMicrotask(() => {
      if (this.#state.peek() !== next) return;
      emit(this, 'ai-state-change', { state: structuredClone(next), source });
    });
  }

  /** Resolves once the view has finished loading and drawing. It never rejects. */
  async whenIdle(): Promise<void> {
    do {
      await this.workspace?.whenLoaded();
      // The view may have been shown since it last looked.
      this.requestUpdate();
      await this.activity.whenIdle();
    } while (this.isConnected && this.workspace?.loading);
  }

  /** @internal */
  get controller(): AIController {
    return (this.#controller ??= this.createController());
  }

  /** @internal The id that the model knows this view by, even if the element has none. */
  get viewId(): string {
    return this.id || (this.workspace?.keyOf(this) ?? this.kind);
  }

  /** @internal Why the model may not change this view now. */
  get inactive(): string | undefined {
    if (this.disabled || this.workspace?.disabled) return 'it is disabled';
    return this.isConnected ? undefined : 'it is not on the page';
  }

  /** @internal */
  protected get workspace(): WorkspaceContext | undefined {
    return this.#link.workspace;
  }

  /** @internal The state without a copy, for reading only. Tracked. */
  protected get state(): Readonly<State> | null {
    return this.#state.get();
  }

  /** @internal */
  protected abstract createController(): AIController;

  /** @internal Checks a state that may come from storage or another person. Throws if it is bad. */
  protected abstract parseState(state: unknown): State;

  /** @internal The part of the state that `load` depends on. A change of data reloads too. */
  protected loadKey(): string {
    return '';
  }

  /** @internal Fetches what the view shows. `signal` aborts at the next load or on removal. */
  protected async load(_signal: AbortSignal): Promise<void> {}

  /** @internal Frees what `load` holds, after the view has left the page. */
  protected unload(): void {}
}
