import type { DatabaseProvider } from '../../core/database/provider.js';
import { Orchestrator } from '../../core/orchestrator/orchestrator.js';
import type { PromptOptions, PromptResult, Turn } from '../../core/orchestrator/turn.js';
import { Activity } from '../base/activity.js';
import { emit } from '../base/events.js';
import type { WorkspaceContext } from '../base/workspace-context.js';
import { WorkspaceLink } from '../base/workspace-link.js';
import type { AiChat } from './ai-chat.js';
import { chooseProvider } from './chat-provider.js';
import { ChatViews, type DrivenView } from './chat-views.js';
import { pageInstructions } from './page-instructions.js';

/** Ties a chat's orchestrator to the page: its settings, its views and its events. */
export class ChatSession {
  // Each turn chooses the real provider when it starts.
  readonly orchestrator = new Orchestrator({ provider: { async *stream() {} } });
  readonly activity: Activity;

  readonly #chat: AiChat;
  readonly #link: WorkspaceLink;
  readonly #views = new ChatViews();

  constructor(chat: AiChat) {
    this.#chat = chat;
    this.#link = new WorkspaceLink(chat, chat);
    this.activity = new Activity(chat);
    this.orchestrator.beforeTurn = () => this.#configure();
  }

  get workspace(): WorkspaceContext | undefined {
    return this.#link.workspace;
  }

  get views(): readonly DrivenView[] {
    return this.#views.update(this.#chat, this.#chat.views ?? '', this.workspace);
  }

  get database(): DatabaseProvider | undefined {
    return this.views.find((view) => view.database)?.database ?? this.workspace?.database;
  }

  /** Undefined if the prompt is blank or was cancelled. */
  send(text: string, options: PromptOptions): Promise<PromptResult> | undefined {
    if (typeof text !== 'string' || !text.trim()) return undefined;
    const request = { text, attachments: [...(options.attachments ?? [])] };
    if (!emit(this.#chat, 'ai-request', request, { cancelable: true })) return undefined;
    return this.#run(request.text, { ...options, attachments: request.attachments });
  }

  /** The prompt has passed `ai-request` already, and must not be rewritten twice. */
  retry(failed: Turn): void {
    const { turns } = this.orchestrator;
    this.orchestrator.replaceTurns(turns.peek().filter((turn) => turn !== failed));
    void this.#run(failed.prompt, { attachments: failed.attachments });
  }

  clear(): void {
    this.orchestrator.clear();
    this.#views.forgetDetached();
    this.activity.clearError();
  }

  #run(text: string, options: PromptOptions): Promise<PromptResult> {
    const turn = this.orchestrator.prompt(text, { author: this.workspace?.author, ...options });
    const report = (result: PromptResult): PromptResult => {
      if (result.status === 'rejected') return result;
      if (result.error) this.activity.fail(result.error);
      else this.activity.clearError();
      emit(this.#chat, 'ai-response', { ...result });
      return result;
    };
    return this.activity.track(turn.then(report));
  }

  /** Settings are read once a turn, so a parent that assigns them again disturbs nothing. */
  async #configure(): Promise<void> {
    await this.workspace?.whenLoaded();
    const chat = this.#chat;
    const { views } = this;
    const [missing] = this.#views.missing;
    if (missing)
      throw new Error(`views="${chat.views}" names "${missing}", but no view has that id.`);
    Object.assign(this.orchestrator, {
      provider: chooseProvider(chat, this.database),
      systemPrompt: pageInstructions(chat),
      modelAccess: chat.modelAccess,
      limits: chat.limits ?? {},
      controllers: [...views.map((view) => view.controller), ...(chat.controllers ?? [])],
      tools: chat.tools ?? [],
    });
  }
}
