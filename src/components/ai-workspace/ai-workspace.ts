import { ContextProvider } from '@lit/context';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { DatabaseProvider } from '../../core/database/provider.js';
import type { SessionStore } from '../../core/sessions/session-store.js';
import { ValueSignal } from '../../core/signals/index.js';
import type { LoadOptions, LoadProgress, LoadSource } from '../../worker/import/options.js';
import type { TableReport } from '../../worker/import/report.js';
import { Activity } from '../base/activity.js';
import { define } from '../base/define.js';
import { SignalElement } from '../base/view-element.js';
import { workspaceContext, type WorkspaceContext } from '../base/workspace-context.js';
import type { Room } from '../sessions/room.js';
import type { WorkspaceSession } from '../sessions/workspace-session.js';
import { controlStyles } from '../theme/controls.styles.js';
import { ALERT, icon } from '../theme/icons.js';
import { themeStyles } from '../theme/theme.styles.js';
import { workspaceStyles } from './ai-workspace.styles.js';
import { Members } from './members.js';
import { SessionLink } from './session-link.js';
import { WorkspaceData } from './workspace-data.js';

/** The states of a workspace's views and chats, each under its id. It holds no table. */
export interface WorkspaceState {
  version: 1;
  members: Record<string, unknown>;
}

const SESSION_PROPERTIES = ['persist', 'room', 'server', 'userName', 'store', 'database'] as const;

export interface LoadDetail {
  /** The tables that the load added or replaced. */
  tables: TableReport[];
}

/**
 * Gives the elements inside it a database, and saves and shares their state.
 *
 * @tagname ai-workspace
 * @fires {CustomEvent<LoadProgress>} ai-progress - A load has advanced.
 * @fires {CustomEvent<LoadDetail>} ai-load - A load has ended, and its tables can be queried.
 * @fires {CustomEvent<ErrorDetail>} ai-error - Loading, restoring, saving or sharing failed.
 * @slot - Chats, views, and any markup around them.
 * @csspart bar - The row above the content, with `persist` or `room`.
 * @csspart people - Who is in the room, in the bar.
 * @csspart actions - The buttons that download, open and clear, in the bar.
 * @csspart error - The message of a failure.
 * @cssprop [--ai-gap=12px] - The space between the workspace's children.
 */
export class AiWorkspace extends SignalElement {
  static override styles = [themeStyles, controlStyles, workspaceStyles];

  /** The URLs of files to load, separated by spaces. */
  @property() src = '';

  /** Arrays of objects, by table name. A table is loaded again when its array is another one. */
  @property({ attribute: false }) data?: Record<string, readonly object[]>;

  /** The key under which the conversation, the views and a person's tables are saved. */
  @property() persist?: string;

  /** The name of a room, in which everyone sees the same conversation and views. */
  @property() room?: string;

  /** The URL that has `/sessions` and `/rooms` below it. Without it, both stay in this browser. */
  @property() server?: string;

  /** This person's name in the room. A server that has `authorize` ignores it. */
  @property({ attribute: 'user-name' }) userName?: string;

  /** Where `persist` saves, in place of IndexedDB or `server`. */
  @property({ attribute: false }) store?: SessionStore;

  readonly #activity = new Activity(this);
  readonly #members = new Members();
  readonly #data = new WorkspaceData(this, this.#activity);
  readonly #isDisabled = new ValueSignal(false);
  readonly #link = new SessionLink({
    element: this,
    members: this.#members,
    data: this.#data,
    activity: this.#activity,
  });

  constructor() {
    super();
    const tracked = <T>(get: () => T): PropertyDescriptor => ({ get });
    const methods: Partial<WorkspaceContext> = {
      join: (member) => this.#members.join(member),
      keyOf: (member) => this.#members.keyOf(member),
      // The element that asks shows a failure itself.
      load: (source, options = {}) => this.#loadOwn(source, options),
      whenLoaded: () => this.#activity.whenIdle(),
    };
    const initialValue = Object.defineProperties(methods, {
      database: tracked(() => this.database),
      disabled: tracked(() => this.disabled),
      loading: tracked(() => this.#data.loading),
      author: tracked(() => this.#link.session?.author),
      members: tracked(() => this.#members.all),
    }) as WorkspaceContext;
    new ContextProvider(this, { context: workspaceContext, initialValue });
  }

  /** Any `DatabaseProvider`. By default a `SqlDatabase`, whose worker starts on first use. */
  @property({ attribute: false, noAccessor: true })
  get database(): DatabaseProvider {
    return this.#data.database;
  }
  set database(database: DatabaseProvider | undefined) {
    if (this.#data.use(database)) this.requestUpdate('database', null, { hasChanged: () => true });
  }

  /** Where a copy of `worker.js` is served, for a page whose CSP forbids `blob:` workers. */
  @property({ attribute: 'worker-url' })
  set workerUrl(url: string | undefined) {
    this.#data.builtIn.settings.workerUrl = url;
  }
  get workerUrl(): string | undefined {
    return this.#data.builtIn.settings.workerUrl as string | undefined;
  }

  /** Disables every view and chat inside. */
  @property({ type: Boolean, reflect: true })
  set disabled(disabled: boolean) {
    this.#isDisabled.set(Boolean(disabled));
  }
  get disabled(): boolean {
    return this.#isDisabled.get();
  }

  /** The failure that the workspace is showing, if any. */
  get error(): Error | null {
    return this.#activity.error ?? this.#link.session?.error ?? null;
  }

  /** The open room, for the page's own shared signals. It is there once `whenIdle()` resolves. */
  get connection(): Room | undefined {
    return this.#link.session?.room;
  }

  /** Adds a file, a URL or an array of objects to the database. See `SqlDatabase.load`. */
  load(source: LoadSource, options: LoadOptions = {}): Promise<TableReport[]> {
    return this.#data.showing(this.#loadOwn(source, options), options);
  }

  /** The conversation, the views and a person's tables, as a file that `import` opens. */
  async export(): Promise<Blob> {
    // Before the export counts as work in progress, or it would wait for itself.
    await this.#activity.whenIdle();
    return this.#data.showing(this.#link.open().then((session) => session.export()));
  }

  /** Replaces the state and a person's tables with those of a file. A bad one changes nothing. */
  import(file: Blob): Promise<void> {
    return this.#replace((session) => session.import(file));
  }

  /** Empties the chats and views, removes a person's tables, and deletes what is saved. */
  clear(): Promise<void> {
    return this.#replace((session) => session.clear());
  }

  /** The state of every view and chat, as JSON. */
  getState(): WorkspaceState {
    return { version: 1, members: this.#members.getStates() };
  }

  /** Restores every view and chat at once. A bad state changes nothing, and shows as an error. */
  restoreState(state: WorkspaceState): void {
    const { version, members } = Object(state) as Partial<WorkspaceState>;
    if (version === 1 && members && typeof members === 'object') {
      return this.#members.restoreStates(members);
    }
    const isNewer = typeof version === 'number' && version > 1;
    const why = isNewer ? 'comes from a newer askgrid' : 'is not what getState() returns';
    this.#activity.fail(new TypeError(`The workspace was not restored: this state ${why}.`));
  }

  /** Resolves once all is loaded, idle and, with `persist`, stored. It never rejects. */
  async whenIdle(): Promise<void> {
    await this.#activity.whenIdle();
    const { all } = this.#members;
    // Chats first, since a turn that ends gives the views more to do.
    await Promise.all(all.filter(({ kind }) => kind === 'chat').map((chat) => chat.whenIdle()));
    await Promise.all(all.map((member) => member.whenIdle()));
    await this.#link.session?.whenSettled();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) this.#link.update();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // The data stays, so that a workspace which comes back carries on. A move ends nothing.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#data.builtIn.suspend();
      this.#link.update();
    });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (SESSION_PROPERTIES.some((name) => changed.has(name))) this.#link.update();
    if (!changed.has('src') && !changed.has('data') && !changed.has('database')) return;
    if (this.hasUpdated || this.src || this.data) this.#data.declare(this.src, this.data);
  }

  protected override render(): TemplateResult {
    const alert = html`<div class="alert" part="error" role="alert">
      ${icon(ALERT)}${this.error?.message}
    </div>`;
    const bar = this.#link.session?.renderBar();
    return html`${bar}${this.error ? alert : nothing}<slot></slot>`;
  }

  async #replace(change: (session: WorkspaceSession) => Promise<void>): Promise<void> {
    this.#activity.clearError();
    await this.#data.showing(this.#data.whileLoading(this.#link.open().then(change)));
    await this.#link.session?.whenSettled();
  }

  #loadOwn(source: LoadSource, options: LoadOptions): Promise<TableReport[]> {
    this.#activity.clearError();
    // After what is saved is back, so that a newer table is not replaced by an older one.
    const restored = async (): Promise<unknown> => {
      if (this.isConnected && !this.hasUpdated) await this.updateComplete;
      return this.#link.ready;
    };
    const load = (): Promise<TableReport[]> => this.#data.load(source, options);
    return this.#data.whileLoading(this.persist ? restored().then(load) : load());
  }
}

define('ai-workspace', AiWorkspace);

declare global {
  interface HTMLElementTagNameMap {
    'ai-workspace': AiWorkspace;
  }
  interface GlobalEventHandlersEventMap {
    'ai-progress': CustomEvent<LoadProgress>;
    'ai-load': CustomEvent<LoadDetail>;
  }
}
