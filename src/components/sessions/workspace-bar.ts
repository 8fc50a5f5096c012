import { html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Author } from '../../core/signals/index.js';
import type { AiWorkspace } from '../ai-workspace/ai-workspace.js';
import { define } from '../base/define.js';
import { SignalElement } from '../base/view-element.js';
import { Localizer } from '../language/localizer.js';
import { controlStyles } from '../theme/controls.styles.js';
import { DOWNLOAD, FILE, icon, TRASH } from '../theme/icons.js';
import { themeStyles } from '../theme/theme.styles.js';
import { nameOf } from './room-entries.js';
import type { Room } from './room.js';
import { workspaceBarStrings } from './workspace-bar.strings.js';
import { workspaceBarStyles } from './workspace-bar.styles.js';

const MOST_AVATARS = 6;
const URL_LIFETIME = 60_000;

function initials(name: string): string {
  const words = name.trim().split(/\s+/).slice(0, 2);
  return words
    .map((word) => [...word][0])
    .join('')
    .toUpperCase();
}

/** @internal Who is in a workspace's room, and the buttons that download, open and clear it. */
class WorkspaceBar extends SignalElement {
  static override styles = [themeStyles, controlStyles, workspaceBarStyles];

  @property({ attribute: false }) workspace!: AiWorkspace;
  @state() private isConfirming = false;

  readonly #words = new Localizer(this, 'workspace', workspaceBarStrings);

  protected override render(): TemplateResult {
    const room = this.workspace.connection;
    return html`
      ${room ? this.#renderPresence(room) : nothing}
      <div class="actions" part="actions" role="group" aria-label=${this.#words.strings.actions}>
        ${this.isConfirming ? this.#renderQuestion() : this.#renderButtons()}
      </div>
    `;
  }

  #renderPresence(room: Room): TemplateResult {
    const words = this.#words.strings;
    const status = room.status.get();
    const people = status === 'online' ? room.people.get() : [];
    const avatar = (text: string, label: string, isOwn = false): TemplateResult =>
      html`<li>
        <span class="avatar ${isOwn ? 'own' : ''}" role="img" title=${label} aria-label=${label}
          >${text}</span
        >
      </li>`;
    const person = (author: Author): TemplateResult => {
      const [name, isOwn] = [nameOf(author), author.id === room.me?.id];
      return avatar(initials(name), isOwn ? words.you(name) : name, isOwn);
    };
    const rest = people.slice(MOST_AVATARS);
    const avatars = people.slice(0, MOST_AVATARS).map(person);
    if (rest.length > 0) avatars.push(avatar(words.more(rest.length), rest.map(nameOf).join(', ')));
    return html`<div class="presence" part="people">
      <ul aria-label=${words.people}>
        ${avatars}
      </ul>
      <span role="status">${status === 'online' ? words.here(people.length) : words[status]}</span>
    </div>`;
  }

  #renderButtons(): TemplateResult {
    const words = this.#words.strings;
    const { disabled } = this.workspace;
    const pick = (): void => this.renderRoot.querySelector('input')!.click();
    return html`
      <button class="button quiet" @click=${() => this.#download().catch(() => {})}>
        ${icon(DOWNLOAD)}${words.download}
      </button>
      <button class="button quiet" ?disabled=${disabled} @click=${pick}>
        ${icon(FILE)}${words.open}
      </button>
      <button class="button quiet" ?disabled=${disabled} @click=${() => this.#confirm(true)}>
        ${icon(TRASH)}${words.clear}
      </button>
      <input type="file" accept=".json,application/json" hidden @change=${this.#open} />
    `;
  }

  #renderQuestion(): TemplateResult {
    const words = this.#words.strings;
    const cancel = (): Promise<void> => this.#confirm(false);
    const clear = (): Promise<unknown> => Promise.allSettled([this.workspace.clear(), cancel()]);
    const onKey = ({ key }: KeyboardEvent): unknown => key === 'Escape' && cancel();
    return html`
      <span class="question" role="alert"
        >${this.workspace.room ? words.confirmClearRoom : words.confirmClear}</span
      >
      <button class="button primary" @click=${clear} @keydown=${onKey}>${words.clear}</button>
      <button class="button" @click=${cancel} @keydown=${onKey}>${words.cancel}</button>
    `;
  }

  /** The button that was pressed goes away, so the focus moves to the last one that replaces it. */
  async #confirm(isConfirming: boolean): Promise<void> {
    this.isConfirming = isConfirming;
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('button:last-of-type')?.focus();
  }

  async #download(): Promise<void> {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(await this.workspace.export());
    link.download = `${this.workspace.room || this.workspace.persist}.askgrid.json`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME);
  }

  #open(event: Event): void {
    const input = event.target as HTMLInputElement;
    const [file] = input.files ?? [];
    input.value = '';
    if (file) this.workspace.import(file).catch(() => {});
  }
}

export function defineWorkspaceBar(): void {
  define('ai-workspace-bar', WorkspaceBar);
}
