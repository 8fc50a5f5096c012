import type { PropertyValues, TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { LLMApi } from '../../core/llm/provider-options.js';
import type { Attachment, LLMProvider } from '../../core/llm/provider.js';
import type {
  AIController,
  ChangeSource,
  ModelAccess,
  ToolSpec,
} from '../../core/orchestrator/controller.js';
import type { HistoryMessage } from '../../core/orchestrator/history.js';
import type { TurnLimits } from '../../core/orchestrator/orchestrator.js';
import type { PromptOptions, PromptResult } from '../../core/orchestrator/turn.js';
import { define } from '../base/define.js';
import { SignalElement } from '../base/view-element.js';
import { controlStyles } from '../theme/controls.styles.js';
import { themeStyles } from '../theme/theme.styles.js';
import { chatStyles } from './ai-chat.styles.js';
import type { ChatHeaders } from './chat-provider.js';
import { ChatRenderer } from './chat-renderer.js';
import { ChatSession } from './chat-session.js';
import { Conversation, type ChatState } from './conversation.js';
import type { QueryExample } from './page-instructions.js';

/** A listener may change both fields, and so rewrite the prompt. */
export interface RequestDetail {
  /** The prompt. A listener may replace it. */
  text: string;
  /** Its files. A listener may replace them. */
  attachments: Attachment[];
}

/**
 * A conversation with a model that drives the views of its workspace.
 *
 * @tagname ai-chat
 * @fires {CustomEvent<RequestDetail>} ai-request - A prompt is about to be sent. Cancelable.
 * @fires {CustomEvent<PromptResult>} ai-response - A turn has ended, in whatever way.
 * @fires {CustomEvent<ErrorDetail>} ai-error - A turn failed, or a state could not be restored.
 * @slot - Replaces the greeting of an empty conversation.
 * @csspart frame - The outer frame.
 * @csspart message - Each message.
 * @csspart own - Each message that the reader wrote.
 * @csspart input - The `<ai-message-input>`.
 * @csspart suggestion - Each suggested question.
 * @csspart bar - The row below the input.
 * @csspart mode - The note on who answers and what they see.
 * @csspart status - The line that stands for the answer in a compact chat.
 */
export class AiChat extends SignalElement {
  static override styles = [themeStyles, controlStyles, chatStyles];

  /** The base URL of a model's API or of your proxy, such as `/api/llm`. */
  @property() endpoint?: string;

  /** The wire format that `endpoint` speaks. */
  @property() api: LLMApi = 'openai-chat';

  /** The model's name. Leave it out if a proxy chooses. */
  @property() model?: string;

  /** The ids of the views to drive, separated by spaces. By default, all in the workspace. */
  @property() views = '';

  /** How much of the data the model may see. */
  @property({ attribute: 'model-access' }) modelAccess: ModelAccess = 'schema';

  /** The page's own instructions to the model. */
  @property() instructions = '';

  /** A hint in the empty input. */
  @property() placeholder = '';

  /** Shows only the input and one line of status. */
  @property({ type: Boolean, reflect: true }) compact = false;

  /** People cannot send prompts. A disabled workspace disables its chat. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  /** A provider of your own. It takes the place of `endpoint`, `api`, `model` and `headers`. */
  @property({ attribute: false }) provider?: LLMProvider;

  /** Headers for each request to `endpoint`, or a function that gives them. They are never saved. */
  @property({ attribute: false }) headers?: ChatHeaders;

  /** The page's own tools. */
  @property({ attribute: false }) tools: readonly ToolSpec[] = [];

  /** The page's own controllers, beside those of the views. */
  @property({ attribute: false }) controllers: readonly AIController[] = [];

  /** Questions to offer in an empty conversation. By default they are made from the schema. */
  @property({ attribute: false }) suggestions?: readonly string[];

  /** What the page's terms mean, such as `{ churned: 'no order for 12 months' }`. */
  @property({ attribute: false }) glossary?: Record<string, string>;

  /** Questions with the SQL that answers them, for the model to learn from. */
  @property({ attribute: false }) examples?: readonly QueryExample[];

  /** What one turn may spend. */
  @property({ attribute: false }) limits?: TurnLimits;

  /** @internal */
  readonly kind = 'chat';

  readonly #session = new ChatSession(this);
  readonly #orchestrator = this.#session.orchestrator;
  readonly #activity = this.#session.activity;
  readonly #conversation = new Conversation(this.#orchestrator);
  readonly #renderer = new ChatRenderer(this, this.#session);

  /** A copy of the conversation, as JSON. Assigning one replaces it, and fires no event. */
  @property({ attribute: false, hasChanged: () => true })
  set history(history: readonly HistoryMessage[]) {
    this.#orchestrator.history = history ?? [];
  }
  get history(): HistoryMessage[] {
    return this.#orchestrator.history;
  }

  /** True while a prompt is running or queued. */
  get busy(): boolean {
    return this.#orchestrator.busy;
  }

  /** Why the last turn failed, if it did. */
  get error(): Error | null {
    return this.#activity.error;
  }

  /** Sends a prompt, after any that are under way. It never rejects: see the result's `status`. */
  prompt(text: string, options: PromptOptions = {}): Promise<PromptResult> {
    return this.#session.send(text, options) ?? Promise.resolve({ status: 'rejected', text: '' });
  }

  /** Stops the running turn, which then changes nothing. Queued prompts still run. */
  stop(): void {
    this.#orchestrator.stop();
  }

  /** Takes back the last turn that changed a view. False if there is none, or while busy. */
  undo(): boolean {
    return this.#orchestrator.undo();
  }

  /** Applies an undone turn again. False if there is none, or while busy. */
  redo(): boolean {
    return this.#orchestrator.redo();
  }

  /** Forgets the conversation and its undo steps. The views stay. */
  clear(): void {
    this.#session.clear();
  }

  /** The conversation and the states of the page's own controllers, or `null` if there are none. */
  getState(): ChatState | null {
    return this.#conversation.getState();
  }

  /** Replaces the conversation with a saved one. A bad state changes nothing, and sets `error`. */
  restoreState(state: ChatState | null, { source }: { source?: ChangeSource } = {}): void {
    try {
      this.#conversation.attach(this.controllers ?? []);
      this.#conversation.restoreState(state, source);
    } catch (error) {
      this.#activity.fail(error);
    }
  }

  /** Resolves once every prompt has ended and is drawn. It never rejects. */
  async whenIdle(): Promise<void> {
    await this.#session.workspace?.whenLoaded();
    await this.#activity.whenIdle();
    await this.renderRoot?.querySelector('ai-message-list')?.whenIdle();
  }

  override focus(options?: FocusOptions): void {
    this.renderRoot?.querySelector('ai-message-input')?.focus(options);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('controllers')) this.#conversation.attach(this.controllers ?? []);
  }

  protected override render(): TemplateResult {
    return this.#renderer.render();
  }
}

define('ai-chat', AiChat);

declare global {
  interface HTMLElementTagNameMap {
    'ai-chat': AiChat;
  }
  interface GlobalEventHandlersEventMap {
    'ai-request': CustomEvent<RequestDetail>;
    'ai-response': CustomEvent<PromptResult>;
  }
}
