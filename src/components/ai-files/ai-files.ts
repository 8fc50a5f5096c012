import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { toError } from '../../core/errors.js';
import type { ImportOptions, LoadOptions, LoadSource } from '../../worker/import/options.js';
import type { TableReport } from '../../worker/import/report.js';
import type { SqlDatabase } from '../../worker/sql-database.js';
import { Activity } from '../base/activity.js';
import { DataWatch } from '../base/data-watch.js';
import { define } from '../base/define.js';
import { emit } from '../base/events.js';
import { SignalElement } from '../base/view-element.js';
import { WorkspaceLink } from '../base/workspace-link.js';
import { Localizer } from '../language/localizer.js';
import { controlStyles } from '../theme/controls.styles.js';
import { FILE, icon } from '../theme/icons.js';
import { themeStyles } from '../theme/theme.styles.js';
import { filesStrings } from './ai-files.strings.js';
import { filesStyles } from './ai-files.styles.js';
import type { Choices } from './choices.js';
import { FileIntake } from './file-intake.js';
import { LoadQueue, type Job } from './load-queue.js';
import { renderError, renderJob } from './status-rows.js';

/**
 * Takes files that are dropped, picked or pasted, and lists the tables with their import notes.
 *
 * @tagname ai-files
 * @fires {CustomEvent<LoadProgress>} ai-progress - A load has advanced. In a workspace, that fires it.
 * @fires {CustomEvent<LoadDetail>} ai-load - A load has ended. In a workspace, that fires it.
 * @fires {CustomEvent<ErrorDetail>} ai-error - A file could not be loaded, or a table removed.
 * @csspart drop-zone - The invitation to add files.
 * @csspart choose - The button that opens the file picker.
 * @csspart progress - A load that is under way.
 * @csspart error - The message of a failure.
 * @csspart tables - The list of tables.
 * @csspart table - One table.
 * @csspart column - A column's name and type.
 * @csspart note - An import note.
 * @csspart choice - A button that flips a guess.
 * @csspart remove - A button that removes a table.
 */
export class AiFiles extends SignalElement {
  static override styles = [themeStyles, controlStyles, filesStyles];

  /** For a side bar: a small drop zone, and tables that start folded. */
  @property({ type: Boolean, reflect: true }) compact = false;

  /** Shows the tables, but takes no files and no changes. A disabled workspace does the same. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  readonly #link = new WorkspaceLink(this);
  readonly #activity = new Activity(this);
  readonly #localizer = new Localizer(this, 'files', filesStrings);
  readonly #data = new DataWatch(this, () => this.database);
  readonly #intake = new FileIntake(
    this,
    () => !this.#isDisabled,
    (files, isText) => this.#add(files, isText),
  );
  readonly #queue = new LoadQueue(this);
  #ownDatabase?: SqlDatabase;
  #tables: TableReport[] = [];
  #listedVersion = 0;
  #list?: typeof import('./table-list.js');
  #choices?: Choices;
  #errors: Error[] = [];
  #status = '';

  /** Where the files go. By default, the workspace's database. */
  @property({ attribute: false })
  set database(database: SqlDatabase | undefined) {
    this.#ownDatabase = database;
  }
  get database(): SqlDatabase | undefined {
    return this.#ownDatabase ?? (this.#link.workspace?.database as SqlDatabase | undefined);
  }

  /** The latest of the failures that the element is showing, if any. */
  get error(): Error | null {
    return this.#errors.at(-1) ?? null;
  }

  /** Resolves once every file is loaded and the list is up to date. It never rejects. */
  async whenIdle(): Promise<void> {
    await this.#link.workspace?.whenLoaded();
    await this.#activity.whenIdle();
  }

  protected override updated(): void {
    if (this.#listedVersion === this.#data.version) return;
    this.#listedVersion = this.#data.version;
    this.#attempt(this.#listTables());
  }

  protected override render(): TemplateResult {
    const { strings } = this.#localizer;
    const isSmall = this.compact || this.#tables.length > 0;
    const pick = (): void => this.renderRoot.querySelector('input')!.click();
    return html`
      <div
        class="zone placeholder ${isSmall ? 'small' : ''} ${this.#intake.isOver ? 'over' : ''}"
        part="drop-zone"
      >
        ${icon(FILE)}
        <button
          class="button ${isSmall ? '' : 'primary'}"
          part="choose"
          ?disabled=${this.#isDisabled}
          @click=${pick}
        >
          ${strings.choose}
        </button>
        <span>${strings.drop}</span>
        <small>${strings.formats}</small>
        <input type="file" multiple hidden @change=${this.#onPick} />
      </div>
      ${this.#errors.map((error) => renderError(error, strings, () => this.#dismiss(error)))}
      ${this.#queue.jobs.map((job) => renderJob(job, strings, () => this.#cancel(job)))}
      ${this.#renderTables()}
      <span class="visually-hidden" role="status">${this.#status}</span>
    `;
  }

  get #isDisabled(): boolean {
    return this.disabled || Boolean(this.#link.workspace?.disabled);
  }

  #renderTables(): TemplateResult | undefined {
    const { database } = this;
    if (!database || this.#tables.length === 0) return;
    const choices = this.#choices!;
    return this.#list!.renderTableList({
      tables: this.#tables,
      strings: this.#localizer.strings,
      locale: this.#localizer.locale,
      isCompact: this.compact,
      isDisabled: this.#isDisabled || this.#queue.jobs.length > 0,
      canRevert: (table) => choices.canRevert(database, table),
      choose: (table, choice) => {
        // The button goes away with its note, so focus moves up to the table.
        this.shadowRoot!.activeElement?.closest('details')?.querySelector('summary')!.focus();
        const load = (source: LoadSource, options: ImportOptions): Promise<boolean> =>
          this.#enqueue(table.table, source, () => options);
        this.#attempt(choices.apply(database, table, choice, load));
      },
      remove: ({ table }) => {
        this.#keepFocus();
        this.#attempt(database.remove(table));
      },
    });
  }

  #dismiss(error: Error): void {
    this.#errors = this.#errors.filter((it) => it !== error);
    this.#keepFocus();
  }

  #cancel(job: Job): void {
    job.cancel();
    this.#keepFocus();
  }

  /** For a button that is about to disappear. */
  #keepFocus(): void {
    if (this.shadowRoot!.activeElement) this.renderRoot.querySelector('button')!.focus();
    this.requestUpdate();
  }

  #onPick({ target }: Event): void {
    const input = target as HTMLInputElement;
    this.#add([...input.files!]);
    // So that picking the same file again is a change too.
    input.value = '';
  }

  /**
   * A file replaces the tables of an earlier file with the same name. It leaves alone those of
   * other files, such as `sales.json` beside `sales.csv`, and those of its own batch.
   */
  #add(files: File[], isText = false): void {
    this.#errors = [];
    for (const file of files) {
      const isOther = (source: LoadSource): boolean =>
        source instanceof File && (isText || source.name !== file.name || files.includes(source));
      const options = (): ImportOptions => ({
        keep: this.database?.loads
          ?.filter(({ source }) => source !== file && isOther(source))
          .flatMap(({ reports }) => reports.map(({ table }) => table)),
      });
      this.#attempt(this.#enqueue(file.name, file, options));
    }
  }

  /** The options are asked for when the load's turn comes. Resolves to false if it is cancelled. */
  #enqueue(name: string, source: LoadSource, options: () => ImportOptions): Promise<boolean> {
    return this.#queue.add(name, async (controls) => {
      await this.#load(source, { ...options(), ...controls });
      this.#status = this.#localizer.strings.loaded(name);
    });
  }

  async #load(source: LoadSource, options: LoadOptions): Promise<unknown> {
    const database = this.#ownDatabase;
    const { workspace } = this.#link;
    if (!database && workspace) return workspace.load(source, options);
    if (!database) throw new Error('Put <ai-files> in an <ai-workspace>, or set its database.');
    const onProgress: LoadOptions['onProgress'] = (progress) => {
      options.onProgress!(progress);
      emit(this, 'ai-progress', progress);
    };
    emit(this, 'ai-load', { tables: await database.load(source, { ...options, onProgress }) });
  }

  async #listTables(): Promise<void> {
    const { version } = this.#data;
    const tables = (await this.database?.tables?.()) ?? [];
    if (tables.length > 0) {
      const list = await import('./table-list.js');
      if (!this.#list) this.shadowRoot!.adoptedStyleSheets.push(list.tableListStyles.styleSheet!);
      this.#list = list;
      this.#choices ??= new list.Choices();
    }
    if (version !== this.#data.version) return;
    // A table that is loaded again keeps its place, and with it the focus.
    const shown = this.#tables.map(({ table }) => table);
    const place = ({ table }: TableReport): number =>
      shown.includes(table) ? shown.indexOf(table) : shown.length;
    this.#tables = tables.sort((a, b) => place(a) - place(b));
  }

  #attempt(work: Promise<unknown>): void {
    const settled = work.catch((error: unknown) => this.#fail(error));
    void this.#activity.track(settled.finally(() => this.requestUpdate()));
  }

  #fail(thrown: unknown): void {
    const error = toError(thrown);
    this.#errors.push(error);
    emit(this, 'ai-error', { error });
  }
}

define('ai-files', AiFiles);

declare global {
  interface HTMLElementTagNameMap {
    'ai-files': AiFiles;
  }
}
