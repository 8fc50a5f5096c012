import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { icon, SEARCH } from '../../theme/icons.js';
import type { GridModel } from '../table/table-model.js';

const PAUSE_MS = 200;

/** The quick search. It asks the database once the typing pauses, or at Enter. */
export class SearchField {
  readonly #model: GridModel;
  #draft?: string;

  constructor(model: GridModel) {
    this.#model = model;
  }

  render(isDisabled: boolean): TemplateResult {
    const { strings, settings } = this.#model;
    return html`
      <label class="search">
        ${icon(SEARCH)}
        <input
          class="field"
          type="search"
          enterkeyhint="search"
          placeholder=${strings.search}
          aria-label=${strings.search}
          ?disabled=${isDisabled}
          .value=${live(this.#draft ?? settings.search ?? '')}
          @input=${this.#onInput}
          @keydown=${({ key }: KeyboardEvent) => key === 'Enter' && this.#commit()}
        />
      </label>
    `;
  }

  readonly #onInput = (event: Event): void => {
    const text = (this.#draft = (event.target as HTMLInputElement).value);
    const pause = new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    this.#model.track(pause.then(() => this.#draft === text && this.#commit()));
  };

  #commit(): void {
    if (this.#draft !== undefined) this.#model.change({ search: this.#draft });
    this.#draft = undefined;
  }
}
