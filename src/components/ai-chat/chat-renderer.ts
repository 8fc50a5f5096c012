import { html, nothing, type TemplateResult } from 'lit';
import { isOffline } from '../../core/llm/offline/is-offline.js';
import type { Turn } from '../../core/orchestrator/turn.js';
import '../ai-message-input/ai-message-input.js';
import type { SubmitDetail } from '../ai-message-input/ai-message-input.js';
import '../ai-message-list/ai-message-list.js';
import { DataWatch } from '../base/data-watch.js';
import { Localizer } from '../language/localizer.js';
import type { AiChat } from './ai-chat.js';
import { chatStrings, type ChatStrings } from './ai-chat.strings.js';
import {
  renderMode,
  renderStatus,
  renderSuggestions,
  renderTools,
  renderWelcome,
} from './chat-frame.js';
import type { ChatSession } from './chat-session.js';
import { SentDialog } from './sent-dialog.js';
import { Suggestions } from './suggestions.js';
import { Transcript } from './transcript.js';
import type { TurnActions } from './turn-view.js';

/** Composes a chat's parts, and decides which actions each of them offers. */
export class ChatRenderer {
  readonly #chat: AiChat;
  readonly #session: ChatSession;
  readonly #words: Localizer<ChatStrings>;
  readonly #data: DataWatch;
  readonly #suggested: Suggestions;
  readonly #sent: SentDialog;
  readonly #transcript = new Transcript();

  constructor(chat: AiChat, session: ChatSession) {
    this.#chat = chat;
    this.#session = session;
    this.#words = new Localizer(chat, 'chat', chatStrings);
    this.#data = new DataWatch(chat, () => session.database);
    this.#suggested = new Suggestions(chat, session.activity);
    this.#sent = new SentDialog(chat);
  }

  render(): TemplateResult {
    const chat = this.#chat;
    const { strings: words, locale } = this.#words;
    const { turns, open, sent } = this.#session.orchestrator;
    const latest = open.get()[0]?.turn ?? turns.get().at(-1);
    const suggestions = latest ? nothing : this.#renderSuggestions();
    const offline = this.#isOffline;
    const hint = this.#hasDataViews ? words.placeholder : words.placeholderWithoutData;
    return html`
      <div class="frame ${chat.compact ? 'compact' : 'card'}" part="frame">
        ${chat.compact ? nothing : this.#renderList(suggestions)}
        <ai-message-input
          part="input"
          label=${words.question}
          placeholder=${chat.placeholder || hint}
          ?attachable=${!offline}
          ?busy=${chat.busy}
          ?disabled=${this.#isDisabled}
          @ai-submit=${(event: CustomEvent<SubmitDetail>) => this.#onSubmit(event)}
          @ai-stop=${() => chat.stop()}
        ></ai-message-input>
        ${chat.compact ? suggestions : nothing}
        <div class="bar" part="bar">
          ${chat.compact ? renderStatus(words, latest, this.#actionsFor(latest)) : nothing}
          ${renderMode(words, offline ? 'offline' : chat.modelAccess)}
          ${this.#renderTools(latest !== undefined)}
        </div>
      </div>
      ${this.#sent.render(() => sent.get(), { words, locale, isOffline: offline })}
    `;
  }

  get #isOffline(): boolean {
    const { provider, endpoint } = this.#chat;
    return provider ? isOffline(provider) : !endpoint;
  }

  get #isDisabled(): boolean {
    return this.#chat.disabled || Boolean(this.#session.workspace?.disabled);
  }

  get #hasDataViews(): boolean {
    return this.#session.views.some(({ kind }) => kind !== 'form');
  }

  /** For a button that goes away when it is used, and would take the keyboard's focus with it. */
  #thenFocus<Args extends unknown[]>(action: (...args: Args) => unknown): (...args: Args) => void {
    return (...args) => {
      action(...args);
      // On a phone, focusing the input would open the keyboard over the answer.
      if (!matchMedia('(pointer: coarse)').matches) this.#chat.focus();
    };
  }

  #renderList(suggestions: unknown): TemplateResult {
    const words = this.#words.strings;
    const { orchestrator, workspace } = this.#session;
    const items = this.#transcript.items(orchestrator, {
      words,
      author: workspace?.author,
      isLoading: Boolean(workspace?.loading),
      actionsFor: (turn) => this.#actionsFor(turn),
    });
    return html`<ai-message-list exportparts="message, own" label=${words.label} .items=${items}>
      ${renderWelcome(words, suggestions)}
    </ai-message-list>`;
  }

  #renderSuggestions(): unknown {
    const chat = this.#chat;
    const { database, views, workspace } = this.#session;
    const makesOwn = !chat.suggestions && !chat.compact && this.#hasDataViews;
    if (makesOwn && !workspace?.loading) {
      const charts = views.some(({ kind }) => kind === 'chart');
      this.#suggested.refresh(database, this.#data.version, charts);
    }
    const list = makesOwn ? this.#suggested.list : (chat.suggestions ?? []);
    const ask = this.#thenFocus((text: string) => chat.prompt(text));
    return renderSuggestions(this.#words.strings, list, this.#isDisabled ? undefined : ask);
  }

  #renderTools(hasTurns: boolean): unknown {
    const chat = this.#chat;
    const { orchestrator, activity } = this.#session;
    const { undoable, redoable } = orchestrator.undoStack;
    const isFree = !chat.busy && !this.#isDisabled;
    return renderTools(this.#words.strings, {
      ...(isFree && undoable && { undo: () => chat.undo() }),
      ...(isFree && redoable && { redo: () => chat.redo() }),
      ...(hasTurns && !this.#isDisabled && { clear: () => chat.clear() }),
      sent: () => void activity.track(this.#sent.open()),
    });
  }

  #actionsFor(turn?: Turn): TurnActions {
    const chat = this.#chat;
    const { turns, undoStack } = this.#session.orchestrator;
    if (!turn || chat.busy || this.#isDisabled) return {};
    if (turn.id === undoStack.undoable) return { undo: this.#thenFocus(() => chat.undo()) };
    if (turn.id === undoStack.redoable) return { redo: this.#thenFocus(() => chat.redo()) };
    if (turn !== turns.get().at(-1)) return {};
    if (turn.status === 'completed') {
      return this.#isOffline ? { ask: this.#thenFocus((text) => chat.prompt(text)) } : {};
    }
    return { retry: this.#thenFocus(() => this.#session.retry(turn)) };
  }

  #onSubmit(event: CustomEvent<SubmitDetail>): void {
    const { text, attachments } = event.detail;
    if (!this.#session.send(text, { attachments })) return event.preventDefault();
    this.#chat.renderRoot.querySelector('ai-message-list')?.scrollToEnd();
  }
}
