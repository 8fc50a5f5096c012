import { abortable } from '../abortable.js';
import type {
  LLMEvent,
  LLMProvider,
  LLMRequest,
  Message,
  ToolCall,
  Usage,
} from '../llm/provider.js';
import { builtInFacts } from './built-in-tool.js';
import { callTool } from './call-tool.js';
import type { AIController, ToolSpec, TurnContext } from './controller.js';
import { mergeTools } from './merge-tools.js';
import { digest, replay, userMessage, withoutSignature, type Replay } from './replay.js';
import { dateNote, systemPrompt } from './system-prompt.js';
import type { Turn } from './turn.js';

type Reply = Extract<Message, { role: 'assistant' }>;
type Finish = Extract<LLMEvent, { type: 'finish' }>;

/** A call may be repeated once, as when a model looks again; a third time is a loop. */
const MOST_IDENTICAL_CALLS = 3;

/** What a turn works with. It is taken when the turn starts, and later changes do not reach it. */
export interface TurnSetup {
  provider: LLMProvider;
  instructions?: string;
  controllers: readonly AIController[];
  tools: readonly ToolSpec[];
  earlier: readonly Turn[];
  maxSteps: number;
  maxTokens: number;
  maxHistoryTokens: number;
  signal: AbortSignal;
  /** The turn has grown. */
  onProgress(): void;
  /** Returns a function that takes the request's usage. */
  onRequest(request: LLMRequest): (usage: Usage) => void;
}

/** The tool loop of one turn. It writes what happens into the turn, and applies nothing. */
export class TurnRunner {
  readonly #turn: Turn;
  readonly #setup: TurnSetup;
  readonly #context: TurnContext;
  readonly #system: string;
  readonly #callCounts = new Map<string, number>();
  #replay?: Replay & { preamble: string };
  /** Why the latest attempt to change a view was refused, if it was. */
  #refusal?: string;

  constructor(turn: Turn, setup: TurnSetup) {
    this.#turn = turn;
    this.#setup = setup;
    this.#context = { signal: setup.signal, modelAccess: turn.modelAccess };
    this.#system = systemPrompt(setup.controllers, turn.modelAccess, setup.instructions);
  }

  /** Resolves when the model is done and every controller is prepared. */
  async run(): Promise<void> {
    const { controllers, maxSteps, signal } = this.#setup;
    for (let step = 1; ; step++) {
      const own = controllers.flatMap((one) => one.getTools?.(this.#context) ?? []);
      const tools = mergeTools([...own, ...this.#setup.tools]);
      const { toolCalls } = await this.#ask(await this.#request(tools));
      if (toolCalls.length === 0) break;
      await this.#callAll(tools, toolCalls);
      this.#checkBudgets(step, maxSteps);
    }
    if (this.#turn.messages.length === 0) throw new Error('The model sent an empty answer.');
    if (this.#refusal) {
      throw new Error(`Nothing was changed, since the last update was refused: ${this.#refusal}`);
    }
    for (const one of controllers) await abortable(one.prepare?.(this.#context), signal);
  }

  async #request(specs: ToolSpec[]): Promise<LLMRequest> {
    const turn = this.#turn;
    const { earlier, maxHistoryTokens, signal } = this.#setup;
    const tools = specs.map(({ name, description, parameters }) => {
      return { name, description, ...(parameters && { parameters }) };
    });
    const preamble = JSON.stringify([this.#system, tools]);
    if (this.#replay?.preamble !== preamble) {
      const isFirst = !this.#replay;
      const { modelAccess } = turn;
      this.#replay = { ...replay(earlier, { preamble, modelAccess, maxHistoryTokens }), preamble };
      turn.prefixKey = this.#replay.prefixKey;
      turn.messages = turn.messages.map(withoutSignature);
      if (isFirst) await abortable(this.#writeNotes(specs, this.#replay.schemaKey), signal);
    }
    const messages = [...this.#replay.messages, userMessage(turn), ...turn.messages];
    return { system: this.#system, messages, tools, signal };
  }

  async #writeNotes(tools: ToolSpec[], knownSchema?: string): Promise<void> {
    const { controllers, earlier, signal } = this.#setup;
    const preloads = tools.flatMap((tool) => builtInFacts(tool)?.preload?.(this.#context) ?? []);
    const schema = (await Promise.all(preloads)).join('\n\n');
    const views = await Promise.all(controllers.map((one) => one.getContext?.(this.#context)));
    signal.throwIfAborted();
    const notes = [dateNote(new Date())];
    if (schema && digest(schema) !== knownSchema) {
      this.#turn.schemaKey = digest(schema);
      notes.push(`The database:\n${schema}`);
    }
    const last = earlier[earlier.length - 1];
    if (last?.undone) notes.push('The person undid your last change.');
    if (last?.messages.length && last.status !== 'completed') {
      notes.push('Your last reply failed or was stopped, so it changed nothing.');
    }
    this.#turn.context = [...notes, ...views.filter((note): note is string => Boolean(note))];
  }

  /** One model call. Its calls join the turn only once the reply is known to be whole. */
  async #ask(request: LLMRequest): Promise<Reply> {
    const turn = this.#turn;
    const { provider, signal, onProgress, onRequest } = this.#setup;
    const reportUsage = onRequest(request);
    const reply: Reply = { role: 'assistant', text: '', toolCalls: [] };
    const calls: ToolCall[] = [];
    let finish: Finish | undefined;
    let separator = turn.reasoning ? '\n\n' : '';
    const events = provider.stream(request)[Symbol.asyncIterator]();
    turn.messages.push(reply);
    try {
      for (;;) {
        const { done, value: event } = await abortable(events.next(), signal);
        if (done) break;
        if (event.type === 'text') reply.text += event.text;
        if (event.type === 'tool-call') calls.push({ ...event.call });
        if (event.type === 'finish') finish = event;
        if (event.type === 'reasoning') {
          turn.reasoning = (turn.reasoning ?? '') + separator + event.text;
          separator = '';
        }
        onProgress();
      }
      if (finish?.usage) reportUsage(this.#addUsage(finish.usage));
      if (finish?.reason === 'refusal') throw new Error('The model declined to answer this.');
      if (finish?.reason === 'length') {
        throw new Error(
          'The answer was cut off at the model’s length limit. Ask for less at once.',
        );
      }
      reply.toolCalls = calls;
      if (finish?.providerData !== undefined) reply.providerData = finish.providerData;
      return reply;
    } finally {
      if (!reply.text.trim() && reply.toolCalls.length === 0) turn.messages.pop();
      // Not awaited: a provider that ignores the signal may never get as far as its clean-up.
      events.return?.().catch(() => {});
    }
  }

  #addUsage(usage: Usage): Usage {
    const { inputTokens = 0, outputTokens = 0 } = { ...this.#turn.usage };
    this.#turn.usage = {
      inputTokens: inputTokens + usage.inputTokens,
      outputTokens: outputTokens + usage.outputTokens,
    };
    return usage;
  }

  /** Calls run in order, since a later one may build on what an earlier one staged. */
  async #callAll(tools: ToolSpec[], calls: ToolCall[]): Promise<void> {
    const { signal, onProgress } = this.#setup;
    for (const call of calls) {
      onProgress();
      const stopped = { output: 'Stopped by the person.', isError: true };
      const result = signal.aborted
        ? stopped
        : await abortable(callTool(tools, call, this.#context), signal).catch(() => stopped);
      this.#turn.messages.push({ role: 'tool', callId: call.id, name: call.name, ...result });
      if (tools.some((tool) => tool.name === call.name && builtInFacts(tool)?.updates)) {
        this.#refusal = result.isError ? result.output : undefined;
      }
      const key = JSON.stringify([call.name, call.arguments, result.output]);
      this.#callCounts.set(key, (this.#callCounts.get(key) ?? 0) + 1);
    }
    signal.throwIfAborted();
    onProgress();
  }

  #checkBudgets(step: number, maxSteps: number): void {
    const { inputTokens = 0, outputTokens = 0 } = { ...this.#turn.usage };
    const { maxTokens } = this.#setup;
    const end = (why: string): never => {
      const detail = this.#refusal ? ` Its last error was: ${this.#refusal}` : '';
      throw new Error(`The model ${why}, so nothing was changed. Try other words.${detail}`);
    };
    if (Math.max(...this.#callCounts.values()) >= MOST_IDENTICAL_CALLS) {
      end('kept repeating the same tool call');
    }
    if (step >= maxSteps) end(`did not finish within ${maxSteps} steps`);
    if (inputTokens + outputTokens >= maxTokens) end(`used up its budget of ${maxTokens} tokens`);
  }
}
