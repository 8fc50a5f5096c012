import { html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Attachment } from '../../core/llm/provider.js';
import { Activity } from '../base/activity.js';
import { define } from '../base/define.js';
import { emit } from '../base/events.js';
import { SignalElement } from '../base/view-element.js';
import { Localizer } from '../language/localizer.js';
import { controlStyles } from '../theme/controls.styles.js';
import { ALERT, ARROW_UP, CLOSE, FILE, icon } from '../theme/icons.js';
import { themeStyles } from '../theme/theme.styles.js';
import { inputStrings } from './ai-message-input.strings.js';
import { inputStyles } from './ai-message-input.styles.js';

const MOST_ATTACHMENTS = 5;
const CLIP =
  'M19 11l-7.5 7.5a4.6 4.6 0 0 1-6.5-6.5l8-8a3 3 0 0 1 4.3 4.3l-8 8a1.4 1.4 0 0 1-2-2L14 7.5';
const SQUARE = 'M7 7h10v10H7z';
/** What a key reports while an input method is using it. */
const IME_KEY_CODE = 229;

export interface SubmitDetail {
  /** What was typed. */
  text: string;
  /** The attached files. */
  attachments: Attachment[];
}

/**
 * A field for writing a message. Enter sends it, and Shift+Enter starts a new line.
 *
 * @tagname ai-message-input
 * @fires {CustomEvent<SubmitDetail>} ai-submit - A message was sent. Cancel it to keep the text.
 * @fires {CustomEvent<object>} ai-stop - Stop or Escape was pressed while `busy`.
 * @fires {CustomEvent<ErrorDetail>} ai-error - A file could not be attached.
 * @csspart box - The frame around the field and its buttons.
 * @csspart field - The text field.
 * @csspart send - The Send button.
 * @csspart stop - The Stop button.
 */
export class AiMessageInput extends SignalElement {
  static override styles = [themeStyles, controlStyles, inputStyles];
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };

  /** The text that has not been sent yet. */
  @property() value = '';

  /** A hint in the empty field. */
  @property() placeholder = '';

  /** The field's name for assistive technology. */
  @property() label = '';

  /** Nothing can be typed or sent. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  /** Shows a Stop button. Messages can still be sent. */
  @property({ type: Boolean }) busy = false;

  /** Lets people attach up to five images or PDFs of 10 MB, or text files of 200 kB. */
  @property({ type: Boolean }) attachable = false;

  @state() private attachments: Attachment[] = [];

  readonly #words = new Localizer(this, 'messageInput', inputStrings);
  readonly #activity = new Activity(this);
  #filesBeingRead = 0;

  /** Why the last file could not be attached. */
  get error(): Error | null {
    return this.#activity.error;
  }

  /** Resolves once attachments are read and the element is drawn. */
  whenIdle(): Promise<void> {
    return this.#activity.whenIdle();
  }

  override focus(options?: FocusOptions): void {
    this.renderRoot?.querySelector('textarea')?.focus(options);
  }

  protected override render(): TemplateResult {
    const words = this.#words.strings;
    const isBlank = !this.value?.trim();
    return html`
      <div class="box" part="box" @dragover=${this.#onDrag} @drop=${this.#onDrag}>
        ${
          this.error
            ? html`<div class="alert" role="alert">${icon(ALERT)}${this.error.message}</div>`
            : nothing
        }
        ${this.attachments.length > 0 ? this.#renderAttachments() : nothing}
        <div class="row">
          <div class="grow" data-text=${this.value}>
            <textarea
              part="field"
              rows="1"
              dir=${isBlank ? nothing : 'auto'}
              enterkeyhint="send"
              aria-label=${this.label || words.label}
              placeholder=${this.placeholder}
              ?disabled=${this.disabled}
              .value=${live(this.value ?? '')}
              @input=${(event: Event) => (this.value = (event.target as HTMLTextAreaElement).value)}
              @keydown=${this.#onKey}
              @paste=${this.#onPaste}
            ></textarea>
          </div>
          ${this.attachable ? this.#button('attach', CLIP, this.#pick, 'quiet') : nothing}
          ${this.busy ? this.#button('stop', SQUARE, this.#stop) : nothing}
          ${this.#button('send', ARROW_UP, this.#send, 'primary', isBlank)}
        </div>
      </div>
    `;
  }

  #button(
    name: 'attach' | 'stop' | 'send',
    path: string,
    onClick: () => void,
    look = '',
    isOff = false,
  ): TemplateResult {
    const label = this.#words.strings[name];
    return html`<button
      class="button icon-only ${look}"
      part=${name}
      aria-label=${label}
      title=${label}
      ?disabled=${isOff || (this.disabled && name !== 'stop')}
      @click=${onClick}
    >
      ${icon(path)}
    </button>`;
  }

  #renderAttachments(): TemplateResult {
    const remove = (file: Attachment): void => {
      this.attachments = this.attachments.filter((other) => other !== file);
      this.focus();
    };
    const chip = (file: Attachment): TemplateResult =>
      html`<li>
        ${icon(FILE)}<span>${file.name}</span>
        <button
          class="button quiet icon-only"
          aria-label=${this.#words.strings.remove(file.name)}
          @click=${() => remove(file)}
        >
          ${icon(CLOSE)}
        </button>
      </li>`;
    return html`<ul>
      ${this.attachments.map(chip)}
    </ul>`;
  }

  #onKey(event: KeyboardEvent): void {
    // Safari ends a composition before the Enter that confirms it, so `isComposing` is not enough.
    if (event.isComposing || event.keyCode === IME_KEY_CODE) return;
    if (event.key === 'Escape' && this.busy) this.#stop();
    if (event.key !== 'Enter' || event.shiftKey) return;
    event.preventDefault();
    void this.#send();
  }

  async #send(): Promise<void> {
    if (this.#filesBeingRead > 0) await this.whenIdle();
    const text = this.value?.trim();
    if (!text || this.disabled) return;
    const { attachments } = this;
    if (!emit(this, 'ai-submit', { text, attachments }, { cancelable: true })) return;
    this.value = '';
    this.attachments = [];
    this.#activity.clearError();
    this.focus();
  }

  #stop(): void {
    emit(this, 'ai-stop', {});
    this.focus();
  }

  #pick(): void {
    const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    picker.addEventListener('change', () => this.#attach(picker.files));
    picker.click();
  }

  #onPaste(event: ClipboardEvent): void {
    // Cells copied from a spreadsheet come as text and as a picture: the text is what was meant.
    const { types = [], files } = event.clipboardData ?? {};
    if (!types.includes('text/plain')) this.#attach(files);
  }

  #onDrag(event: DragEvent): void {
    if (!this.attachable || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') this.#attach(event.dataTransfer.files);
  }

  #attach(files?: FileList | null): void {
    if (!this.attachable || this.disabled || !files?.length) return;
    this.#activity.clearError();
    void this.#activity.track(this.#read([...files]));
  }

  async #read(files: File[]): Promise<void> {
    const words = this.#words.strings;
    this.#filesBeingRead++;
    for (const file of files) {
      try {
        const { readAttachment } = await import('./read-attachment.js');
        const attachment = await readAttachment(file, words);
        if (this.attachments.length >= MOST_ATTACHMENTS) {
          throw new Error(words.tooMany(MOST_ATTACHMENTS));
        }
        this.attachments = [...this.attachments, attachment];
      } catch (error) {
        this.#activity.fail(error);
      }
    }
    this.#filesBeingRead--;
  }
}

define('ai-message-input', AiMessageInput);

declare global {
  interface HTMLElementTagNameMap {
    'ai-message-input': AiMessageInput;
  }
  interface GlobalEventHandlersEventMap {
    'ai-submit': CustomEvent<SubmitDetail>;
    'ai-stop': CustomEvent<object>;
  }
}
