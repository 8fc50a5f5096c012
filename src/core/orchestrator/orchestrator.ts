import { abortable } from '../abortable.js';
import { callSafely, toError } from '../errors.js';
import type { LLMProvider, LLMRequest, Usage } from '../llm/provider.js';
import { runInTransaction, ValueSignal } from '../signals/index.js';
import type { AIController, ModelAccess, ToolSpec } from './controller.js';
import { fromHistory, toHistory, type HistoryMessage } from './history.js';
import { mergeTools } from './merge-tools.js';
import { answerOf, newTurn, type PromptOptions, type PromptResult, type Turn } from './turn.js';
import { UndoStack } from './undo-stack.js';

const MOST_REQUESTS_KEPT = 50;

/** What one turn may spend. */
export interface TurnLimits {
  /** Model calls in a turn. 12 by default. */
  maxSteps?: number;
  /** Input and output tokens in a turn, as the server reports them. 400,000 by default. */
  maxTokens?: number;
  /** Roughly how many tokens of earlier turns go with a prompt. 32,000 by default. */
  maxHistoryTokens?: number;
}

export interface OrchestratorOptions {
  provider: LLMProvider;
  /** The page's own instructions. They follow the built-in ones and the controllers'. */
  systemPrompt?: string;
  controllers?: readonly AIController[];
  tools?: readonly ToolSpec[];
  history?: readonly HistoryMessage[];
  modelAccess?: ModelAccess;
  limits?: TurnLimits;
}

/** @internal A prompt that is running or waiting for its turn. */
export interface OpenPrompt {
  turn: Turn;
  stopper: AbortController;
}

/** @internal */
export interface SentRequest extends Omit<LLMRequest, 'signal'> {
  usage?: Usage;
}

/** Runs prompts one at a time: asks the model, calls its tools, then applies all or nothing. */
export class Orchestrator {
  provider: LLMProvider;
  systemPrompt?: string;
  modelAccess: ModelAccess;
  limits: TurnLimits;
  controllers: readonly AIController[];
  tools: readonly ToolSpec[];

  /** @internal Awaited before each turn takes its settings. */
  beforeTurn?: () => Promise<void>;
  /** @internal The turns that have ended. */
  readonly turns = new ValueSignal<readonly Turn[]>([]);
  /** @internal The running prompt first. Replaced whenever that one has grown. */
  readonly open = new ValueSignal<readonly OpenPrompt[]>([]);
  /** @internal */
  readonly sent = new ValueSignal<readonly SentRequest[]>([]);
  /** @internal */
  readonly undoStack = new UndoStack();

  #queue: Promise<unknown> = Promise.resolve();

  /** Throws if two tools share a name, unless they are built in. */
  constructor(options: OrchestratorOptions) {
    this.provider = options.provider;
    this.systemPrompt = options.systemPrompt;
    this.modelAccess = options.modelAccess ?? 'schema';
    this.limits = options.limits ?? {};
    this.controllers = options.controllers ?? [];
    this.tools = options.tools ?? [];
    this.history = options.history ?? [];
    mergeTools([...this.controllers.flatMap((one) => one.getTools?.() ?? []), ...this.tools]);
  }

  /** A copy of the conversation, as JSON. Assigning one replaces it, and calls no controller. */
  get history(): HistoryMessage[] {
    return toHistory(this.turns.get());
  }

  set history(history: readonly HistoryMessage[]) {
    this.replaceTurns(fromHistory(history));
  }

  /** True while a prompt is running or queued. */
  get busy(): boolean {
    return this.open.get().length > 0;
  }

  /** Runs a turn, after any that are under way. It never rejects: see the result's `status`. */
  async prompt(text: string, options: PromptOptions = {}): Promise<PromptResult> {
    if (typeof text !== 'string' || !text.trim()) return { status: 'rejected', text: '' };
    const entry = { turn: newTurn(text, 'schema', options), stopper: new AbortController() };
    const stop = (): void => entry.stopper.abort();
    if (options.signal?.aborted) stop();
    options.signal?.addEventListener('abort', stop);
    this.open.update((open) => [...open, entry]);
    const earlier = this.#queue;
    const result = abortable(earlier, entry.stopper.signal).then(
      () => this.#run(entry),
      (): PromptResult => {
        this.open.update((open) => open.filter((other) => other !== entry));
        return { status: 'stopped', text: '' };
      },
    );
    this.#queue = Promise.all([earlier, result]).then(() => {});
    return result.finally(() => options.signal?.removeEventListener('abort', stop));
  }

  /** Stops the running turn, which then changes nothing. Queued prompts still run. */
  stop(): void {
    this.open.peek()[0]?.stopper.abort();
  }

  /** Takes back the last turn that changed something. False if there is none, or while busy. */
  undo(): boolean {
    return !this.busy && this.#markUndone(this.undoStack.undo(), true);
  }

  redo(): boolean {
    return !this.busy && this.#markUndone(this.undoStack.redo(), false);
  }

  /** Stops every prompt, and forgets the conversation and its undo steps. The views stay. */
  clear(): void {
    for (const { stopper } of this.open.peek()) stopper.abort();
    this.open.set([]);
    this.sent.set([]);
    this.replaceTurns([]);
  }

  /** @internal */
  replaceTurns(turns: readonly Turn[]): void {
    this.turns.set(turns);
    this.undoStack.keepOnly(new Set(turns.map(({ id }) => id)));
  }

  async #run(entry: OpenPrompt): Promise<PromptResult> {
    const { turn, stopper } = entry;
    const { signal } = stopper;
    let controllers: AIController[] = [];
    let error: Error | undefined;
    try {
      const loading = Promise.all([import('./turn-runner.js'), this.beforeTurn?.()]);
      const [{ TurnRunner }] = await abortable(loading, signal);
      controllers = [...new Set(this.controllers)];
      // Anything but a known higher level counts as the lowest.
      if (['values', 'rows'].includes(this.modelAccess)) turn.modelAccess = this.modelAccess;
      const { maxSteps = 12, maxTokens = 400_000, maxHistoryTokens = 32_000 } = this.limits;
      await new TurnRunner(turn, {
        ...{ controllers, maxSteps, maxTokens, maxHistoryTokens, signal },
        provider: this.provider,
        instructions: this.systemPrompt,
        tools: [...this.tools],
        earlier: this.turns.peek(),
        onProgress: () => this.open.update((open) => [...open]),
        onRequest: (request) => this.#record(request),
      }).run();
      signal.throwIfAborted();
      const changes = controllers.flatMap((one) => one.getChanges?.() ?? []);
      this.undoStack.apply(turn.id, controllers);
      Object.assign(turn, { status: 'completed', changes });
    } catch (thrown) {
      if (!signal.aborted) error = toError(thrown);
      Object.assign(turn, { status: error ? 'failed' : 'stopped', error: error?.message });
      for (const one of controllers) callSafely(() => one.onRequestFailed?.(thrown));
    }
    this.#finish(entry);
    const status = turn.status as PromptResult['status'];
    const { usage } = turn;
    return { status, text: answerOf(turn), ...(error && { error }), ...(usage && { usage }) };
  }

  #finish(entry: OpenPrompt): void {
    const wasCleared = !this.open.peek().includes(entry);
    if (wasCleared) return;
    runInTransaction(() => {
      this.open.update((open) => open.filter((other) => other !== entry));
      this.turns.update((turns) => [...turns, JSON.parse(JSON.stringify(entry.turn)) as Turn]);
    });
  }

  #record({ system, messages, tools }: LLMRequest): (usage: Usage) => void {
    const request: SentRequest = { system, messages, tools };
    this.sent.update((all) => [...all, request].slice(-MOST_REQUESTS_KEPT));
    return (usage) =>
      this.sent.update((all) => all.map((one) => (one === request ? { ...one, usage } : one)));
  }

  #markUndone(turnId: string | undefined, undone: boolean): boolean {
    if (!turnId) return false;
    this.turns.update((all) =>
      all.map((turn) => (turn.id === turnId ? { ...turn, undone } : turn)),
    );
    return true;
  }
}
