import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { Activity } from '../base/activity.js';
import { define } from '../base/define.js';
import { SignalElement } from '../base/view-element.js';
import { Localizer } from '../language/localizer.js';
import { controlStyles } from '../theme/controls.styles.js';
import { ARROW_DOWN, icon } from '../theme/icons.js';
import { themeStyles } from '../theme/theme.styles.js';
import { listStrings } from './ai-message-list.strings.js';
import { listStyles } from './ai-message-list.styles.js';
import { answerStyles } from './answer.styles.js';
import { hasParser, plainText, richText, whenParserSettled } from './rich-text.js';
import { StickToEnd } from './stick-to-end.js';

/** Messages near the end are always laid out, so that the end of the list is known exactly. */
const ALWAYS_LAID_OUT = 30;

export interface MessageItem {
  text: string;
  author?: string;
  /** A date, milliseconds since 1970, or an ISO string. */
  time?: Date | number | string;
  /** The reader wrote it: it shows as a bubble on the far side, and is not announced. */
  own?: boolean;
  /** @internal Draws the message in place of its text. */
  render?(): unknown;
  /** @internal Still being written, so not to be announced yet. */
  pending?: boolean;
}

/**
 * A scrolling list of messages that follows new ones unless the reader has scrolled away.
 *
 * @tagname ai-message-list
 * @slot - Shown while there are no messages.
 * @csspart list - The scrolling area.
 * @csspart message - Each message.
 * @csspart own - Each message that the reader wrote.
 */
export class AiMessageList extends SignalElement {
  static override styles = [themeStyles, controlStyles, listStyles, answerStyles];

  /** The messages, oldest first. Assign a new array to change them. */
  @property({ attribute: false }) items: readonly MessageItem[] = [];

  /** Reads each text as Markdown. HTML and images stay text, and only web and mail links work. */
  @property({ type: Boolean }) markdown = false;

  /** The list's name for assistive technology. */
  @property() label = '';

  readonly #words = new Localizer(this, 'messageList', listStrings);
  readonly #activity = new Activity(this);
  readonly #end = new StickToEnd(this, () => this.renderRoot.querySelector('.scroller'));
  #announcement = '';

  /** Resolves once the messages are drawn. */
  async whenIdle(): Promise<void> {
    await this.#activity.whenIdle();
    await whenParserSettled();
    await this.#activity.whenIdle();
  }

  /** Shows the latest message, and follows new ones again. */
  scrollToEnd(): void {
    this.#end.jumpToEnd();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('items') || !this.hasUpdated) return;
    const last = this.items?.at(-1);
    const isNews = last && !last.own && !last.pending;
    this.#announcement = isNews ? [last.author, last.text].filter(Boolean).join(': ') : '';
  }

  protected override render(): TemplateResult {
    const { strings, locale } = this.#words;
    const items = this.items ?? [];
    const shared = [this.markdown, locale, hasParser()];
    const messages = items.map((item, at) => {
      const isOld = at < items.length - ALWAYS_LAID_OUT;
      const inputs = [item.text, item.author, item.time, item.own, item.render, isOld, ...shared];
      return guard(inputs, () => this.#renderMessage(item, isOld));
    });
    // The log itself is silent, or a streamed answer would be read out at every word.
    return html`
      <div
        class="scroller"
        part="list"
        role="log"
        aria-live="off"
        aria-label=${this.label || strings.label}
        tabindex=${items.length > 0 ? 0 : nothing}
      >
        <div class="messages">${items.length > 0 ? messages : html`<slot></slot>`}</div>
      </div>
      <button
        class="button icon-only latest"
        aria-label=${strings.latest}
        ?hidden=${this.#end.isStuck}
        @click=${this.scrollToEnd}
      >
        ${icon(ARROW_DOWN)}
      </button>
      <div class="visually-hidden" aria-live="polite">${this.#announcement}</div>
    `;
  }

  #renderMessage(item: MessageItem, isOld: boolean): TemplateResult {
    const { author, own } = item;
    const text = String(item.text ?? '');
    const [initial] = String(author ?? '').toUpperCase();
    const time = this.#renderTime(item.time);
    const body = typeof item.render === 'function' ? item.render() : undefined;
    return html`<div
      class="message ${own ? 'own' : ''} ${isOld ? 'old' : ''}"
      part="message ${own ? 'own' : ''}"
    >
      ${initial && !own ? html`<div class="avatar" aria-hidden="true">${initial}</div>` : nothing}
      <div class="body">
        ${author || time ? html`<div class="byline"><b>${author}</b> ${time}</div>` : nothing}
        ${body ?? (this.markdown ? richText(text) : plainText(text))}
      </div>
    </div>`;
  }

  #renderTime(time: MessageItem['time']): TemplateResult | string {
    if (time == null) return '';
    const date = new Date(time);
    if (Number.isNaN(date.getTime())) return String(time);
    const isToday = date.toDateString() === new Date().toDateString();
    const dateStyle = isToday ? undefined : 'medium';
    const text = date.toLocaleString(this.#words.locale, { dateStyle, timeStyle: 'short' });
    return html`<time datetime=${date.toISOString()}>${text}</time>`;
  }
}

define('ai-message-list', AiMessageList);

declare global {
  interface HTMLElementTagNameMap {
    'ai-message-list': AiMessageList;
  }
}
