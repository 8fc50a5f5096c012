import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { toError } from '../../core/errors.js';
import { define } from '../base/define.js';
import { controlStyles } from '../theme/controls.styles.js';
import { ALERT, CHECK, COPY, icon } from '../theme/icons.js';
import { themeStyles } from '../theme/theme.styles.js';
import { sqlEditorStyles } from './sql-editor.styles.js';
import type { RunQuery } from './sql-panel.js';
import { sqlPanelStrings } from './sql-panel.strings.js';

const PLAY = 'M8 5.5v13l10-6.5z';

/** @internal The inside of the "Show SQL" panel. */
class SqlEditor extends LitElement {
  static override styles = [themeStyles, controlStyles, sqlEditorStyles];

  @property({ attribute: false }) query = '';
  @property({ attribute: false }) run?: RunQuery;
  @property({ attribute: false }) strings = sqlPanelStrings;

  @state() private draft = '';
  @state() private problem = '';
  @state() private isCopied = false;
  @state() private isRunning = false;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('query')) this.#edit(this.query);
  }

  protected override render(): TemplateResult {
    const { strings } = this;
    return html`
      <textarea
        class="field"
        dir="ltr"
        rows=${Math.max(2, this.draft.split('\n').length)}
        spellcheck="false"
        autocapitalize="off"
        aria-label=${strings.query}
        ?readonly=${!this.run}
        .value=${live(this.draft)}
        @input=${(event: Event) => this.#edit((event.target as HTMLTextAreaElement).value)}
        @keydown=${this.#onKeyDown}
      ></textarea>
      ${
        this.problem
          ? html`<div class="alert" role="alert">${icon(ALERT)}${this.problem}</div>`
          : nothing
      }
      <div class="actions">
        <button class="button quiet" aria-live="polite" @click=${this.#copy}>
          ${icon(this.isCopied ? CHECK : COPY)}${this.isCopied ? strings.copied : strings.copy}
        </button>
        <button class="button quiet" ?hidden=${this.draft === this.query} @click=${this.#reset}>
          ${strings.reset}
        </button>
        <button
          class="button primary"
          aria-keyshortcuts="Control+Enter Meta+Enter"
          ?hidden=${!this.run}
          ?disabled=${!this.draft.trim()}
          @click=${this.#run}
        >
          ${this.isRunning ? html`<span class="spinner"></span>` : icon(PLAY)}${strings.run}
        </button>
      </div>
    `;
  }

  get #textarea(): HTMLTextAreaElement {
    return this.renderRoot.querySelector('textarea')!;
  }

  #edit(text: string): void {
    this.draft = text;
    this.problem = '';
    this.isCopied = false;
  }

  #reset(): void {
    this.#edit(this.query);
    this.#textarea.focus();
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void this.#run();
  }

  async #copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.draft);
      this.isCopied = true;
    } catch {
      // The clipboard API is absent on plain HTTP, where the older command still works.
      this.#textarea.select();
      this.isCopied = document.execCommand('copy');
      if (!this.isCopied) this.problem = this.strings.copyByHand;
    }
  }

  async #run(): Promise<void> {
    const query = this.draft;
    if (!this.run || !query.trim()) return;
    this.isRunning = true;
    this.problem = '';
    try {
      await this.run(query);
    } catch (thrown) {
      const { name, message } = toError(thrown);
      // A later run has taken this one's place.
      if (name === 'AbortError') return;
      this.problem = message;
    }
    this.isRunning = false;
  }
}

export function defineSqlEditor(): void {
  define('ai-sql-editor', SqlEditor);
}
