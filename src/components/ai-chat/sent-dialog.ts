import { html, nothing, type ReactiveElement } from 'lit';
import type { SentRequest } from '../../core/orchestrator/orchestrator.js';

type Panel = typeof import('./sent-panel.js');

/** Loads the "What was sent" panel on first use, and shows it as a modal dialog. */
export class SentDialog {
  readonly #host: ReactiveElement;
  #panel?: Panel;

  constructor(host: ReactiveElement) {
    this.#host = host;
  }

  async open(): Promise<void> {
    const root = this.#host.renderRoot as ShadowRoot;
    this.#panel = await import('./sent-panel.js');
    const sheet = this.#panel.sentPanelStyles.styleSheet as CSSStyleSheet;
    if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets.push(sheet);
    this.#host.requestUpdate();
    await this.#host.updateComplete;
    root.querySelector('dialog')?.showModal();
  }

  render(
    getRequests: () => readonly SentRequest[],
    options: Parameters<Panel['renderSentPanel']>[1],
  ): unknown {
    if (!this.#panel) return nothing;
    const onClose = (): void => {
      this.#panel = undefined;
      this.#host.requestUpdate();
    };
    return html`<dialog
      class="card"
      closedby="any"
      aria-label=${options.words.sent}
      @close=${onClose}
    >
      ${this.#panel.renderSentPanel(getRequests(), options)}
    </dialog>`;
  }
}
