import { html, nothing, type ReactiveElement, type TemplateResult } from 'lit';
import type { Activity } from '../base/activity.js';
import { Localizer } from '../language/localizer.js';
import { CODE, icon } from '../theme/icons.js';
import { sqlPanelStrings } from './sql-panel.strings.js';

/** Runs an edited query. If it rejects, the panel shows why and keeps the text. */
export type RunQuery = (query: string) => Promise<unknown>;

/** A view's "Show SQL" button, and the panel that it opens. The panel loads on first use. */
export class SqlPanel {
  readonly #host: ReactiveElement;
  readonly #activity: Activity;
  readonly #localizer: Localizer<typeof sqlPanelStrings>;
  #isOpen = false;

  constructor(host: ReactiveElement, activity: Activity) {
    this.#host = host;
    this.#activity = activity;
    this.#localizer = new Localizer(host, 'sqlPanel', sqlPanelStrings);
  }

  renderButton(): TemplateResult {
    const { show, hide } = this.#localizer.strings;
    const toggle = () => this.#activity.track(this.#toggle());
    return html`
      <button class="button quiet" part="sql-button" aria-expanded=${this.#isOpen} @click=${toggle}>
        ${icon(CODE)}${this.#isOpen ? hide : show}
      </button>
    `;
  }

  /** Without `run`, the query can be read and copied only. */
  render(query: string, run?: RunQuery): TemplateResult | typeof nothing {
    if (!this.#isOpen) return nothing;
    return html`
      <ai-sql-editor
        part="sql-panel"
        .query=${query}
        .run=${run && ((edited: string) => this.#activity.track(run(edited)))}
        .strings=${this.#localizer.strings}
      ></ai-sql-editor>
    `;
  }

  async #toggle(): Promise<void> {
    try {
      await import('./sql-editor.js').then(({ defineSqlEditor }) => defineSqlEditor());
      this.#isOpen = !this.#isOpen;
      this.#host.requestUpdate();
    } catch (error) {
      this.#activity.fail(error);
    }
  }
}
