import type { ReactiveController, TemplateResult } from 'lit';
import { nameKey } from '../../../core/database/sql-text.js';
import { emit } from '../../base/events.js';
import { formOf, type FieldElement } from '../../forms/elements.js';
import type { FormSession } from '../form-session.js';
import { renderRowActions } from './row-actions.js';
import { RowFields, type Draft } from './row-fields.js';
import { findGrid, readSource, type Grid, type RowSource } from './row-source.js';
import { describeKey } from './selected-row.js';
import type { Row } from './table-rows.js';

const NOTHING: RowSource = { record: new Map(), keys: [] };

const spell = (row: Row): string =>
  JSON.stringify([...row].map(([name, cell]) => [name, String(cell)]));

/** Edits the row that is selected in a grid. Its steps run one after another, in the order asked. */
export class RowEditor implements ReactiveController {
  /** Tells rows apart in a state. Empty while no row can be edited. */
  rowId = '';

  readonly #session: FormSession;
  readonly #fields: RowFields;
  /** Unsaved edits of the rows that were left. */
  readonly #drafts = new Map<string, Draft>();
  #source = NOTHING;
  #steps: Promise<unknown> = Promise.resolve();
  #inputs?: string;
  #grid?: { element?: Grid; listening: AbortController };
  #notice = '';
  #isAsking = false;

  constructor(session: FormSession) {
    this.#session = session;
    this.#fields = new RowFields(session);
    const { host } = session;
    host.addController(this);
    host.addEventListener('submit', (event) => this.#onSubmit(event), true);
    host.addEventListener('reset', (event) => this.#onReset(event), true);
    host.addEventListener('keydown', (event) => this.#onKeyDown(event));
  }

  /** For the model. It names no value. */
  get note(): string {
    const { table, rowKey } = this.#session.host;
    return (
      `It edits the selected row of the table ${JSON.stringify(table)}. A grid's rows can be ` +
      `edited only if its query selects ${JSON.stringify(rowKey)} from that table, with no alias.`
    );
  }

  get inactive(): string | undefined {
    return this.#session.host.table && !this.rowId
      ? 'no row that can be edited is selected'
      : undefined;
  }

  /** A column that `expose` keeps from the model must not reach it through the form. */
  isExposed(field: string): boolean {
    const { table, exposed } = this.#source;
    return !table?.column(field) || (exposed?.has(nameKey(field)) ?? true);
  }

  /** Reads the selection again if the element's attributes, its grid or the data have changed. */
  follow(): void {
    const { host, link } = this.#session;
    const grid = findGrid(this.#session);
    if (!host.isConnected) return;
    const inputs = JSON.stringify([
      host.table,
      host.rowKey,
      host.grid,
      link.dataVersion(),
      grid?.query,
      this.#isDisabled,
    ]);
    if (inputs === this.#inputs && grid === this.#grid?.element) return;
    this.#inputs = inputs;
    this.#listenTo(grid);
    this.#step(() => this.#refresh());
  }

  hostDisconnected(): void {
    this.#listenTo(undefined);
  }

  render(): TemplateResult | undefined {
    const { host, strings } = this.#session;
    if (!host.table) return undefined;
    const { key, reason, record } = this.#source;
    const state = reason ?? (key && strings.editing(describeKey(key)));
    const actions = {
      status: [this.#notice, state].filter(Boolean).join(' '),
      canWrite: !!key && !this.#isDisabled,
      canCancel: record.size > 0,
      isAsking: this.#isAsking,
      save: () => this.#step(() => this.#save()),
      cancel: () => this.#step(() => this.#leave('')),
      delete: () => this.#step(() => this.#delete()),
      ask: (isAsking: boolean) => {
        this.#isAsking = isAsking;
        host.requestUpdate();
      },
    };
    return renderRowActions(actions, strings);
  }

  get #isDisabled(): boolean {
    return this.#session.host.disabled || !!this.#session.link.workspace()?.disabled;
  }

  #listenTo(element: Grid | undefined): void {
    this.#grid?.listening.abort();
    this.#grid = { element, listening: new AbortController() };
    const { signal } = this.#grid.listening;
    element?.addEventListener('ai-selection-change', () => this.#step(() => this.#refresh()), {
      signal,
    });
    element?.addEventListener('ai-state-change', () => this.#step(() => this.#refresh()), {
      signal,
    });
    if (element?.selectionMode !== 'none' || element.hasAttribute('selection-mode')) return;
    element.selectionMode = 'single';
  }

  #step(work: () => Promise<void>): void {
    const { host, link } = this.#session;
    this.#steps = this.#steps
      .then(work)
      .catch((error) => link.activity.fail(error))
      .then(() => host.requestUpdate());
    void link.activity.track(this.#steps);
  }

  #onSubmit(event: Event): void {
    if (!this.#session.host.table) return;
    event.preventDefault();
    // A submit that filling a field sets off never gets this far.
    this.#step(() => this.#save());
  }

  /** The markup's own values would blank the row, and the next Save would store that. */
  #onReset(event: Event): void {
    if (!this.#session.host.table) return;
    event.preventDefault();
    this.#step(() => this.#refresh(false));
  }

  /** A form without a submit button of its own does not submit on Enter. */
  #onKeyDown(event: KeyboardEvent): void {
    const target = event.target as FieldElement;
    const isEnter = event.key === 'Enter' && !event.isComposing && !event.defaultPrevented;
    const isLine = target.matches('input:not([type=button],[type=reset],[type=file],[type=color])');
    if (isEnter && isLine && formOf(target)) this.#onSubmit(event);
  }

  async #refresh(keepsEdits = true): Promise<void> {
    const { host, link, strings, sync } = this.#session;
    const old = this.#source;
    let failure: unknown;
    const fail = (error: unknown): RowSource => {
      failure = error;
      return { ...NOTHING, table: old.table, exposed: old.exposed };
    };
    const source = host.table ? await readSource(this.#session).catch(fail) : NOTHING;
    const rowId = source.key ? `${source.table?.name} ${spell(source.key)}` : '';
    const isSameRow = rowId === this.rowId;
    const draft = keepsEdits ? this.#fields.draft : new Map();
    const isDraft = draft.size > 0 && !!this.rowId;
    if (isDraft) this.#drafts.set(this.rowId, draft);
    else this.#drafts.delete(this.rowId);
    this.#source = source;
    if (!isSameRow) {
      this.#isAsking = false;
      this.#notice = this.#drafts.has(rowId)
        ? strings.draftRestored
        : isDraft
          ? strings.draftKept
          : '';
    }
    if (!isSameRow || !keepsEdits || !old.table || spell(old.record) !== spell(source.record)) {
      link.activity.clearError();
      this.rowId = '';
      await this.#fields.show(source.table, source.record, this.#drafts.get(rowId));
      this.rowId = rowId;
      sync.restart();
    }
    const isKey = (name: string): boolean =>
      source.keys.includes(source.table?.column(name)?.name ?? '');
    this.#fields.lock((name) => !!host.table && (!rowId || this.#isDisabled || isKey(name)));
    if (failure) throw failure;
  }

  async #save(): Promise<void> {
    const { host, link, strings } = this.#session;
    const { table, key } = this.#source;
    if (!table || !key || this.#isDisabled) return;
    link.activity.clearError();
    this.#notice = '';
    if (!(await this.#fields.isValid())) return;
    const { draft } = this.#fields;
    const cells = await this.#fields.cellsOf(draft, table);
    for (const name of key.keys()) cells.delete(name);
    if (cells.size === 0) return void (this.#notice = strings.unchanged);
    if (!(await table.update(key, cells))) throw new Error(strings.gone);
    // What was typed while the row was being written is still unsaved.
    this.#fields.accept(draft);
    await this.#refresh();
    this.#notice = strings.saved;
    const [keyed, values] = [key, cells].map((row) => Object.fromEntries(row));
    emit(host, 'ai-row-change', { action: 'save', table: table.name, key: keyed, values });
  }

  async #delete(): Promise<void> {
    const { host, strings } = this.#session;
    const { table, key } = this.#source;
    if (!table || !key || !this.#isAsking) return;
    this.#isAsking = false;
    if (!(await table.delete(key))) throw new Error(strings.gone);
    await this.#leave(strings.deleted);
    emit(host, 'ai-row-change', {
      action: 'delete',
      table: table.name,
      key: Object.fromEntries(key),
      values: {},
    });
  }

  /** Drops the edits and the selection. */
  async #leave(notice: string): Promise<void> {
    const { shadowRoot } = this.#session.host;
    // The pressed button is about to be disabled, which would drop the focus.
    if (shadowRoot?.activeElement) shadowRoot.querySelector<HTMLElement>('.status')?.focus();
    this.#grid?.element?.clearSelection();
    await this.#refresh(false);
    this.#notice = notice;
  }
}
