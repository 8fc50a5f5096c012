import { css, html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { FormAIController } from '../../core/controllers/form/form-controller.js';
import type {
  FormField,
  FormState,
  FormValue,
  Refusal,
} from '../../core/controllers/form/form-view.js';
import type { Value } from '../../core/database/provider.js';
import { isObject } from '../../core/forms/paths.js';
import type { ChangeSource } from '../../core/orchestrator/controller.js';
import { define } from '../base/define.js';
import { ViewElement } from '../base/view-element.js';
import type { FormSession } from './form-session.js';

export interface RowChangeDetail {
  /** What was done to the row. */
  action: 'save' | 'delete';
  /** The table that was written to. */
  table: string;
  /** The row's key, by column. */
  key: Record<string, Value>;
  /** The columns that a save changed. */
  values: Record<string, Value>;
}

declare global {
  interface HTMLElementTagNameMap {
    'ai-form': AiForm;
  }
  interface GlobalEventHandlersEventMap {
    'ai-row-change': CustomEvent<RowChangeDetail>;
  }
}

const isFormState = (state: unknown): state is FormState =>
  isObject(state) && isObject(state.values);

/**
 * Wraps a native form so that a chat can fill it. With `table` and `row-key`, it also edits the row
 * that is selected in a grid.
 *
 * @tagname ai-form
 * @slot - One `<form>`.
 * @fires {CustomEvent<StateChangeDetail>} ai-state-change - A field was filled, edited or reverted.
 * @fires {CustomEvent<RowChangeDetail>} ai-row-change - The row editor saved or deleted a row.
 * @fires {CustomEvent<ErrorDetail>} ai-error - A state could not be restored, or a row could not be read or written.
 * @csspart filled - The list of the fields that the model filled.
 * @csspart revert - A button that reverts one of them, or all.
 * @csspart actions - The row editor's buttons.
 * @csspart status - The row editor's line of status.
 * @csspart error - The latest failure.
 * @cssprop --ai-accent - The colour that marks a filled field.
 */
export class AiForm extends ViewElement<FormState> {
  static override styles = css`
    :host(:not([hidden])) {
      display: block;
    }
  `;

  /** @internal */
  readonly kind = 'form';

  /** The only fields that the model may see and fill: dotted paths, separated by spaces. */
  @property() include = '';

  /** Fields that the model may neither see nor fill: dotted paths, separated by spaces. */
  @property() exclude = '';

  /** The table whose selected row the form edits. */
  @property() table = '';

  /** The column that identifies a row of `table`, or several with commas between them. */
  @property({ attribute: 'row-key' }) rowKey = '';

  /** The id of the grid whose selection is edited. By default, the workspace's first. */
  @property() grid = '';

  #session?: FormSession;
  #starting?: Promise<FormSession>;

  /** The fields as they are described to the model, with their values. */
  async getFields(): Promise<FormField[]> {
    return (await this.#start()).describe();
  }

  /** Puts back what a field held before the model filled it. Without a name, every such field. */
  revert(name?: string): void {
    this.#session?.revert(name);
  }

  override getState(): FormState | null {
    const stored = super.getState();
    return this.#session?.read(stored) ?? stored;
  }

  override restoreState(state: FormState | null, options: { source?: ChangeSource } = {}): void {
    const canPlan = state == null || isFormState(state);
    super.restoreState((canPlan && this.#session?.plan(state, options.source)) || state, options);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#start().catch((error) => this.activity.fail(error));
  }

  /** @internal */
  async review(values: Map<string, FormValue>, signal: AbortSignal): Promise<Map<string, Refusal>> {
    return (await this.#start()).review(values, signal);
  }

  /** @internal */
  get note(): string | undefined {
    return this.#session?.editor?.note;
  }

  /** @internal */
  override get inactive(): string | undefined {
    return super.inactive ?? this.#session?.editor?.inactive;
  }

  protected override willUpdate(): void {
    this.#session?.follow();
  }

  protected override render(): TemplateResult {
    return html`<slot></slot>${this.#session?.render() ?? this.error?.message}`;
  }

  /** @internal */
  protected createController(): FormAIController {
    return new FormAIController({ view: this });
  }

  /** @internal */
  protected parseState(state: unknown): FormState {
    if (isFormState(state)) return state;
    throw new Error('This is not the state of a form: it has no "values".');
  }

  /** All that reads or writes the markup is loaded only by pages that have a form. */
  #start(): Promise<FormSession> {
    this.#starting ??= import('./form-session.js').then(({ FormSession }) => {
      this.requestUpdate();
      return (this.#session = new FormSession(this, {
        activity: this.activity,
        workspace: () => this.workspace,
        dataVersion: () => this.data.version,
        stored: () => this.state,
        store: (state, source) => super.restoreState(state, { source }),
      }));
    });
    return this.activity.track(this.#starting);
  }
}

define('ai-form', AiForm);
